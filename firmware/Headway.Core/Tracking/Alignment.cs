using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>Lays a platoon's declared trucks on the weighings of one period: in one direction and lane, in order, by their axle spacings.</summary>
internal sealed class Alignment
{
    private const double WidestGapM = Passage.WidestGapDm / 10.0;

    // A stranger may have cut in, and so doubled a gap.
    private const double MostGapM = 2 * WidestGapM;

    // Between alignments of as many trucks, the cheapest holds. Costs are in seconds of misplacement.
    private const double CostPerMetreOfSpacing = 10;
    private const double CostOfAnothersTruck = 1000;

    private readonly Track track;
    private readonly Truck[] declared;
    private readonly Period period;
    private readonly ArrayList kept;
    private double cost;

    /// <param name="pool">The weighings to choose from, in the order in which they passed.</param>
    /// <param name="kept">Those that were thought to be the platoon's before. They stay so, whatever the period.</param>
    public Alignment(Track track, Period period, ArrayList pool, ArrayList kept)
    {
        this.track = track;
        this.period = period;
        this.kept = kept;
        declared = track.Declared!.Trucks;
        Taken = new Weighing?[declared.Length];
        for (int start = 0; start < pool.Count; start++)
        {
            TryFrom(pool, start);
        }
    }

    /// <summary>By declared truck; null for one that no weighing was found for.</summary>
    public Weighing?[] Taken { get; private set; }

    public int Count { get; private set; }

    public bool IsComplete => Count == declared.Length;

    /// <summary>The most road that there may be from the lead axle to a truck's first.</summary>
    public static double BehindLeadM(Truck[] declared, int index)
    {
        double metres = 0;
        for (int i = 0; i < index; i++)
        {
            metres += WidestGapM + (declared[i].WheelbaseMicrometres / 1e6);
        }

        return metres;
    }

    public static bool Overlaps(Weighing weighing, Period period, double behindLeadM, long spareMs = 0) =>
        weighing.ArrivedMs >= period.EarliestMs - spareMs
        && (period.IsWide ? weighing.OwnEarliestMs : weighing.EarliestMs)
            <= period.LatestMs + spareMs + (long)(1000 * behindLeadM / weighing.SpeedMps);

    /// <summary>Whether the weighing was made when this truck of the platoon may have been over the scale.</summary>
    public bool IsTimely(Weighing weighing, int index) =>
        Overlaps(weighing, period, BehindLeadM(declared, index)) || kept.Contains(weighing);

    private void TryFrom(ArrayList pool, int start)
    {
        var taken = new Weighing?[declared.Length];
        int count = 0;
        int lastIndex = 0;
        int next = start;
        double sum = 0;
        for (int index = 0; index < declared.Length; index++)
        {
            Weighing? ahead = count == 0 ? null : taken[lastIndex];
            int found = Find(pool, next, index, ahead, index - lastIndex);
            if (found >= 0)
            {
                taken[index] = (Weighing)pool[found]!;
                sum += CostOf(taken[index]!, index, ahead);
                count++;
                lastIndex = index;
                next = found + 1;
            }
        }

        if (count > Count || (count == Count && sum < cost))
        {
            Taken = taken;
            Count = count;
            cost = sum;
        }
    }

    // The place of the next weighing that may be this truck, or -1. With no truck ahead, only the first place is tried.
    private int Find(ArrayList pool, int from, int index, Weighing? ahead, int gaps)
    {
        int end = ahead == null ? from + 1 : pool.Count;
        for (int i = from; i < end; i++)
        {
            var weighing = (Weighing)pool[i]!;
            if (weighing.Fits(declared[index]) && IsTimely(weighing, index) && Follows(weighing, ahead, gaps))
            {
                return i;
            }
        }

        return -1;
    }

    private static bool Follows(Weighing weighing, Weighing? ahead, int gaps) =>
        ahead == null
        || (weighing.IsInLaneOf(ahead) && !weighing.IsDoubleOf(ahead) && weighing.GapM(ahead) <= gaps * MostGapM);

    private double CostOf(Weighing weighing, int index, Weighing? ahead)
    {
        double placeS =
            ahead == null
                ? Numbers.Size(weighing.PassedMs - ((period.EarliestMs + period.LatestMs) / 2)) / 1000.0
                : weighing.GapM(ahead) / weighing.SpeedMps;
        double spacingM = Numbers.Size(weighing.LengthM - (declared[index].WheelbaseMicrometres / 1e6));
        bool isAnothers = weighing.Owner != null && weighing.Owner != track;
        return placeS + (CostPerMetreOfSpacing * spacingM) + (isAnothers ? CostOfAnothersTruck : 0);
    }
}
