using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Text;

namespace Headway.Core.Units;

/// <summary>How a unit speaks of itself: its status, will and telemetry (docs/messages.md). A host supplies what changes.</summary>
public abstract class UnitReport(string unit, string mode, string version, Traffic traffic, IOutbox link)
{
    public const int EveryMs = 5000;

    /// <summary>Null on a microcontroller that has none.</summary>
    protected abstract Bundle? Bundle { get; }

    protected abstract int BridgeCount { get; }

    protected abstract SignEntry Showing { get; }

    protected abstract SourceTally[] Sources { get; }

    protected abstract string? UpdateProblem { get; }

    protected abstract string? DiskProblem { get; }

    protected abstract bool HasGpio { get; }

    /// <summary>Why the unit's clock seems wrong, or null.</summary>
    protected virtual string? ClockProblem => null;

    /// <summary>Why another unit seems to have this one's id, or null.</summary>
    protected virtual string? IdProblem => null;

    protected virtual bool IsExact => false;

    /// <summary>Whether updates must come sealed with the unit's own key.</summary>
    protected virtual bool NeedsSeal => false;

    /// <summary>It is written when the unit connects, so it can hold nothing that changes.</summary>
    public Message Will() => Retained(Identity(false));

    /// <summary>All that is wrong now, in one line.</summary>
    public string Health(long nowMs, bool withSilence = true)
    {
        string problems = link.IsConnected
            ? ""
            : "no link to the broker" + (link.Problem == null ? "" : " (" + link.Problem + ")");
        foreach (SourceTally source in Sources)
        {
            bool isWell = source.Health == SourceHealth.Ok || (!withSilence && source.Health == SourceHealth.Silent);
            problems = Join(problems, isWell ? null : source.ShortName + " is " + source.HealthInWords);
        }

        problems = Join(Join(problems, BundleProblem(nowMs)), DiskProblem);
        problems = Join(Join(problems, ClockProblem), IdProblem);
        return problems.Length == 0 ? "ok" : problems;
    }

    /// <param name="greeting">Whether it is the first on a connection, which is then up.</param>
    public Message Status(bool online, long nowMs, bool greeting = false)
    {
        SignEntry shown = Showing;
        JsonWriter json = Identity(online)
            .Key("time")
            .Time(nowMs)
            .Key("bundle_valid_until")
            .Text(Bundle is Bundle bundle ? IsoTime.Format(bundle.ValidUntilMs) : null)
            .Key("bundle_problem")
            .Text(BundleProblem(nowMs))
            .Key("update_problem")
            .Text(UpdateProblem)
            .Key("disk_problem")
            .Text(DiskProblem)
            .Key("clock_problem")
            .Text(ClockProblem)
            .Key("id_problem")
            .Text(IdProblem)
            .Key("bridges")
            .Number(BridgeCount)
            .Key("traffic")
            .Text(Words.Of(traffic))
            .Key("method")
            .Text(IsExact ? "exact" : "table")
            .Key("gpio")
            .Flag(HasGpio)
            .Key("broker")
            .BeginObject()
            .Key("connected")
            .Flag(greeting || link.IsConnected)
            .Key("outages")
            .Number(link.Outages)
            .Key("last_problem")
            .Text(link.Problem)
            .EndObject()
            .Key("showing")
            .BeginObject()
            .Key("verdict")
            .Text(Words.Of(shown.Answer.Verdict))
            .Key("headway_m")
            .NumberOrNull(shown.Answer.HeadwayDm, 1)
            .Key("bridge")
            .Text(shown.Bridge)
            .Key("reason")
            .Text(shown.Answer.Reason)
            .EndObject();
        return Retained(WithSources(json));
    }

    public Message Telemetry(long nowMs)
    {
        UnitCounts counts = Count();
        JsonWriter json = new JsonWriter()
            .BeginObject()
            .Key("unit")
            .Text(unit)
            .Key("time")
            .Time(nowMs)
            .Key("advisories")
            .Number(counts.Advisories)
            .Key("repeats")
            .Number(counts.Repeats)
            .Key("alarms")
            .Number(counts.Alarms)
            .Key("crossings")
            .Number(counts.Crossings)
            .Key("crossings_dropped")
            .Number(counts.CrossingsDropped)
            .Key("queued")
            .Number(link.Pending)
            .Key("undelivered")
            .Number(link.Lost)
            .Key("latency_p50_ms")
            .NumberOrNull(counts.LatencyP50, 2)
            .Key("latency_p99_ms")
            .NumberOrNull(counts.LatencyP99, 2);
        return new Message(Topics.UnitTelemetry(unit), WithSources(json).EndObject().ToBytes()) { AtLeastOnce = false };
    }

    /// <summary>Why the unit has no tables that it can use, or null.</summary>
    protected abstract string? BundleProblem(long nowMs);

    protected abstract UnitCounts Count();

    private static string Join(string problems, string? next) =>
        next == null ? problems
        : problems.Length == 0 ? next
        : problems + "; " + next;

    private JsonWriter Identity(bool online)
    {
        Bundle? bundle = Bundle;
        return new JsonWriter()
            .BeginObject()
            .Key("unit")
            .Text(unit)
            .Key("online")
            .Flag(online)
            .Key("mode")
            .Text(mode)
            .Key("version")
            .Text(version)
            .Key("bundle")
            .NumberOrNull(bundle == null ? -1 : bundle.Serial)
            .Key("bundle_checksum")
            .NumberOrNull(bundle == null ? -1 : Updates.Checksum(bundle))
            .Key("needs_seal")
            .Flag(NeedsSeal);
    }

    private JsonWriter WithSources(JsonWriter json)
    {
        json.Key("sources").BeginList();
        foreach (SourceTally source in Sources)
        {
            source.Write(json);
        }

        return json.EndList();
    }

    private Message Retained(JsonWriter status) =>
        new(Topics.UnitStatus(unit), status.EndObject().ToBytes()) { Retain = true };
}
