using Headway.Core.Text;

namespace Headway.Core.Sources;

/// <summary>Counts what one input delivers, and names what is wrong with it. Safe to share between threads.</summary>
/// <param name="shortName">How messages name it: with no folders.</param>
/// <param name="items">What the input delivers, in the plural.</param>
public class SourceTally(string name, string shortName, string items, Note note)
{
    // A broken sensor must not fill the disk with log lines.
    private const int NamedInFull = 20;
    private const int ThenOneIn = 1000;

    private readonly FlagCounts rejected = new(),
        flagged = new();
    private long read;

    public string Name { get; } = name;

    public string ShortName { get; } = shortName;

    public long Read
    {
        get
        {
            lock (rejected)
            {
                return read;
            }
        }
    }

    public long Rejected
    {
        get
        {
            lock (rejected)
            {
                return rejected.Total;
            }
        }
    }

    public SourceHealth Health { get; private set; }

    public string HealthInWords =>
        Health switch
        {
            SourceHealth.Ok => "ok",
            SourceHealth.Connecting => "connecting",
            SourceHealth.Silent => "silent",
            SourceHealth.Down => "down",
            _ => "ended",
        };

    /// <summary>Why it is not ok, if that is known.</summary>
    public string? Problem { get; private set; }

    /// <summary>Logs a source that is lost, or is back. Mere silence is not logged, since a road can be empty.</summary>
    public void Change(SourceHealth health, string? problem = null)
    {
        if (
            health != Health
            && (health == SourceHealth.Down || (Health == SourceHealth.Down && health == SourceHealth.Ok))
        )
        {
            note(
                health == SourceHealth.Down
                    ? "warning: " + Name + " is down (" + (problem ?? "") + "); trying again"
                    : Name + " is back"
            );
        }

        Problem = problem ?? (health == Health ? Problem : null);
        Health = health;
    }

    /// <summary>Tells the user something of the input as a whole.</summary>
    public void Notice(string text) => note("notice: " + Name + ": " + text);

    /// <summary>Counts a doubt about an item that is used all the same.</summary>
    public void Flag(string flag)
    {
        lock (rejected)
        {
            flagged.Add(flag);
        }
    }

    public void Accept()
    {
        lock (rejected)
        {
            read++;
        }
    }

    /// <param name="flag">One of a fixed set of names, so that the counts stay bounded.</param>
    /// <param name="detail">Where the item was, and what is wrong.</param>
    public void Reject(string flag, string detail)
    {
        long count;
        lock (rejected)
        {
            read++;
            count = rejected.Add(flag);
        }

        if (count <= NamedInFull || count % ThenOneIn == 0)
        {
            note(
                "warning: "
                    + detail
                    + " ["
                    + flag
                    + "]"
                    + (
                        count < NamedInFull
                            ? ""
                            : " ("
                                + count.ToString()
                                + " so far; from here, one in "
                                + ThenOneIn.ToString()
                                + " is named)"
                    )
            );
        }
    }

    public string Summary()
    {
        lock (rejected)
        {
            return Name
                + ": "
                + read.ToString()
                + " "
                + items
                + " read, "
                + rejected.Total.ToString()
                + " rejected"
                + (rejected.Total == 0 ? "" : " (" + rejected.InWords() + ")")
                + (flagged.Total == 0 ? "" : "; flagged: " + flagged.InWords());
        }
    }

    /// <summary>One entry of a status's <c>sources</c>.</summary>
    public JsonWriter Write(JsonWriter json)
    {
        lock (rejected)
        {
            json.BeginObject()
                .Key("name")
                .Text(ShortName)
                .Key("state")
                .Text(HealthInWords)
                .Key("problem")
                .Text(Problem)
                .Key("read")
                .Number(read)
                .Key("rejected")
                .Number(rejected.Total);
            rejected.Write(json.Key("rejected_by_reason"));
            flagged.Write(json.Key("flagged_by_rule"));
            return json.EndObject();
        }
    }
}
