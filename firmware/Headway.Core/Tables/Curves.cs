using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// Reads, in place, one class's curves of allowed weight against headway. Each curve covers platoons up to a truck
/// count; the weight is linear between its knots and constant after the last.
/// </summary>
public static class Curves
{
    /// <summary>The truck count of the last curve, which covers any platoon.</summary>
    public const int AnyCount = 255;

    public const int WeightUnitKg = 10;

    /// <summary>The excess factor is stored in these parts.</summary>
    public const int WholeExcessFactor = 100;

    /// <summary>A weight source's gain over declared weights is stored in these parts.</summary>
    public const int WholeGain = 1000;

    // A curve: truck count (1), excess factor (2), a gain for each source but declared (4), knot count (1), knots.
    private const int GainsAt = 3;
    private const int KnotsAt = GainsAt + WeightSources.Count;

    // A knot: headway (2), weight (2), governing check (1).
    private const int KnotLength = 5;

    internal static int NextClass(byte[] bytes, int block) => block + 2 + BundleCursor.U16(bytes, block);

    /// <summary>The first curve of a class that covers this many trucks.</summary>
    internal static int For(byte[] bytes, int block, int trucks)
    {
        int curve = block + 2;
        while (MostTrucks(bytes, curve) < trucks)
        {
            curve += KnotsAt + (KnotCount(bytes, curve) * KnotLength);
        }

        return curve;
    }

    internal static int MostTrucks(byte[] bytes, int curve) => bytes[curve];

    internal static int ExcessFactor(byte[] bytes, int curve) => BundleCursor.U16(bytes, curve + 1);

    internal static int Gain(byte[] bytes, int curve, WeightSource source) =>
        source == WeightSource.Declared ? 0 : bytes[curve + GainsAt + (int)source - 1];

    internal static int KnotCount(byte[] bytes, int curve) => bytes[curve + KnotsAt - 1];

    internal static int HeadwayDm(byte[] bytes, int curve, int knot) => BundleCursor.U16(bytes, Knot(curve, knot));

    internal static int WeightKg(byte[] bytes, int curve, int knot) => BundleCursor.U16(bytes, Knot(curve, knot) + 2) * WeightUnitKg;

    internal static int Check(byte[] bytes, int curve, int knot) => bytes[Knot(curve, knot) + 4];

    /// <summary>The least headway that allows a weight, rounded up, or <see cref="Answer.NoHeadway"/>.</summary>
    internal static int HeadwayFor(byte[] bytes, int curve, long weightKg, out int check)
    {
        check = 0;
        for (int knot = 0; knot < KnotCount(bytes, curve); knot++)
        {
            int allowed = WeightKg(bytes, curve, knot), headway = HeadwayDm(bytes, curve, knot);
            if (weightKg <= allowed)
            {
                check = Check(bytes, curve, knot);
                return knot == 0 ? headway
                    : headway - (int)((allowed - weightKg) * (headway - HeadwayDm(bytes, curve, knot - 1)) / (allowed - WeightKg(bytes, curve, knot - 1)));
            }
        }

        return Answer.NoHeadway;
    }

    /// <summary>Steps over one class's curves, checking all that the readers above rely on.</summary>
    internal static void Validate(BundleCursor cursor, int checkCount)
    {
        byte[] bytes = cursor.Bytes;
        int end = cursor.U16() + cursor.Position;
        for (int trucks = 0; trucks != AnyCount;)
        {
            int curve = cursor.Skip(KnotsAt), knots = KnotCount(bytes, curve);
            BundleCursor.Require(MostTrucks(bytes, curve) > trucks && knots >= 1 && ExcessFactor(bytes, curve) > 0);
            trucks = MostTrucks(bytes, curve);
            cursor.Skip(knots * KnotLength);
            for (int knot = 0; knot < knots; knot++)
            {
                BundleCursor.Require(Check(bytes, curve, knot) < checkCount && (knot == 0
                    ? HeadwayDm(bytes, curve, 0) == Answer.LeastHeadwayDm
                    : HeadwayDm(bytes, curve, knot) > HeadwayDm(bytes, curve, knot - 1) && WeightKg(bytes, curve, knot) >= WeightKg(bytes, curve, knot - 1)));
            }
        }

        BundleCursor.Require(cursor.Position == end);
    }

    private static int Knot(int curve, int knot) => curve + KnotsAt + (knot * KnotLength);
}
