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

    /// <param name="trucks">A null truck is one that could not be read.</param>
    public void Find(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, Answer answer)
    {
        if (answer.Doubts(trucks))
        {
            return;
        }

        int headwayDm = ByOneClass(bridge, traffic, source, trucks, out int check);
        if (headwayDm == Answer.LeastHeadwayDm)
        {
            answer.Keep(headwayDm, bridge.CheckNames[check]);
            return;
        }

        // Each truck by its own class. Effects add up at worst, and at the bridge's length they do not add at all.
        long sum = 0, largest = -1;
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
            answer.Keep(bridge.LengthDm, bridge.CheckNames[largestCheck], "the table clears these trucks only one at a time");
        }
        else
        {
            answer.Stop(bridge.CheckNames[largestCheck], "one truck alone is too heavy for the table: it needs the owner's permit, or an exact check");
        }
    }

    // The shortest headway of any class that covers every truck. The worst of each truck's own row would be no bound.
    private int ByOneClass(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, out int check)
    {
        int best = Answer.NoHeadway, block = bridge.FirstClassOffset(traffic);
        check = 0;
        for (int c = 0; c < bridge.Classes.Length && best != Answer.LeastHeadwayDm; c++, block = Curves.NextClass(bridge.Bytes, block))
        {
            if (cover.TryLay(bridge.Classes[c], bridge.SpanCount > 1, trucks, 0, trucks.Length))
            {
                int curve = Curves.For(bridge.Bytes, block, trucks.Length);
                int headway = Curves.HeadwayFor(bridge.Bytes, curve, DeclaredKg(bridge, c, curve, source), out int governs);
                if (headway != Answer.NoHeadway && (best == Answer.NoHeadway || headway < best))
                {
                    best = headway;
                    check = governs;
                }
            }
        }

        return best;
    }

    // The part of the allowance that one truck uses alone, by the class that suits it best.
    private long AllowanceUsed(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, int k, out int check)
    {
        long least = long.MaxValue;
        int block = bridge.FirstClassOffset(traffic);
        check = 0;
        for (int c = 0; c < bridge.Classes.Length; c++, block = Curves.NextClass(bridge.Bytes, block))
        {
            if (cover.TryLay(bridge.Classes[c], bridge.SpanCount > 1, trucks, k, k + 1))
            {
                int curve = Curves.For(bridge.Bytes, block, 1), allowedKg = Curves.WeightKg(bridge.Bytes, curve, 0);
                long used = allowedKg == 0 ? int.MaxValue : ((DeclaredKg(bridge, c, curve, source) * WholeAllowance) + allowedKg - 1) / allowedKg;
                check = used < least ? Curves.Check(bridge.Bytes, curve, 0) : check;
                least = used < least ? used : least;
            }
        }

        return least;
    }

    // Curves hold declared weights. A better-known weight counts as a somewhat lower declared one.
    private long DeclaredKg(BridgeTable bridge, int classIndex, int curve, WeightSource source)
    {
        long kg = cover.EquivalentKg(bridge.Classes[classIndex], Curves.ExcessFactor(bridge.Bytes, curve));
        int divisor = Curves.WholeGain + Curves.Gain(bridge.Bytes, curve, source);
        return ((kg * Curves.WholeGain) + divisor - 1) / divisor;
    }
}
