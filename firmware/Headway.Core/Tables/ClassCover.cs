using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// Lays trucks onto a class, and gives the class weight that loads the bridge at least as hard as they do
/// (docs/method.md, "Truck classes"). Holds scratch space, so it serves one thread.
/// </summary>
internal sealed class ClassCover
{
    // The heaviest load that any of the trucks puts on each class axle.
    private readonly int[] loadKg = new int[Truck.MostAxles];
    private readonly int[] latestCut = new int[Truck.MostAxles];

    /// <summary>Lays trucks <paramref name="first"/> up to <paramref name="end"/>; false if the class misses one of them.</summary>
    public bool TryLay(TruckClass truckClass, bool continuous, Truck?[] trucks, int first, int end)
    {
        for (int j = 0; j < truckClass.AxleCount; j++)
        {
            loadKg[j] = 0;
        }

        for (int k = first; k < end; k++)
        {
            Truck truck = trucks[k]!;
            if (!FindCuts(truckClass, truck) || (continuous && truckClass.IsFitted && !WithinUpperLimits(truckClass, truck)))
            {
                return false;
            }

            Merge(truckClass, truck);
        }

        return true;
    }

    /// <summary>
    /// The laid loads are a scaled class truck plus an excess on some axles, and a kilogram of excess counts as
    /// <paramref name="excessFactor"/>. Any scale is safe; the best one makes the class equal one of the loads.
    /// </summary>
    public long EquivalentKg(TruckClass truckClass, int excessFactor)
    {
        const long Whole = (long)TruckClass.WholeShare * Curves.WholeExcessFactor;
        int[] shares = truckClass.Shares;
        long least = long.MaxValue;
        for (int j = 0; j < shares.Length; j++)
        {
            long scaleKg = (((long)loadKg[j] * TruckClass.WholeShare) + shares[j] - 1) / shares[j], excess = 0;
            for (int i = 0; i < shares.Length; i++)
            {
                long over = ((long)loadKg[i] * TruckClass.WholeShare) - (scaleKg * shares[i]);
                excess += over > 0 ? over : 0;
            }

            long equivalent = scaleKg + (((excess * excessFactor) + Whole - 1) / Whole);
            least = equivalent < least ? equivalent : least;
        }

        return least;
    }

    private static bool WithinUpperLimits(TruckClass truckClass, Truck truck)
    {
        bool within = truck.AxleCount == truckClass.AxleCount;
        for (int j = 0; j < truckClass.AxleCount - 1 && within; j++)
        {
            within = truck.SpacingMicrometres(j) <= truckClass.MostSpacingMm[j] * 1000;
        }

        return within;
    }

    // A truck is cut into one run of axles per class axle, at spacings that are each at least the class's.
    // Working from the rear finds how late each cut may fall and still leave room for those behind it.
    private bool FindCuts(TruckClass truckClass, Truck truck)
    {
        int cut = truck.AxleCount - 1;
        for (int j = truckClass.AxleCount - 2; j >= 0; j--)
        {
            do
            {
                cut--;
            }
            while (cut >= j && truck.SpacingMicrometres(cut) < truckClass.LeastSpacingMm[j] * 1000);

            if (cut < j)
            {
                return false;
            }

            latestCut[j] = cut;
        }

        return true;
    }

    // Any allowed cuts are safe. The ones that follow the class's shares most closely give the shortest headway.
    private void Merge(TruckClass truckClass, Truck truck)
    {
        int next = 0, last = truckClass.AxleCount - 1;
        long laidGrams = 0, shareSoFar = 0;
        for (int j = 0; j <= last; j++)
        {
            shareSoFar += truckClass.Shares[j];
            long runEndGrams = truck.GrossGrams, sum = laidGrams, leastMiss = long.MaxValue;
            for (int cut = next; j < last && cut <= latestCut[j]; cut++)
            {
                sum += truck.AxleGrams(cut);
                long miss = (sum * TruckClass.WholeShare) - (shareSoFar * truck.GrossGrams);
                miss = miss < 0 ? -miss : miss;
                if (miss < leastMiss && truck.SpacingMicrometres(cut) >= truckClass.LeastSpacingMm[j] * 1000)
                {
                    leastMiss = miss;
                    runEndGrams = sum;
                    next = cut + 1;
                }
            }

            int kg = (int)((runEndGrams - laidGrams + 999) / 1000);
            loadKg[j] = kg > loadKg[j] ? kg : loadKg[j];
            laidGrams = runEndGrams;
        }
    }
}
