using Headway.Calibration.Analysis;
using Headway.Structures;

namespace Headway.Calibration.Loads;

/// <summary>The HS20 design load on one lane, as FHWA's Truck Platooning Phase II (2025), section 2.3.2, gives it.</summary>
public static class Hs20
{
    private const double LaneKlf = 0.64;
    private const double MomentPointKip = 18;
    private const double ShearPointKip = 26;

    private static readonly AxleTrain Military = new([24, 24], [4]);

    /// <summary>The impact fraction, plus one.</summary>
    public static double Impact(double spanFt) => 1 + Math.Min(0.30, 50 / (spanFt + 125));

    /// <summary>The static effect of the truck or of the lane load, whichever is larger. Ratings refer to this.</summary>
    public static double Effect(LoadEffect effect) => Math.Max(TruckEffect(effect), LaneEffect(effect));

    /// <summary>The same, or the military tandem where that is larger.</summary>
    public static double EffectWithTandem(LoadEffect effect) =>
        Math.Max(Effect(effect), Military.MaxEffect(effect.Line));

    /// <summary>The static effect of the truck, at the worst of its rear spacings.</summary>
    internal static double TruckEffect(LoadEffect effect) =>
        Hl93.Trucks.Take(effect.IsSinglePeaked ? 1 : Hl93.Trucks.Length).Max(truck => truck.MaxEffect(effect.Line));

    /// <summary>The static effect of the lane load with its point loads.</summary>
    internal static double LaneEffect(LoadEffect effect)
    {
        double points = effect.IsShear
            ? ShearPointKip * effect.Peak
            : MomentPointKip * (effect.Peak + (effect.IsOverPier ? SecondPeak(effect) : 0));
        return (LaneKlf * effect.Line.Area()) + points;
    }

    // For negative moment a second point load stands in another span.
    private static double SecondPeak(LoadEffect effect)
    {
        double Peak(double fromFt, double toFt) => toFt - fromFt > 1e-6 ? effect.Line.RiseAbove(fromFt, 0, toFt, 0) : 0;
        (double from, double to) = effect.OwnSpanFt;
        return new[] { Peak(effect.Line.StartFt, from), Peak(from, to), Peak(to, effect.Line.EndFt) }
            .Order()
            .ElementAt(1);
    }
}
