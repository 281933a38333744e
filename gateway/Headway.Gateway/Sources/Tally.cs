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
    private readonly SortedDictionary<string, long> flagged = new(StringComparer.Ordinal);
    private long read;

    public string Name { get; } = name;

    /// <summary>A file's name without its folders; a device's whole address.</summary>
    public string ShortName => Name.IndexOf(':') > 1 ? Name : Path.GetFileName(Name);

    public long Read => Interlocked.Read(ref read);

    public long Rejected
    {
        get
        {
            lock (rejected)
            {
                return rejected.Values.Sum();
            }
        }
    }

    public SourceState State { get; private set; }

    /// <summary>Why it is not ok, if that is known.</summary>
    public string? Problem { get; private set; }

    /// <summary>Logs a source that is lost, or is back. Mere silence is not logged, since a road can be empty.</summary>
    public void Change(SourceState state, string? problem = null)
    {
        if (state != State && (state == SourceState.Down || (State == SourceState.Down && state == SourceState.Ok)))
        {
            terminal.Note(state == SourceState.Down ? $"warning: {Name} is down ({problem}); trying again" : $"{Name} is back");
        }

        (Problem, State) = (problem ?? (state == State ? Problem : null), state);
    }

    /// <summary>Tells the user something of the input as a whole.</summary>
    public void Notice(string text) => terminal.Note($"notice: {Name}: {text}");

    /// <summary>Counts a doubt about an item that is used all the same.</summary>
    public void Flag(string flag)
    {
        lock (rejected)
        {
            flagged[flag] = flagged.GetValueOrDefault(flag) + 1;
        }
    }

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
            static string List(SortedDictionary<string, long> counts) => string.Join(", ", counts.Select(pair => $"{pair.Key} {pair.Value}"));
            return $"{Name}: {Read} {items} read, {Rejected} rejected{(rejected.Count == 0 ? "" : $" ({List(rejected)})")}{(flagged.Count == 0 ? "" : $"; flagged: {List(flagged)}")}";
        }
    }

    public JsonObject ToJson()
    {
        lock (rejected)
        {
            return new JsonObject
            {
                ["name"] = ShortName,
                ["state"] = State.ToString().ToLowerInvariant(),
                ["problem"] = Problem,
                ["read"] = Read,
                ["rejected"] = Rejected,
                ["rejected_by_reason"] = new JsonObject(rejected.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))),
                ["flagged_by_rule"] = new JsonObject(flagged.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))),
            };
        }
    }
}
