using System.Diagnostics;
using System.Text.Json.Nodes;
using Headway.Tests.Gateway;
using Headway.Tests.Support;

namespace Headway.Tests.Monitor;

/// <summary>A test of the monitor as a process of its own.</summary>
public abstract class MonitorTest : UnitTest
{
    private protected static DateTimeOffset Now => DateTimeOffset.UtcNow;

    private protected static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private protected static async Task SendAsync(Listener client, params (string Topic, byte[] Payload)[] messages)
    {
        foreach ((string topic, byte[] payload) in messages)
        {
            Assert.True(await client.SendAsync(topic, payload));
        }
    }

    /// <summary>The first overview that meets the condition.</summary>
    private protected static async Task<JsonNode> UntilAsync(HttpClient http, Func<JsonNode, bool> holds)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50, Cancel))
        {
            JsonNode overview = JsonNode.Parse(await http.GetStringAsync("api/overview", Cancel));
            if (holds(overview))
            {
                return overview;
            }

            Assert.True(waited.Elapsed.TotalSeconds < 90, overview.ToJsonString());
        }
    }

    private protected async Task<(Daemon Monitor, Uri Page)> StartMonitorAsync(params string[] args)
    {
        Daemon monitor = Start([
            "monitor",
            .. args.Contains("--listen") ? (string[])[] : ["--listen", "127.0.0.1:0"],
            .. args,
        ]);
        return (monitor, new Uri((await monitor.SaysAsync("The monitor is at ")).Split(' ')[^1]));
    }

    private protected HttpClient Client(Uri page, SocketsHttpHandler handler = null)
    {
        (handler ??= new()).UseProxy = false;
        return Keep(new HttpClient(handler) { BaseAddress = page });
    }

    private protected async Task<HttpClient> ConnectedAsync(Uri page)
    {
        HttpClient http = Client(page);
        await UntilAsync(http, overview => (bool)overview["monitor"]["connected"]);
        return http;
    }
}
