using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Tracking;
using Headway.Core.Wim;

namespace Headway.Core.Units;

/// <summary>A unit beside the road: it hears platoons and a WIM site.</summary>
/// <param name="wim">Null if there is no WIM site.</param>
public sealed class RoadsideRole(Site site, SourceTally? wim, Adviser adviser, ISenderLimits? limits, Note note)
    : Role(adviser, limits, note)
{
    public const string Mode = "roadside";

    // A record that the unit did not have to wait this long for had come already.
    private const int LeastWaitMs = 20;

    private const int MostTickMs = 2 * Lamps.BeatMs;

    private readonly Note note = note;
    private bool isScaleUp;
    private long uptimeMs;
    private long scaleWholeAtMs;

    public Site Site { get; } = site;

    public static string[] Subscriptions() => new[] { Topics.PlatoonStatus("+"), Topics.Ack("+", "+") };

    /// <summary>What the broker retains of a bridge, for planning ahead.</summary>
    public static Message TableOf(Bundle bundle, BridgeTable bridge, Traffic traffic) =>
        TableOf(bundle, bridge, traffic, null);

    /// <summary>The same, naming the unit that advises there.</summary>
    public static Message TableOf(Bundle bundle, BridgeTable bridge, Traffic traffic, string? unit) =>
        new(Topics.BridgeTable(bridge.Id), TableMessage.Write(bundle, bridge, traffic, unit)) { Retain = true };

    /// <summary>Takes up what the unit knew before a restart. If that is damaged it says so, and goes on without.</summary>
    public void Recall(IMemory memory, long nowMs)
    {
        try
        {
            Site.Recall(memory, nowMs);
        }
        catch (InputException error)
        {
            string key = error.Key.Length == 0 ? "" : error.Key + ": ";
            note("warning: the weighings from before the restart cannot be read (" + key + error.Message + ")");
        }
    }

    public override void KeepTime(long nowMs, long uptimeMs)
    {
        this.uptimeMs = uptimeMs;
        Site.KeepTime(nowMs, uptimeMs);
    }

    /// <summary>Takes a record of the WIM source.</summary>
    /// <param name="waitedMs">For how long the unit was ready and had none; zero for a recording.</param>
    /// <param name="watchedMs">For how long the source has been up, if it was ever lost or the unit was restarted.</param>
    public void Take(WimRecord record, long waitedMs, long watchedMs, long nowMs)
    {
        // No tick saw this outage, since the unit was held up.
        if (record.FollowsOutage && uptimeMs - scaleWholeAtMs > MostTickMs)
        {
            LoseRecords(nowMs);
        }

        record.WasWaiting = waitedMs < LeastWaitMs;
        isScaleUp = true;
        scaleWholeAtMs = uptimeMs;
        Site.Take(record, nowMs, nowMs - watchedMs);
    }

    /// <summary>Notes that the WIM source has lost bytes. <see cref="Tick"/> notices by itself one that is down.</summary>
    public void LoseRecords(long nowMs)
    {
        if (isScaleUp)
        {
            isScaleUp = false;
            Site.LoseScale(uptimeMs - scaleWholeAtMs, nowMs);
        }
    }

    public override SignEntry Tick(long nowMs, bool last)
    {
        bool isBlind = wim != null && (wim.Health == SourceHealth.Down || wim.Health == SourceHealth.Connecting);
        if (isBlind)
        {
            LoseRecords(nowMs);
        }
        else if (wim != null && wim.Health != SourceHealth.Ended)
        {
            isScaleUp = true;
            scaleWholeAtMs = uptimeMs;
            Site.GainScale(nowMs);
        }

        Site.Tick(nowMs, last);

        // While the scale is down, the trucks at the sign may not be those that it speaks of. Nor may they be once it is back.
        if (isBlind)
        {
            Adviser.Sign.Distrust("trucks may have passed while the WIM source was down");
        }

        SignEntry? strictest = Adviser.Sign.Strictest(nowMs);
        return isBlind && (strictest == null || strictest.Answer.Verdict != Verdict.Stop)
            ? SignEntry.Unknown("the WIM source is down")
            : strictest ?? SignEntry.Unknown("no live advisory");
    }

    protected override void Take(PlatoonStatus status, long nowMs) => Site.Take(status, nowMs);

    protected override void TakeForBridge(string platoon, string bridge, byte[] payload, long nowMs) =>
        Site.Acknowledge(platoon, bridge, payload, nowMs);
}
