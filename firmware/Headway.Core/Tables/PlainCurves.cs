using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// Format 1: for each traffic case, class and truck count, a curve of allowed weight against headway. The weight is
/// linear between its knots and constant after the last.
/// </summary>
internal sealed class PlainCurves : CurveReader
{
    // A curve: truck count (1), excess factor (2), a gain for each source but declared (4), knot count (1), knots.
    private const int GainsAt = 3;
    private const int KnotsAt = GainsAt + WeightSources.Count;

    // A knot: headway (2), weight (2), governing check (1).
    private const int KnotLength = 5;

    private readonly byte[] bytes;
    private readonly int[] trafficOffsets = new int[Words.TrafficCases.Length];

    public PlainCurves(BundleCursor cursor, int classCount, int checkCount)
    {
        bytes = cursor.Bytes;
        for (int traffic = 0; traffic < trafficOffsets.Length; traffic++)
        {
            trafficOffsets[traffic] = cursor.Position;
            for (int i = 0; i < classCount; i++)
            {
                Validate(cursor, checkCount);
            }
        }
    }

    public override int FirstClass(Traffic traffic) => trafficOffsets[(int)traffic];

    public override int ExcessFactor(int block, Traffic traffic, int trucks) =>
        BundleCursor.U16(bytes, For(block, trucks) + 1);

    public override int Gain(int block, Traffic traffic, int trucks, WeightSource source) =>
        source == WeightSource.Declared ? 0 : bytes[For(block, trucks) + GainsAt + (int)source - 1];

    public override int AloneKg(int block, Traffic traffic, out int check)
    {
        check = Check(block + 2, 0);
        return WeightKg(block + 2, 0);
    }

    public override int HeadwayFor(
        KnotCursor knots,
        int block,
        Traffic traffic,
        int trucks,
        long weightKg,
        out int check
    )
    {
        check = 0;
        for (int curve = For(block, trucks), knot = 0; knot < KnotCount(curve); knot++)
        {
            int allowed = WeightKg(curve, knot);
            if (weightKg <= allowed)
            {
                int headway = HeadwayDm(curve, knot);
                check = Check(curve, knot);
                return knot == 0
                    ? headway
                    : headway
                        - (int)(
                            (allowed - weightKg)
                            * (headway - HeadwayDm(curve, knot - 1))
                            / (allowed - WeightKg(curve, knot - 1))
                        );
            }
        }

        return Answer.NoHeadway;
    }

    public override int CountCovering(int block, int trucks) => bytes[For(block, trucks)];

    public override void WriteRows(JsonWriter json, string[] checkNames, int block, Traffic traffic, int trucks)
    {
        for (int curve = For(block, trucks), knot = 0; knot < KnotCount(curve); knot++)
        {
            TableMessage.WriteRow(json, HeadwayDm(curve, knot), WeightKg(curve, knot), checkNames[Check(curve, knot)]);
        }
    }

    private static int Knot(int curve, int knot) => curve + KnotsAt + (knot * KnotLength);

    // The first curve of a class that covers this many trucks.
    private int For(int block, int trucks)
    {
        int curve = block + 2;
        while (bytes[curve] < trucks)
        {
            curve = Knot(curve, KnotCount(curve));
        }

        return curve;
    }

    private int KnotCount(int curve) => bytes[curve + KnotsAt - 1];

    private int HeadwayDm(int curve, int knot) => BundleCursor.U16(bytes, Knot(curve, knot));

    private int WeightKg(int curve, int knot) => BundleCursor.U16(bytes, Knot(curve, knot) + 2) * Curves.WeightUnitKg;

    private int Check(int curve, int knot) => bytes[Knot(curve, knot) + 4];

    private void Validate(BundleCursor cursor, int checkCount)
    {
        int end = cursor.U16() + cursor.Position;
        for (int trucks = 0; trucks != Curves.AnyCount; )
        {
            int curve = cursor.Skip(KnotsAt),
                knots = KnotCount(curve);
            BundleCursor.Require(bytes[curve] > trucks && knots >= 1 && BundleCursor.U16(bytes, curve + 1) > 0);
            trucks = bytes[curve];
            cursor.Skip(knots * KnotLength);
            for (int knot = 0; knot < knots; knot++)
            {
                BundleCursor.Require(
                    Check(curve, knot) < checkCount
                        && (
                            knot == 0
                                ? HeadwayDm(curve, 0) == Answer.LeastHeadwayDm
                                : HeadwayDm(curve, knot) > HeadwayDm(curve, knot - 1)
                                    && WeightKg(curve, knot) >= WeightKg(curve, knot - 1)
                        )
                );
            }
        }

        BundleCursor.Require(cursor.Position == end);
    }
}
