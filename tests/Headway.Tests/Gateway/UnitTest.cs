using System.Diagnostics;
using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Gateway;

/// <summary>A test of the real program. All that it starts ends with it.</summary>
public abstract class UnitTest : IDisposable
{
    private readonly Stack<IDisposable> started = [];

    protected UnitTest() => BundlePath = Keep(Scratch).Write("corridor.hwt", Make.Corridor.Value.Bytes);

    private protected Scratch Scratch { get; } = new();

    private protected string BundlePath { get; }

    private protected string[] Roadside =>
        ["roadside", "--bundle", BundlePath, "--allow-unsigned", "--bridges", "mill-creek"];

    public void Dispose()
    {
        while (started.TryPop(out IDisposable last))
        {
            last.Dispose();
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>Two semis report, and this is their advisory.</summary>
    private protected static async Task<JsonNode> AskAsync(Listener platoon, string id = "p", double westM = 800)
    {
        await platoon.SendStatusAsync(id, Make.Status(DateTimeOffset.UtcNow, westM, [Make.Semi, Make.Semi]));
        return (await platoon.NextAsync($"platoon/{id}/advisory/mill-creek")).Json;
    }

    private protected static Task CrossAsync(Listener platoon, string id) =>
        platoon.SendStatusAsync(id, Make.Status(DateTimeOffset.UtcNow, -600, [Make.Semi, Make.Semi]));

    /// <summary>The time that the product promises, from the moment that a fault is mended.</summary>
    private protected static async Task WithinTenSecondsAsync(Task recovery)
    {
        var waited = Stopwatch.StartNew();
        await recovery;
        Assert.InRange(waited.Elapsed.TotalSeconds, 0, 10);
    }

    private protected T Keep<T>(T part)
        where T : IDisposable
    {
        started.Push(part);
        return part;
    }

    private protected Daemon Start(params string[] args) => Keep(Daemon.Gateway(args));

    /// <summary>The program under another, which sets up its surroundings.</summary>
    private protected Daemon StartUnder(string tool, string[] toolArgs, params string[] args) =>
        Keep(new Daemon(Run.StartTool(Repo.Program(tool), [.. toolArgs, .. Daemon.GatewayCommand, .. args])));

    private protected async Task<Listener> ListenAsync(int port) => Keep(await Listener.ConnectAsync(port));

    private protected async Task<(Mosquitto Broker, Listener Listener)> BrokerAsync()
    {
        Mosquitto broker = Keep(new Mosquitto());
        await broker.StartAsync();
        return (broker, await ListenAsync(broker.Port));
    }

    /// <summary>A pseudo-terminal at the path. What is written to the process comes out of it, and disposing it pulls the plug.</summary>
    private protected async Task<Daemon> PlugInAsync(string path)
    {
        Daemon cable = Keep(
            new Daemon(Run.StartTool(Repo.Program("socat"), "-d", "-d", "-", $"pty,raw,echo=0,link={path}"))
        );
        await cable.SaysAsync("starting data transfer");
        return cable;
    }

    private protected async Task<string> PasswordsAsync(params string[] users)
    {
        string path = Scratch.Write("passwords", string.Concat(users.Select(user => $"{user}:{user}-secret\n")));
        Assert.Equal(0, (await Run.ToEndAsync(Run.StartTool(Repo.Program("mosquitto_passwd"), "-U", path))).Code);
        return path;
    }
}
