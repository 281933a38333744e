using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>Goes through the weighings that an alignment did not take, and offers each to a truck of the platoon that it may be.</summary>
internal sealed class Rivals(Match match, Alignment alignment, ScaleVisit visit, TruckVersions versions)
{
    private readonly Truck[] declared = match.Declared!.Trucks;

    /// <summary>The heaviest are offered first, each to one truck, so that the heaviest version holds each once.</summary>
    public void Consider(ArrayList pool)
    {
        var heaviestFirst = new ArrayList();
        foreach (Weighing weighing in pool)
        {
            int place = 0;
            while (place < heaviestFirst.Count && GramsOf((Weighing)heaviestFirst[place]!) >= GramsOf(weighing))
            {
                place++;
            }

            heaviestFirst.Insert(place, weighing);
        }

        foreach (Weighing weighing in heaviestFirst)
        {
            if (!match.Counts(weighing))
            {
                Consider(weighing);
            }
        }
    }

    private static int GramsOf(Weighing weighing) => weighing.Truck == null ? 0 : weighing.Truck.GrossGrams;

    private void Consider(Weighing weighing)
    {
        bool isTimely = alignment.IsTimely(weighing, declared.Length - 1);
        if (weighing.Truck == null || !weighing.Record.IsPlaced)
        {
            // A record that could not be read may be the truck that was not found.
            if (isTimely && !match.IsComplete)
            {
                match.Keep(weighing);
            }

            return;
        }

        bool fits = Fits(weighing, isTimely);
        if (IsBesideTaken(weighing))
        {
            return;
        }

        int lightest = -1;
        for (int index = 0; index < declared.Length; index++)
        {
            bool mayBe = fits ? weighing.Fits(declared[index]) : MayBeMisstated(weighing, index);
            if (mayBe && (lightest < 0 || versions.Heaviest(index).GrossGrams < versions.Heaviest(lightest).GrossGrams))
            {
                lightest = index;
            }
        }

        if (lightest >= 0)
        {
            if (fits)
            {
                match.Lookalikes.Add(weighing);
            }

            match.Keep(weighing);
            versions.Offer(lightest, weighing.Truck);
        }
    }

    // Whether it has the axles and the time of any declared truck. One that has joined may have passed at another time.
    private bool Fits(Weighing weighing, bool isTimely)
    {
        bool mayHaveJoined = match.IsRecomposed && !match.IsComplete;
        bool fits = false;
        for (int index = 0; index < declared.Length && (isTimely || mayHaveJoined); index++)
        {
            if (weighing.Fits(declared[index]) && (mayHaveJoined || alignment.IsTimely(weighing, index)))
            {
                fits = true;
                versions.NoteFit(index, weighing.Truck!);
            }
        }

        return fits;
    }

    // A platoon may misstate its axles as well as its weights.
    private bool MayBeMisstated(Weighing weighing, int index) =>
        match.Taken[index] == null
        && weighing.Owner == null
        && (
            match.Kept.Contains(weighing)
            || Alignment.Overlaps(weighing, visit.Likely, Alignment.BehindLeadM(declared, declared.Length - 1))
        )
        && TruckVersions.MayLoadMore(weighing.Truck!, declared[index]);

    // Such a truck is judged with the platoon on every bridge, so it matters nothing which of the two is the platoon's.
    private bool IsBesideTaken(Weighing weighing)
    {
        foreach (Weighing? taken in match.Taken)
        {
            if (taken != null && weighing.IsInLaneOf(taken) && weighing.GapM(taken) <= Group.LeastReachM)
            {
                return true;
            }
        }

        return false;
    }
}
