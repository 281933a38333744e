using System.Collections.Concurrent;
using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Screening;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>One influence line, and the static one-lane effects on it of the loads that owners rate for. Safe to share between threads.</summary>
/// <param name="place">Where it lies on the structure's own spans, such as "at 45 ft"; null for a stand-in.</param>
internal sealed class RecordLine(LoadEffect effect, string? place)
{
    private readonly ConcurrentDictionary<AxleTrain, double> byVehicle = new(concurrencyLevel: 1, capacity: 4);

    public LoadEffect Effect => effect;

    public string? Place => place;

    /// <summary>Whether it stands in for like layouts of spans, and is not of the bridge's own.</summary>
    public bool IsStandIn => place == null;

    /// <summary>For a stand-in: the lines that the tables solve side by side, itself among them.</summary>
    public IReadOnlyList<RecordLine>? Batch { get; init; }

    public double Hs20Truck { get; } = Hs20.TruckEffect(effect);

    public double Hs20Lane { get; } = Hs20.LaneEffect(effect);

    /// <summary>HL-93 with its lane load divided by the axles' dynamic allowance, so that it compares with static axles.</summary>
    public double Hl93Static => effect.Hl93Effect / Hl93.Impact;

    /// <summary>The same line for the reliability rule. Threads that race for it make equal ones.</summary>
    public StandIn Screened => field ??= new StandIn(effect);

    /// <summary>
    /// The line for a platoon of a vehicle that the structure carries. Such a vehicle may use a whole allowance, and the
    /// faintest tail of a line would then set its headway. On a distant span it is ordinary traffic, so tails are left
    /// off. A stand-in keeps them, as its margin.
    /// </summary>
    public Curve ForCarriedVehicles => field ??= IsStandIn ? Effect.Line : RatedEffects.OnTouchingSpans(Effect);

    /// <summary>The largest effect of one vehicle.</summary>
    public double Of(AxleTrain vehicle) =>
        byVehicle.GetOrAdd(vehicle, static (axles, line) => axles.MaxEffect(line), effect.Line);
}
