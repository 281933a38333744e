using Headway.Calibration.Analysis;
using Headway.Core.Advice;

namespace Headway.Cli.Tabulation;

/// <summary>A row of a headway table, rounded as it is printed.</summary>
/// <param name="HeadwayFt">Null where one truck alone is over.</param>
/// <param name="Governs">The check whose allowance is most used.</param>
internal sealed record TableRow(decimal Alpha, decimal GrossKip, decimal? HeadwayFt, Check Governs)
{
    /// <summary>What sets the headway: that check, unless legal trucks need keep less.</summary>
    public string Description { get; init; } = Governs.Description;

    /// <summary>Whether the trucks are legal, and the record says too little to clear or to stop them.</summary>
    public bool IsUnknown { get; init; }

    public Verdict Verdict =>
        HeadwayFt switch
        {
            null => IsUnknown ? Verdict.Unknown : Verdict.Stop,
            <= HeadwayTable.MostProceedFt => Verdict.Proceed,
            _ => Verdict.Separate,
        };
}
