using System.Text.Json;
using Headway.Gateway.Monitor.Views;

namespace Headway.Gateway.Monitor.Web;

/// <summary>
/// One page's server-sent events. Each holds what differs from the last overview that this page was sent, so a slow
/// page misses steps and has no backlog.
/// </summary>
internal sealed class ChangeFeed
{
    // The page says that it is stale if it hears nothing for several times this.
    private const int HeartbeatMs = 1000;

    private Overview? sent;

    /// <summary>Rows by list and id, with null for one that is gone. The first holds all. Null if nothing is due.</summary>
    public Dictionary<string, object>? Next(Overview now)
    {
        var change = new Dictionary<string, object>();
        foreach ((string name, Dictionary<string, object> rows) in now.Lists)
        {
            Dictionary<string, object> before = sent?.Lists[name] ?? [];
            Dictionary<string, object?> differing = rows.Where(row =>
                    !row.Value.Equals(before.GetValueOrDefault(row.Key))
                )
                .ToDictionary(row => row.Key, object? (row) => row.Value);
            foreach (string gone in before.Keys.Where(id => !rows.ContainsKey(id)))
            {
                differing[gone] = null;
            }

            if (differing.Count > 0 || sent == null)
            {
                change[name] = differing;
            }
        }

        if (change.Count == 0 && now.Monitor == sent!.Monitor && Math.Abs(now.NowMs - sent.NowMs) < HeartbeatMs)
        {
            return null;
        }

        (change["now_ms"], change["whole"], change["monitor"], sent) = (now.NowMs, sent == null, now.Monitor, now);
        return change;
    }

    /// <summary>Ends when the page leaves or the token is cancelled.</summary>
    public async Task RunAsync(Watch watch, Stream body, CancellationToken cancel)
    {
        await body.WriteAsync("retry: 1000\n\n"u8.ToArray(), cancel);
        while (true)
        {
            if (Next(watch.Look()) is { } change)
            {
                await body.WriteAsync("data: "u8.ToArray(), cancel);
                await JsonSerializer.SerializeAsync(body, change, MonitorJson.Options, cancel);
                await body.WriteAsync("\n\n"u8.ToArray(), cancel);
            }

            await Task.Delay(Watch.Beat, cancel);
        }
    }
}
