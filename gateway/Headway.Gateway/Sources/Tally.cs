using System.Text.Json.Nodes;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Sources;

/// <summary>Counts what one input delivers, and names what is wrong with it. Safe to share between threads.</summary>
/// <param name="items">What the input delivers, in the plural.</param>
public sealed class Tally(string name, string items, Terminal terminal)
{
    // A broken sensor must not fill the disk with log lines.
    private const int NamedInFull = 20;
    private const int ThenOneIn = 1000;

    private readonly SortedDictionary<string, long> rejected = new(StringComparer.Ordinal);
    private long read;

    public string Name { get; } = name;

    public long Read => Interlocked.Read(ref read);

    /// <summary>"ok" while the input is open, then "ended".</summary>
    public string State { get; set; } = "ok";

    public void Accept() => Interlocked.Increment(ref read);

    /// <param name="flag">One of a fixed set of names, so that the counts stay bounded.</param>
    /// <param name="detail">Where the item was, and what is wrong.</param>
    public void Reject(string flag, string detail)
    {
        Accept();
        long count;
        lock (rejected)
        {
            count = rejected[flag] = rejected.GetValueOrDefault(flag) + 1;
        }

        if (count <= NamedInFull || count % ThenOneIn == 0)
        {
            terminal.Warn($"{detail} [{flag}]{(count < NamedInFull ? "" : $" ({count} so far; from here, one in {ThenOneIn} is named)")}");
        }
    }

    public string Summary()
    {
        lock (rejected)
        {
            string reasons = rejected.Count == 0 ? "" : $" ({string.Join(", ", rejected.Select(pair => $"{pair.Key} {pair.Value}"))})";
            return $"{Name}: {Read} {items} read, {rejected.Values.Sum()} rejected{reasons}";
        }
    }

    public JsonObject ToJson()
    {
        lock (rejected)
        {
            return new JsonObject
            {
                ["name"] = Path.GetFileName(Name),
                ["state"] = State,
                ["read"] = Read,
                ["rejected"] = rejected.Values.Sum(),
                ["rejected_by_reason"] = new JsonObject(rejected.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))),
            };
        }
    }
}
