using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Headway.Tests.Support;

/// <summary>A real Mosquitto broker on a free loopback port.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly string program = Repo.Program("mosquitto");
    private readonly Scratch scratch = new();
    private Process process;

    public int Port { get; } = FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public Task StartAsync() =>
        StartAsync($"listener {Port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\nmax_queued_messages 0\n");

    /// <param name="settings">They must listen on loopback only.</param>
    public async Task StartAsync(string settings)
    {
        // Started by root, Mosquitto would become a user that cannot read the test's files.
        process = Run.StartTool(
            program,
            "-c",
            scratch.Write(
                "broker.conf",
                $"user {Environment.UserName}\nlog_type information\nlog_type error\nconnection_messages false\n{settings}"
            )
        );
        for (string line = ""; !line.EndsWith("running", StringComparison.Ordinal); )
        {
            line = await process.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(30))
                ?? throw new IOException($"Mosquitto ended: {line}");
        }
    }

    /// <summary>STOP leaves its sockets open and silent, and CONT wakes it.</summary>
    public Task SignalAsync(string name) =>
        Run.ToEndAsync(Run.StartTool(Repo.Program("bash"), "-c", $"kill -{name} {process.Id}"));

    public void Stop()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    public void Dispose()
    {
        Stop();
        scratch.Dispose();
    }
}
