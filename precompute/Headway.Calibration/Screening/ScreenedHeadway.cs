using Headway.Calibration.Analysis;
using Headway.Core.Advice;

namespace Headway.Calibration.Screening;

/// <summary>What screening asks of one platoon on one bridge.</summary>
/// <param name="HeadwayFt">Rounded up to 0.1 ft; null if one truck alone is over.</param>
/// <param name="UsedAtLeastHeadway">The largest part of an allowance that the platoon uses at 5 ft.</param>
public sealed record ScreenedHeadway(double? HeadwayFt, string Governs, double UsedAtLeastHeadway)
{
    public Verdict Verdict =>
        HeadwayFt switch
        {
            null => Verdict.Stop,
            <= HeadwayTable.MostProceedFt => Verdict.Proceed,
            _ => Verdict.Separate,
        };
}
