using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Text;

namespace Headway.Core.Units;

/// <summary>A unit beside the road: it hears platoons and a WIM site.</summary>
/// <param name="wim">Null if there is no WIM site.</param>
public sealed class RoadsideRole(Site site, SourceTally? wim, Adviser adviser, ISenderLimits? limits, Note note)
    : Role(adviser, limits, note)
{
    public const string Mode = "roadside";

    public Site Site { get; } = site;

    public static string[] Subscriptions() => new[] { Topics.PlatoonStatus("+"), Topics.Ack("+", "+") };

    /// <summary>What the broker retains of a bridge, for planning ahead.</summary>
    public static Message TableOf(Bundle bundle, BridgeTable bridge, Traffic traffic) =>
        TableOf(bundle, bridge, traffic, null);

    /// <summary>The same, naming the unit that advises there.</summary>
    public static Message TableOf(Bundle bundle, BridgeTable bridge, Traffic traffic, string? unit) =>
        new(Topics.BridgeTable(bridge.Id), TableMessage.Write(bundle, bridge, traffic, unit)) { Retain = true };

    public override SignEntry Tick(long nowMs, bool last)
    {
        Site.Tick(nowMs, last);

        // While the scale is down, the trucks at the sign may not be those that it speaks of. Nor may they be once it is back.
        bool isBlind = wim != null && (wim.Health == SourceHealth.Down || wim.Health == SourceHealth.Connecting);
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
