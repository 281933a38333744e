using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// Format 2: for each class, what one truck may weigh in each traffic case, and curves of the multiple of one truck's
/// effect that a platoon has. A curve holds for every shorter platoon too, so it is stored only where it beats the longer ones.
/// </summary>
internal sealed class PackedCurves : CurveReader
{
    private const int Cases = 3;
    private const int GainedSources = WeightSources.Count - 1;

    // A block: length (2), a row for each traffic case, one truck's label (1), field widths (3), curves.
    // A row: one truck's weight (2), excess factor (2), shares of the gain (1).
    private const int RowsAt = 2,
        RowLength = 5;
    private const int LabelAt = RowsAt + (Cases * RowLength),
        WidthsAt = LabelAt + 1,
        CurvesAt = WidthsAt + 3;

    private readonly byte[] bytes;
    private readonly int gains,
        labels,
        firstClass;

    public PackedCurves(BundleCursor cursor, int classCount, int checkCount)
    {
        bytes = cursor.Bytes;
        gains = cursor.Skip(Cases * GainedSources);
        int labelCount = cursor.U8();
        labels = cursor.Position;
        for (int i = 0; i < labelCount * Cases; i++)
        {
            BundleCursor.Require(cursor.U8() < checkCount);
        }

        firstClass = cursor.Position;
        var knots = new KnotCursor();
        for (int i = 0; i < classCount; i++)
        {
            int block = cursor.Position;
            cursor.Skip(cursor.U16());
            BundleCursor.Require(
                cursor.Position > block + CurvesAt
                    && bytes[block + LabelAt] < labelCount
                    && bytes[block + CurvesAt - 1] < 32
            );
            for (int traffic = 0; traffic < Cases; traffic++)
            {
                BundleCursor.Require(ExcessFactor(block, (Traffic)traffic, 1) > 0);
                knots.Open(bytes, block + WidthsAt, (Traffic)traffic);
                Validate(knots, cursor.Position, labelCount);
            }
        }
    }

    public override int FirstClass(Traffic traffic) => firstClass;

    public override int ExcessFactor(int block, Traffic traffic, int trucks) =>
        BundleCursor.U16(bytes, block + RowsAt + ((int)traffic * RowLength) + 2);

    public override int Gain(int block, Traffic traffic, int trucks, WeightSource source)
    {
        int shares = bytes[block + RowsAt + ((int)traffic * RowLength) + 4];
        return source == WeightSource.Declared
            ? 0
            : bytes[gains + ((int)traffic * GainedSources) + (int)source - 1]
                * (trucks == 1 ? shares & 15 : shares >> 4)
                / Curves.WholeGainShare;
    }

    public override int AloneKg(int block, Traffic traffic, out int check)
    {
        check = bytes[labels + (bytes[block + LabelAt] * Cases) + (int)traffic];
        return BundleCursor.U16(bytes, block + RowsAt + ((int)traffic * RowLength)) * Curves.WeightUnitKg;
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
        int aloneKg = AloneKg(block, traffic, out check);
        if (weightKg > aloneKg || trucks == 1)
        {
            return weightKg > aloneKg ? Answer.NoHeadway : Answer.LeastHeadwayDm;
        }

        // The best of all curves that cover the platoon, so that one truck fewer never needs a longer headway.
        int most = (int)((long)aloneKg * Curves.WholeMultiple / weightKg),
            best = Answer.NoHeadway;
        knots.Open(bytes, block + WidthsAt, traffic);
        while (best != Answer.LeastHeadwayDm && knots.NextCovering(trucks))
        {
            int headway = knots.HeadwayFor(most, out int knot);
            if (headway != Answer.NoHeadway && (best == Answer.NoHeadway || headway < best))
            {
                best = headway;
                check = Check(knots, knot, traffic);
            }
        }

        return best;
    }

    public override int CountCovering(int block, int trucks)
    {
        var knots = new KnotCursor();
        knots.Open(bytes, block + WidthsAt, Traffic.Alone);
        return trucks == 1 ? 1
            : knots.NextCovering(trucks) && knots.MostTrucks <= Curves.MostCounted ? knots.MostTrucks
            : Curves.AnyCount;
    }

    public override void WriteRows(JsonWriter json, string[] checkNames, int block, Traffic traffic, int trucks)
    {
        int aloneKg = AloneKg(block, traffic, out int check);
        if (trucks == 1 || aloneKg == 0)
        {
            TableMessage.WriteRow(json, Answer.LeastHeadwayDm, aloneKg, checkNames[check]);
            return;
        }

        var rows = new WeightRows(json, aloneKg);
        var knots = new KnotCursor();
        knots.Open(bytes, block + WidthsAt, traffic);
        while (knots.NextCovering(trucks))
        {
            // The rows stay level until this curve comes down to them, and then follow it.
            int joinDm = knots.HeadwayFor(rows.Multiple, out int knot);
            if (joinDm != Answer.NoHeadway && knots.Multiple(knots.KnotCount - 1) < rows.Multiple)
            {
                rows.LevelTo(joinDm);
                for (; knot < knots.KnotCount; knot++)
                {
                    rows.LineTo(knots.HeadwayDm(knot), knots.Multiple(knot), checkNames[Check(knots, knot, traffic)]);
                }
            }
        }
    }

    private static void Validate(KnotCursor knots, int end, int labelCount)
    {
        for (int trucks = 1; knots.NextCurve(); trucks = knots.MostTrucks)
        {
            BundleCursor.Require(knots.MostTrucks > trucks && knots.End <= end);
            for (int knot = 0; knot < knots.KnotCount; knot++)
            {
                BundleCursor.Require(knots.IsSound(knot) && knots.Label(knot) < labelCount);
            }
        }

        BundleCursor.Require(knots.End == end);
    }

    private int Check(KnotCursor knots, int knot, Traffic traffic) =>
        bytes[labels + (knots.Label(knot) * Cases) + (int)traffic];
}
