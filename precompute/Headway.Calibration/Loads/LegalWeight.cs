using Headway.Structures;

namespace Headway.Calibration.Loads;

/// <summary>
/// The federal weight limits on the Interstate System (23 CFR 658.17), for one truck. It knows no state's grandfathered
/// limits, and no allowance for a kind of vehicle or fuel.
/// </summary>
public static class LegalWeight
{
    public const double GrossKip = 80;
    public const double SingleAxleKip = 20;
    public const double TandemKip = 34;

    // 23 CFR 658.5: axles within 40 in. are one single axle, and those within 96 in. one tandem.
    private const double SingleAxleFt = 40 / Units.InchesPerFoot;
    private const double TandemFt = 96 / Units.InchesPerFoot;

    // 658.17(e): two tandems in a row may carry 34 kip each if they reach this far.
    private const double TandemPairFt = 36;

    // A length that was given to the millimetre still meets a limit in feet.
    private const double SlackFt = 0.005;

    public static bool IsLegal(AxleTrain truck) => !Governing(truck).IsExceeded;

    /// <summary>The limit of which the truck uses the largest part, over every run of its axles; one that is exceeded, if any is.</summary>
    public static WeightLimit Governing(AxleTrain truck)
    {
        IReadOnlyList<double> axleKip = truck.AxleKip,
            spacingFt = truck.SpacingFt;
        int axles = axleKip.Count;
        var governing = new WeightLimit(WeightRule.Gross, 1, axles, truck.GrossKip, GrossKip);
        for (int first = 0; first < axles; first++)
        {
            double kip = 0,
                lengthFt = 0;
            for (int last = first; last < axles; last++)
            {
                kip += axleKip[last];
                lengthFt += last == first ? 0 : spacingFt[last - 1];
                (WeightRule rule, double limitKip) = LimitOn(spacingFt, first, last, lengthFt);
                var limit = new WeightLimit(rule, first + 1, last + 1, kip, limitKip);
                if (limit.IsExceeded == governing.IsExceeded ? limit.Used > governing.Used + 1e-7 : limit.IsExceeded)
                {
                    governing = limit;
                }
            }
        }

        return governing;
    }

    /// <summary>
    /// W = 500 (L N / (N - 1) + 12 N + 36) lb on two or more axles, to the nearest 500 lb. An exact half goes down,
    /// as in FHWA's table. The length is not rounded.
    /// </summary>
    public static double BridgeFormulaKip(int axles, double lengthFt)
    {
        double steps = (lengthFt * axles / (axles - 1)) + (12 * axles) + 36;
        return Math.Ceiling(steps - 0.5 - (2 * SlackFt)) / 2;
    }

    private static (WeightRule Rule, double Kip) LimitOn(
        IReadOnlyList<double> spacingFt,
        int first,
        int last,
        double lengthFt
    )
    {
        if (lengthFt <= TandemFt + SlackFt)
        {
            return lengthFt <= SingleAxleFt + SlackFt
                ? (WeightRule.SingleAxle, SingleAxleKip)
                : (WeightRule.Tandem, TandemKip);
        }

        // Only four axles need the exception: at 36 ft the formula gives five more than it does.
        int axles = last - first + 1;
        bool tandemPair =
            axles == 4
            && lengthFt >= TandemPairFt - SlackFt
            && IsTandem(spacingFt[first])
            && IsTandem(spacingFt[last - 1]);
        return (WeightRule.BridgeFormula, Math.Max(BridgeFormulaKip(axles, lengthFt), tandemPair ? 2 * TandemKip : 0));
    }

    private static bool IsTandem(double spacingFt) => spacingFt is > SingleAxleFt + SlackFt and <= TandemFt + SlackFt;
}
