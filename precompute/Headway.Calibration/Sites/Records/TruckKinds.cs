using Headway.Calibration.Loads;

namespace Headway.Calibration.Sites.Records;

/// <summary>What kind of truck a record shows, from its axles alone.</summary>
public static class TruckKinds
{
    public const int LeastClass = 5,
        MostClass = 13;

    // The longest tandem of 23 CFR 658.5. The Illinois report does not say how long a tridem may be.
    private const double TandemFt = 8,
        TridemFt = 12;
    private const double Slack = 1e-4;

    /// <summary>
    /// The FHWA vehicle class, estimated from the number of axles and of axle groups, since the formats carry none that is read.
    /// A bus counts as a single-unit truck.
    /// </summary>
    public static int FhwaClass(this SiteTruck truck)
    {
        // The steering axle is a group of its own, unless a second one is close behind it.
        int groups = 1;
        foreach (double spacingFt in truck.SpacingFt)
        {
            groups += spacingFt > TandemFt ? 1 : 0;
        }

        return (groups, truck.Axles) switch
        {
            (_, <= 2) => 5,
            (<= 2, 3) => 6,
            (<= 2, _) => 7,
            (_, <= 4) => 8,
            (<= 4, 5) => 9,
            (_, 5) => 11,
            (3, _) or (4, 6) => 10,
            (_, 6) => 12,
            _ => 13,
        };
    }

    /// <summary>Whether it has the spacings of a five-axle tractor and semi-trailer (FHWA's Truck Platooning Phase II, section 3.3).</summary>
    public static bool IsFiveAxleSemi(this SiteTruck truck) =>
        truck.SpacingFt is [>= 6 and <= 30, >= 2.5 and < 6.3, >= 6.3 and <= 65, >= 2.5 and < 12];

    /// <summary>Whether that study would let it join a platoon.</summary>
    public static bool IsPlatoonCandidate(this SiteTruck truck) =>
        truck.IsFiveAxleSemi() && truck.GrossKip <= 100 + Slack;

    public static WeightClass WeightClass(this SiteTruck truck) =>
        LegalWeight.IsLegal(truck.ToTrain()) ? Records.WeightClass.Legal
        : IsRoutine(truck) ? Records.WeightClass.RoutinePermit
        : Records.WeightClass.SpecialPermit;

    // ICT-19-002, section 6.3.
    private static bool IsRoutine(SiteTruck truck)
    {
        double[] tandems = [.. Groups(truck, 2, TandemFt).OrderDescending(), 0, 0];
        double tridem = Groups(truck, 3, TridemFt).DefaultIfEmpty().Max(),
            gross = truck.GrossKip - Slack;
        if (truck.AxleKip[0] > 20 + Slack || ScrubRules.Over(truck.AxleKip, 24) || tandems[0] > 48 || tridem > 60)
        {
            return false;
        }

        return (truck.Axles == 6 && truck.FhwaClass() == 10 && gross <= 120)
            || (truck.FhwaClass() == 9 && gross <= 100)
            || (
                truck.Axles >= 4
                && gross <= 76
                && truck.LengthFt >= 23 - Slack
                && tandems[0] <= 44
                && (truck.Axles > 4 || tandems[1] <= 34)
            )
            || (truck.Axles >= 3 && gross <= 68 && truck.LengthFt >= 18 - Slack);
    }

    private static IEnumerable<double> Groups(SiteTruck truck, int axles, double withinFt) =>
        from first in Enumerable.Range(0, Math.Max(0, truck.Axles - axles + 1))
        where truck.SpacingFt.Skip(first).Take(axles - 1).Sum() <= withinFt + Slack
        select truck.AxleKip.Skip(first).Take(axles).Sum() - Slack;
}
