using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders;

/// <summary>Live-load distribution in a deck on I-girders or T-beams (LRFD 4.6.2.2).</summary>
public static class DistributionFactors
{
    public const double MostSkewDeg = 60;

    private const double LaneFt = 12;

    public static Distribution For(this Deck deck, Position position, LoadEffect effect, double stiffnessKgIn4) => effect.IsShear
        ? deck.Shear(position, effect.SpanFt, stiffnessKgIn4)
        : deck.Moment(position, effect.SpanFt, stiffnessKgIn4);

    /// <summary>Tables 4.6.2.2.2b-1 and 4.6.2.2.2d-1. Skew would lower them, and is given no credit.</summary>
    public static Distribution Moment(this Deck deck, Position position, double spanFt, double stiffnessKgIn4)
    {
        double s = deck.SpacingFt, stiffness = Math.Pow(deck.RelativeStiffness(spanFt, stiffnessKgIn4), 0.1);
        var interior = new Distribution(
            0.06 + (Math.Pow(s / 14, 0.4) * Math.Pow(s / spanFt, 0.3) * stiffness),
            0.075 + (Math.Pow(s / 9.5, 0.6) * Math.Pow(s / spanFt, 0.2) * stiffness));
        return deck.At(position, interior, 0.77 + (deck.CurbFt() / 9.1));
    }

    /// <summary>Tables 4.6.2.2.3a-1, b-1 and c-1. The skew correction is taken on every girder and all along it.</summary>
    public static Distribution Shear(this Deck deck, Position position, double spanFt, double stiffnessKgIn4)
    {
        double s = deck.SpacingFt;
        Distribution square = deck.At(position, new(0.36 + (s / 25), 0.2 + (s / 12) - Math.Pow(s / 35, 2)), 0.6 + (deck.CurbFt() / 10));
        double skew = !deck.SkewRaisesShear ? 1 : 1 + (0.2 * Math.Pow(deck.RelativeStiffness(spanFt, stiffnessKgIn4), -0.3) * Math.Tan(double.DegreesToRadians(deck.SkewDeg)));
        return new(skew * square.OneLane, skew * square.MultiLane) { RigidOneLane = skew * square.RigidOneLane };
    }

    /// <summary>One truck 2 ft from the barrier, on a deck hinged over the first interior girder; no multiple presence.</summary>
    public static double LeverRule(this Deck deck) => deck.HalfAxle(deck.CurbFt() - 2) + deck.HalfAxle(deck.CurbFt() - 8);

    /// <summary>The exterior girder's share if the cross-section tilts as a rigid body (C4.6.2.2.2d-1), with multiple presence.</summary>
    public static double RigidSection(this Deck deck, int lanes)
    {
        double outerFt = (deck.Girders - 1) * deck.SpacingFt / 2, laneFt = Math.Min(LaneFt, deck.RoadwayFt() / deck.Lanes());
        double squares = Enumerable.Range(0, deck.Girders).Sum(i => Math.Pow((i * deck.SpacingFt) - outerFt, 2));
        double eccentricities = Enumerable.Range(0, lanes).Sum(lane => (deck.RoadwayFt() / 2) - 5 - (lane * laneFt));
        return lanes switch { 1 => Distribution.OneLanePresence, 2 => 1.0, 3 => 0.85, _ => 0.65 } * (((double)lanes / deck.Girders) + (outerFt * eccentricities / squares));
    }

    /// <summary>Where the bridge is outside the range of the tables.</summary>
    public static IEnumerable<string> OutOfRange(this Deck deck, IEnumerable<Position> positions, IEnumerable<double> spansFt, IEnumerable<double> stiffnessesKgIn4)
    {
        (string What, IEnumerable<double> Values, double Least, double Most, string Unit)[] ranges =
        [
            ("girder spacing", [deck.SpacingFt], 3.5, 16, " ft"),
            ("deck thickness", [deck.DistributionIn], 4.5, 12, " in"),
            ("span", spansFt, 20, 240, " ft"),
            ("number of girders", [deck.Girders], 4, double.PositiveInfinity, ""),
            ("stiffness Kg", stiffnessesKgIn4, 10_000, 7_000_000, " in^4"),
            ("exterior girder to barrier", positions.Contains(Position.Exterior) ? [deck.CurbFt()] : [], -1, 5.5, " ft"),
        ];
        return
            from range in ranges
            from value in range.Values
            where value < range.Least || value > range.Most
            select $"distribution factors are outside their range of validity: {range.What} is {value:0.##}{range.Unit}, " + (value < range.Least ? $"under {range.Least}" : $"over {range.Most}");
    }

    private static Distribution At(this Deck deck, Position position, Distribution interior, double exteriorCorrection)
    {
        if (position == Position.Interior)
        {
            // With three girders the formulas are out of range, and the lever rule is a floor.
            double lever = deck.HalfAxle(0) + deck.HalfAxle(-6), twoLanes = lever + deck.HalfAxle(-4) + deck.HalfAxle(-10);
            return deck.Girders > 3 ? interior : new(Math.Max(interior.OneLane, Distribution.OneLanePresence * lever), Math.Max(interior.MultiLane, twoLanes));
        }

        return new(
            Math.Max(Distribution.OneLanePresence * deck.LeverRule(), deck.RigidSection(1)),
            Enumerable.Range(2, deck.Lanes() - 1).Select(lanes => deck.RigidSection(lanes)).Append(exteriorCorrection * interior.MultiLane).Max())
        {
            RigidOneLane = deck.RigidSection(1) < Distribution.OneLanePresence * deck.LeverRule() ? deck.RigidSection(1) : null,
        };
    }

    // A wheel line's share, this far outboard of the girder.
    private static double HalfAxle(this Deck deck, double outboardFt) => Math.Max(0, 1 + (outboardFt / deck.SpacingFt)) / 2;

    private static double RelativeStiffness(this Deck deck, double spanFt, double stiffnessKgIn4) => stiffnessKgIn4 / (12 * spanFt * Math.Pow(deck.DistributionIn, 3));

    // The code's de: from the exterior girder out to the barrier's face.
    private static double CurbFt(this Deck deck) => deck.OverhangFt - deck.BarrierFt;

    private static double RoadwayFt(this Deck deck) => ((deck.Girders - 1) * deck.SpacingFt) + (2 * deck.CurbFt());

    // LRFD 3.6.1.1.1.
    private static int Lanes(this Deck deck) => Math.Max(deck.RoadwayFt() >= 20 ? 2 : 1, (int)(deck.RoadwayFt() / LaneFt));
}
