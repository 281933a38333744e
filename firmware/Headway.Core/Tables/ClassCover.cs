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

    private Truck?[] trucks = null!;
    private int first,
        end,
        fewestAxles,
        shortestMm;

    /// <summary>Takes up trucks <paramref name="from"/> up to <paramref name="to"/>, none of them null.</summary>
    public void Take(Truck?[] platoon, int from, int to)
    {
        trucks = platoon;
        first = from;
        end = to;
        fewestAxles = shortestMm = int.MaxValue;
        for (int k = first; k < end; k++)
        {
            Truck truck = trucks[k]!;
            int axles = truck.AxleCount,
                mm = truck.WheelbaseMicrometres / 1000;
            fewestAxles = axles < fewestAxles ? axles : fewestAxles;
            shortestMm = mm < shortestMm ? mm : shortestMm;
        }
    }

    /// <summary>A quick test that rules out most of the classes that <see cref="TryLay"/> would.</summary>
    public bool MayFit(TruckClass truckClass) =>
        truckClass.LeastWheelbaseMm <= shortestMm && truckClass.Shares.Length <= fewestAxles;

    /// <summary>False if the class misses one of the trucks.</summary>
    public bool TryLay(TruckClass truckClass, bool continuous)
    {
        int[] shares = truckClass.Shares,
            leastMm = truckClass.LeastSpacingMm;
        for (int j = 0; j < shares.Length; j++)
        {
            loadKg[j] = 0;
        }

        for (int k = first; k < end; k++)
        {
            Truck truck = trucks[k]!;
            int[] micrometres = truck.AllSpacingMicrometres;
            if (
                !FindCuts(leastMm, micrometres)
                || (continuous && truckClass.IsFitted && !WithinUpperLimits(truckClass.MostSpacingMm, micrometres))
            )
            {
                return false;
            }

            Merge(shares, leastMm, truck.AllAxleGrams, micrometres, truck.GrossGrams);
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
        int[] shares = truckClass.Shares,
            loads = loadKg;
        long least = long.MaxValue;
        for (int j = 0; j < shares.Length; j++)
        {
            long scaleKg = (((long)loads[j] * TruckClass.WholeShare) + shares[j] - 1) / shares[j],
                excess = 0;
            if (scaleKg < least)
            {
                for (int i = 0; i < shares.Length; i++)
                {
                    long over = ((long)loads[i] * TruckClass.WholeShare) - (scaleKg * shares[i]);
                    excess += over > 0 ? over : 0;
                }

                long equivalent = scaleKg + (((excess * excessFactor) + Whole - 1) / Whole);
                least = equivalent < least ? equivalent : least;
            }
        }

        return least;
    }

    private static bool WithinUpperLimits(int[] mostMm, int[] micrometres)
    {
        bool within = micrometres.Length == mostMm.Length;
        for (int j = 0; j < mostMm.Length && within; j++)
        {
            within = micrometres[j] <= mostMm[j] * 1000;
        }

        return within;
    }

    // A truck is cut into one run of axles per class axle, at spacings that are each at least the class's.
    // Working from the rear finds how late each cut may fall and still leave room for those behind it.
    private bool FindCuts(int[] leastMm, int[] micrometres)
    {
        int cut = micrometres.Length;
        for (int j = leastMm.Length - 1; j >= 0; j--)
        {
            int least = leastMm[j] * 1000;
            do
            {
                cut--;
            } while (cut >= j && micrometres[cut] < least);

            if (cut < j)
            {
                return false;
            }

            latestCut[j] = cut;
        }

        return true;
    }

    // Any allowed cuts are safe. The ones that follow the class's shares most closely give the shortest headway.
    private void Merge(int[] shares, int[] leastMm, int[] grams, int[] micrometres, int grossGrams)
    {
        int[] loads = loadKg;
        int next = 0,
            laidGrams = 0;
        long target = 0;
        for (int j = 0; j < shares.Length; j++)
        {
            int runEndGrams = grossGrams;
            if (j < leastMm.Length)
            {
                target += (long)shares[j] * grossGrams;
                long leastMiss = long.MaxValue;
                for (
                    int cut = next, sum = laidGrams, latest = latestCut[j], least = leastMm[j] * 1000;
                    cut <= latest;
                    cut++
                )
                {
                    sum += grams[cut];
                    if (micrometres[cut] >= least)
                    {
                        long miss = ((long)sum * TruckClass.WholeShare) - target;
                        miss = miss < 0 ? -miss : miss;
                        if (miss < leastMiss)
                        {
                            leastMiss = miss;
                            runEndGrams = sum;
                            next = cut + 1;
                        }
                    }
                }
            }

            int kg = (runEndGrams - laidGrams + 999) / 1000;
            loads[j] = kg > loads[j] ? kg : loads[j];
            laidGrams = runEndGrams;
        }
    }
}
