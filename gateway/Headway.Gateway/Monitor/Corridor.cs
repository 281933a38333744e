using System.Text;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Monitor.Heard;
using Headway.Gateway.Monitor.Storage;
using Headway.Hosting.Crossings;

namespace Headway.Gateway.Monitor;

/// <summary>All that the messages have told. Every part of it has a limit. It reads no clock, and serves one thread at a time.</summary>
internal sealed class Corridor(AlarmBook alarms)
{
    public const int MostUnits = 5000,
        MostBridges = 20_000,
        MostPlatoons = 10_000,
        MostPassages = 20_000,
        MostUnsaved = 5000;
    public const int MostTableBytes = 1 << 20;

    /// <summary>How long a silent platoon, or advice that has ended, stays on the page.</summary>
    public const int LingerMs = 60_000;

    private List<CrossingReport> unsaved = [];

    public AlarmBook Alarms { get; } = alarms;

    public Dictionary<string, WatchedUnit> Units { get; } = [];

    public Dictionary<string, BridgeSheet> Bridges { get; } = [];

    public Dictionary<string, PlatoonFix> Platoons { get; } = [];

    public Dictionary<string, Passage> Passages { get; } = [];

    /// <summary>Messages that were of no use, by one of a fixed set of reasons.</summary>
    public SortedDictionary<string, long> Ignored { get; } = new(StringComparer.Ordinal);

    /// <summary>When a message last found no room.</summary>
    public long? FullMs { get; private set; }

    /// <summary>Takes any bytes on any topic.</summary>
    public void Take(string topic, byte[] payload, bool retained, long nowMs)
    {
        string[] levels = topic.StartsWith(Topics.Root, StringComparison.Ordinal)
            ? topic[Topics.Root.Length..].Split('/')
            : [];
        try
        {
            Ignore(levels.All(Ids.IsTopicLevel) ? Route(levels, payload, retained, nowMs) : "bad-id", nowMs);
        }
        catch (InputException)
        {
            Ignore("unreadable", nowMs);
            if (
                levels is ["platoon", var id, "advisory", var bridge]
                && Passages.TryGetValue(Passage.KeyOf(id, bridge), out Passage? passage)
                && passage.EndMs > nowMs
            )
            {
                passage.Take(new Advice(nowMs), nowMs);
            }
        }
    }

    public void Ignore(string? reason, long nowMs, long count = 1)
    {
        if (reason != null && count > 0)
        {
            Ignored[reason] = Ignored.GetValueOrDefault(reason) + count;
            FullMs = reason is "no-room" or "too-fast" ? nowMs : FullMs;
        }
    }

    public void ForgetPast(long nowMs)
    {
        Forget(Platoons, fix => nowMs - fix.HeardMs > LingerMs);
        Forget(Passages, passage => nowMs - passage.EndMs > LingerMs);
    }

    /// <summary>Hands over the crossings that have come since the last call.</summary>
    public List<CrossingReport> TakeCrossings() => Interlocked.Exchange(ref unsaved, []);

    /// <summary>Takes back crossings that the disk refused, as far as there is room.</summary>
    public void ReturnCrossings(List<CrossingReport> reports, long nowMs)
    {
        int room = Math.Min(reports.Count, MostUnsaved - unsaved.Count);
        unsaved.InsertRange(0, reports[..room]);
        Ignore("no-room", nowMs, reports.Count - room);
    }

    private static void Forget<T>(Dictionary<string, T> things, Func<T, bool> isPast)
    {
        foreach (string key in things.Where(thing => isPast(thing.Value)).Select(thing => thing.Key).ToArray())
        {
            things.Remove(key);
        }
    }

    private static string? Put<T>(Dictionary<string, T> things, int most, string key, T thing)
    {
        if (things.Count >= most && !things.ContainsKey(key))
        {
            return "no-room";
        }

        things[key] = thing;
        return null;
    }

    // Each step returns why the message was ignored, or null.
    private string? Route(string[] levels, byte[] payload, bool retained, long nowMs)
    {
        if (payload.Length > (levels is ["bridge", ..] ? MostTableBytes : PlatoonStatus.MostBytes))
        {
            return "too-long";
        }

        // An empty message is how MQTT withdraws a retained one.
        if (payload.Length == 0 && levels is ["unit", _, "status"] or ["bridge", _, "table"])
        {
            _ = levels[0] == "unit" ? Units.Remove(levels[1]) : Bridges.Remove(levels[1]);
            return null;
        }

        JsonValue json = JsonReader.ReadOne(payload);
        return json.Kind != JsonKind.Map
            ? "unreadable"
            : levels switch
            {
                ["platoon", var id, "status"] => TakeFix(id, PlatoonFix.Read(json, nowMs)),
                ["platoon", var id, "advisory", var bridge] => TakeAdvice(id, bridge, new Advice(json, nowMs), nowMs),
                ["platoon", var id, "ack", var bridge] => TakeAck(Passage.KeyOf(id, bridge), json),
                ["bridge", var id, "table"] => Put(Bridges, MostBridges, id, new BridgeSheet(json)),
                ["unit", var id, "status"] => TakeStatus(id, new UnitStatus(json), retained, nowMs),
                ["unit", var id, "telemetry"] => TakeTelemetry(id, json),
                ["unit", var id, "alarm"] => TakeAlarm(id, json, nowMs),
                ["unit", var id, "crossing"] => TakeCrossing(id, Encoding.UTF8.GetString(payload), nowMs),
                _ => "unknown-topic",
            };
    }

