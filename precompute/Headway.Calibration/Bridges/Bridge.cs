using Headway.Calibration.Analysis;
using Headway.Calibration.Fatigue;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Calibration.Bridges;

/// <summary>A bridge as its file describes it.</summary>
public sealed record Bridge(string Id, string Name, Girder Girder, Criteria Criteria, Location? Location = null)
{
    public FatiguePlan Fatigue { get; init; } = new();

    /// <summary>The first bending frequency, if it has been measured.</summary>
    public double? MeasuredHz { get; init; }

    /// <summary>The structure numbers of the inventory rows that it replaces.</summary>
    public IReadOnlyList<string> Structures { get; init; } = [];

    /// <summary>The road that it carries, if that is given.</summary>
    public string? Road { get; init; }

    public double FrequencyHz => MeasuredHz ?? Girder.FrequencyHz;

    /// <summary>What no headway or rating for this bridge covers.</summary>
    public IEnumerable<string> Unchecked => Girder is RecordGirder ? Girder.Unchecked : UncheckedByAnalysis;

    /// <summary>Where the bridge lies outside what the method was derived for.</summary>
    public IEnumerable<string> Warnings => Girder is RecordGirder ? Girder.Warnings : WarningsOfAnalysis;

    /// <summary>Distances from the left end that must be checked.</summary>
    public IEnumerable<double> ChangesFt => Girder.ChangesFt.Concat(Fatigue.Details.Select(detail => detail.XFt));

    /// <summary>What its owner counts as legal. A <see cref="RecordGirder"/> has its own.</summary>
    internal LegalLoads Legal
    {
        get => (Girder as RecordGirder)?.Legal ?? field;
        init;
    } = LegalLoads.Federal;

    /// <summary>What its file says of it being open to legal loads; null if it does not say.</summary>
    internal bool? OpenToLegalLoads { get; init; }

    /// <summary>Why no truck has an answer, whatever its girder allows: it is closed or posted. Otherwise null.</summary>
    internal Refusal? Restriction { get; init; }

    /// <summary>The last step of every answer, here and in a unit.</summary>
    internal LegalRule Rule =>
        Restriction == null && Girder is RecordGirder record
            ? record.Rule
            : new(Legal.Limits, isRecord: false, Answer.NoHeadway, Restriction?.ToString());

    private IEnumerable<string> UncheckedByAnalysis =>
        [
            .. Girder.Unchecked,
            .. HasOddSpan ? ["adjacent traffic on spans outside 30 to 200 ft"] : Array.Empty<string>(),
            .. Girder.Material != Material.Steel
                ? []
                : new[] { Fatigue.Budget == null ? "fatigue" : "fatigue of studs and unlisted details" },
            "deck, bearings and substructure",
        ];

    private IEnumerable<string> WarningsOfAnalysis =>
        Girder
            .Warnings.Concat(
                new[]
                {
                    HasOddSpan
                        ? "adjacent-traffic statistics are published for spans of 30 to 200 ft; the nearest are used"
                        : null,
                    HasShortPair
                        ? "over a pier between spans of 40 to 55 ft, long permit trucks can exceed the published adjacent traffic; where they run, use a site file"
                        : null,
                    Criteria.CrossingsPerDay > AdjacentTraffic.MostCrossingsPerDay
                    || Criteria.Adtt > AdjacentTraffic.MostAdtt
                        ? "adjacent traffic is published up to 100 crossings a day and an ADTT of 5000; its statistics are extrapolated, and its load factors are not"
                        : null,
                }.OfType<string>()
            )
            .Concat(Criteria.Site?.WarningsFor(Girder.Beam.SpansFt) ?? [])
            .Distinct();

    // See docs/method.md, "Checks and allowances".
    private bool HasShortPair =>
        Criteria.Site == null
        && Girder.Beam.SpansFt.Zip(Girder.Beam.SpansFt.Skip(1)).Any(pair => pair is (>= 40 and <= 55, >= 40 and <= 55));

    private bool HasOddSpan =>
        Girder.Beam.SpansFt.Any(span =>
            span is < AdjacentTraffic.ShortestSpanFt or > AdjacentTraffic.LongestSpanFt
            && Criteria.Site?.Replaces(span) != true
        );

    /// <summary>The checks on the load effects of one section.</summary>
    public IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) =>
        Girder.ChecksAt(effects).Concat(FatigueBudget.ChecksAt(this, effects));
}
