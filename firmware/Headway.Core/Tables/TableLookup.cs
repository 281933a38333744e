using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// Finds a platoon's headway in a bridge's tables, in integers and without allocating. Every rounding lengthens
/// the headway. Holds scratch space, so it serves one thread.
/// </summary>
public sealed class TableLookup
{
    private const long WholeAllowance = 1_000_000;

    private readonly ClassCover cover = new();
    private readonly KnotCursor knots = new();

    /// <param name="trucks">A null truck is one that could not be read.</param>
    public void Find(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, Answer answer) =>
        Find(bridge, traffic, source, trucks, companyIsLegal: true, answer);

    /// <param name="companyIsLegal">Whether every other truck that may share the bridge is legal.</param>
    internal void Find(
        BridgeTable bridge,
        Traffic traffic,
        WeightSource source,
        Truck?[] trucks,
        bool companyIsLegal,
        Answer answer
    )
    {
        if (answer.Doubts(trucks))
        {
            return;
        }

        if (bridge.HasTables)
        {
            ByClasses(bridge, traffic, source, trucks, answer);
            bridge.Vehicles?.Shorten(traffic, trucks, answer);

            // Like bridges share tables, which may therefore run past this one's length.
            if (answer.HeadwayDm > bridge.LengthDm)
            {
                answer.Keep(bridge.LengthDm, answer.Governs!);
            }
        }

        bridge.Rule.Apply(trucks, companyIsLegal, answer);
    }

    private void ByClasses(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, Answer answer)
    {
        int headwayDm = ByOneClass(bridge, traffic, source, trucks, out int check);
        if (
            headwayDm == Answer.LeastHeadwayDm
            || (headwayDm != Answer.NoHeadway && AddUpToMore(bridge, traffic, trucks))
        )
        {
            answer.Keep(headwayDm, bridge.CheckNames[check]);
            return;
        }

        // Each truck by its own class. Effects add up at worst, and at the bridge's length they do not add at all.
        long sum = 0,
            largest = -1;
        int largestCheck = 0;
        for (int k = 0; k < trucks.Length; k++)
        {
            long used = AllowanceUsed(bridge, traffic, source, trucks, k, out int usedCheck);
            sum += used;
            largestCheck = used > largest ? usedCheck : largestCheck;
            largest = used > largest ? used : largest;
        }

        if (sum <= WholeAllowance)
        {
            answer.Keep(Answer.LeastHeadwayDm, bridge.CheckNames[largestCheck]);
        }
        else if (headwayDm != Answer.NoHeadway)
        {
            answer.Keep(headwayDm, bridge.CheckNames[check]);
        }
        else if (largest <= WholeAllowance)
        {
            answer.Keep(
                bridge.LengthDm,
                bridge.CheckNames[largestCheck],
                "the table clears these trucks only one at a time"
            );
        }
        else
        {
            answer.Stop(
                bridge.CheckNames[largestCheck],
                "one truck alone is too heavy for the table: it needs the owner's permit, or an exact check"
            );
        }
    }

    // Curves hold declared weights. A better-known weight counts as a somewhat lower declared one.
    private static long DeclaredKg(long kg, int gain) =>
        gain == 0 ? kg : ((kg * Curves.WholeGain) + Curves.WholeGain + gain - 1) / (Curves.WholeGain + gain);

    private static long Used(long declaredKg, int allowedKg) =>
        allowedKg == 0 ? int.MaxValue : ((declaredKg * WholeAllowance) + allowedKg - 1) / allowedKg;

    // The shortest headway of any class that covers every truck. The worst of each truck's own row would be no bound.
    private int ByOneClass(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, out int check)
    {
        CurveReader reader = bridge.Reader;
        TruckClass[] classes = bridge.Classes;
        int best = Answer.NoHeadway,
            block = reader.FirstClass(traffic),
            count = trucks.Length;
        check = 0;
        cover.Take(trucks, 0, count);
        for (
            int c = 0;
            c < classes.Length && best != Answer.LeastHeadwayDm;
            c++, block = CurveReader.NextClass(bridge.Bytes, block)
        )
        {
            if (cover.MayFit(classes[c]) && cover.TryLay(classes[c], bridge.IsContinuous))
            {
                long kg = DeclaredKg(
                    cover.EquivalentKg(classes[c], reader.ExcessFactor(block, traffic, count)),
                    reader.Gain(block, traffic, count, source)
                );
                int headway = reader.HeadwayFor(knots, block, traffic, count, kg, out int governs);
                if (headway != Answer.NoHeadway && (best == Answer.NoHeadway || headway < best))
                {
                    best = headway;
                    check = governs;
                }
            }
        }

        return best;
    }

    // True if the parts of the allowance that the trucks use alone must add up to more than the whole, whatever their classes.
    private static bool AddUpToMore(BridgeTable bridge, Traffic traffic, Truck?[] trucks)
    {
        long kg = 0;
        foreach (Truck? truck in trucks)
        {
            kg += truck!.GrossGrams / 1000;
        }

        return kg > bridge.MostAloneKg[(int)traffic];
    }

    // The part of the allowance that one truck uses alone, by the class that suits it best.
    private long AllowanceUsed(
        BridgeTable bridge,
        Traffic traffic,
        WeightSource source,
        Truck?[] trucks,
        int k,
        out int check
    )
    {
        CurveReader reader = bridge.Reader;
        TruckClass[] classes = bridge.Classes;
        long least = long.MaxValue;
        int block = reader.FirstClass(traffic);
        check = 0;
        cover.Take(trucks, k, k + 1);
        for (int c = 0; c < classes.Length; c++, block = CurveReader.NextClass(bridge.Bytes, block))
        {
            if (cover.MayFit(classes[c]) && cover.TryLay(classes[c], bridge.IsContinuous))
            {
                long kg = DeclaredKg(
                    cover.EquivalentKg(classes[c], reader.ExcessFactor(block, traffic, 1)),
                    reader.Gain(block, traffic, 1, source)
                );
                long used = Used(kg, reader.AloneKg(block, traffic, out int governs));
                check = used < least ? governs : check;
                least = used < least ? used : least;
            }
        }

        return least;
    }
}