    private string? TakeFix(string id, PlatoonFix fix)
    {
        // No unit would act on it, and showing it would put a platoon where it is no longer.
        if (fix.HeardMs - fix.TimeMs > LingerMs)
        {
            return "stale";
        }

        bool isLate =
            Platoons.TryGetValue(id, out PlatoonFix? known)
            && known.TimeMs - fix.TimeMs is > 0 and <= PlatoonStatus.StaleMs;
        return isLate ? "out-of-order" : Put(Platoons, MostPlatoons, id, fix);
    }

    private string? TakeAdvice(string platoon, string bridge, Advice advice, long nowMs)
    {
        string key = Passage.KeyOf(platoon, bridge);
        if (advice.ExpiresMs <= nowMs)
        {
            Passages.GetValueOrDefault(key)?.Supersede(advice, nowMs);
            return "expired";
        }

        Passage passage = Passages.GetValueOrDefault(key) ?? new Passage(platoon, bridge, nowMs);
        if (!passage.Take(advice, nowMs))
        {
            return "out-of-order";
        }

        // The advice may be gone before the next review of the alarms.
        Units.GetValueOrDefault(advice.Unit)?.Advised(platoon, bridge);
        if (Conditions.StopOf(passage, nowMs) is MonitorAlarm stop)
        {
            Alarms.Hold(stop, nowMs);
        }

        Shortcomings.Review(passage, Alarms, nowMs);
        return Put(Passages, MostPassages, key, passage);
    }

    private string? TakeAck(string key, JsonValue json)
    {
        (string id, bool accepted) = (
            json.TextOf("id") ?? throw json.Lacks("id"),
            json.FlagOf("accepted") ?? throw json.Lacks("accepted")
        );
        Passages.GetValueOrDefault(key)?.Acknowledge(id, accepted);
        return null;
    }

    private string? TakeStatus(string id, UnitStatus status, bool retained, long nowMs)
    {
        WatchedUnit unit = Units.GetValueOrDefault(id) ?? new WatchedUnit(id, status);
        return unit.Take(status, retained, nowMs) ? Put(Units, MostUnits, id, unit) : "out-of-order";
    }

    private string? TakeTelemetry(string id, JsonValue json)
    {
        Units.GetValueOrDefault(id)?.Telemetry = UnitTelemetry.Read(json);
        return null;
    }

    private string? TakeAlarm(string unit, JsonValue json, long nowMs)
    {
        string kind = json.TextOf("kind", 40) ?? throw json.Lacks("kind");
        var alarm = new MonitorAlarm(kind, unit, json.TextOf("detail", JsonFields.SentenceLength) ?? "")
        {
            Platoon = json.TextOf("platoon"),
            Bridge = json.TextOf("bridge"),
            Urgent = kind is "too-close" or "stop-ignored" or "under-declared",
        };
        Alarms.Report(alarm, json.TimeOf("time") ?? nowMs);
        return null;
    }

    // The topic says whose it is, since a broker can restrict that.
    private string? TakeCrossing(string unit, string message, long nowMs)
    {
        LoggedCrossing crossing = LoggedCrossing.Parse(message) with { Unit = unit };
        if (
            !Ids.IsTopicLevel(crossing.Platoon)
            || !Ids.IsTopicLevel(crossing.Bridge)
            || Math.Max(crossing.Id.Length, crossing.Verdict.Length) > JsonFields.NameLength
        )
        {
            return "bad-id";
        }

        Passage? passage = Passages.GetValueOrDefault(Passage.KeyOf(crossing.Platoon, crossing.Bridge));
        passage?.Cross(crossing.Id, crossing.Seen, nowMs);
        Conduct.Review(crossing, passage, Alarms);
        if (unsaved.Count >= MostUnsaved)
        {
            return "no-room";
        }

        unsaved.Add(
            new CrossingReport(
                unit,
                crossing.Id,
                crossing.Bridge,
                crossing.Platoon,
                crossing.Time.ToUnixTimeMilliseconds(),
                message
            )
        );
        return null;
    }
}
