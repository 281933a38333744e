using Headway.Calibration.Analysis;
using Headway.Core.Advice;

namespace Headway.Cli.Tabulation;

/// <summary>A row of a headway table, rounded as it is printed.</summary>
/// <param name="HeadwayFt">Null where one truck alone is over.</param>
internal sealed record TableRow(decimal Alpha, decimal GrossKip, decimal? HeadwayFt, Check Governs)
{
    public Verdict Verdict =>
        HeadwayFt switch
        {
            null => Verdict.Stop,
            <= HeadwayTable.MostProceedFt => Verdict.Proceed,
            _ => Verdict.Separate,
        };
}
