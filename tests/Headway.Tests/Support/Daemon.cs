using System.Diagnostics;
using System.Text;
using System.Threading.Channels;

namespace Headway.Tests.Support;

/// <summary>A process that runs until the test ends, and whose lines can be waited for.</summary>
internal sealed class Daemon : IDisposable
{
    private readonly Channel<string> lines = Channel.CreateUnbounded<string>();
    private readonly StringBuilder all = new();
    private readonly Task reading;

    public Daemon(Process process)
    {
        Process = process;
        reading = Task.WhenAll(ReadAsync(process.StandardError), ReadAsync(process.StandardOutput))
            .ContinueWith(_ => lines.Writer.Complete(), TaskScheduler.Default);
    }

    /// <summary>The command that runs <c>headway-gateway</c>.</summary>
    public static string[] GatewayCommand { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Path.Combine(AppContext.BaseDirectory, "headway-gateway.dll"),
    ];

    public Process Process { get; }

    /// <summary>All that it has printed, on either stream.</summary>
    public string Printed
    {
        get
        {
            lock (all)
            {
                return all.ToString();
            }
        }
    }

    public static Daemon Gateway(params string[] args) => new(Run.Start("headway-gateway", args));

    /// <summary>The next line that holds the text.</summary>
    public async Task<string> SaysAsync(string part)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        using var end = limit.Token.Register(() => Record.Exception(Process.Kill));
        await foreach (string line in lines.Reader.ReadAllAsync())
        {
            if (line.Contains(part, StringComparison.Ordinal))
            {
                return line;
            }
        }

        throw new IOException($"it never said '{part}':\n{Printed}");
    }

    /// <summary>The port of the broker that a unit has connected to.</summary>
    public async Task<int> ConnectedAsync() => int.Parse((await SaysAsync("connected to mqtt")).Split(':')[^1]);

    public async Task<int> ExitAsync()
    {
        await Task.WhenAll(Process.WaitForExitAsync(), reading).WaitAsync(TimeSpan.FromSeconds(90));
        return Process.ExitCode;
    }

    public async Task WriteAsync(params string[] input)
    {
        await Process.StandardInput.WriteAsync(string.Concat(input.Select(line => line + "\r\n")));
        await Process.StandardInput.FlushAsync();
    }

    public void Dispose()
    {
        // A test may end it early.
        Record.Exception(() =>
        {
            Process.Kill(entireProcessTree: true);
            Process.WaitForExit();
        });
        Process.Dispose();
    }

    private async Task ReadAsync(StreamReader stream)
    {
        while (await stream.ReadLineAsync() is string line)
        {
            lock (all)
            {
                all.AppendLine(line);
            }

            lines.Writer.TryWrite(line);
        }
    }
}
