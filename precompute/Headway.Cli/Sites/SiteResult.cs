using Headway.Calibration.Loads;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using Headway.Core.Text;

namespace Headway.Cli.Sites;

/// <summary>A finished study with what is drawn from it.</summary>
internal sealed class SiteResult
{
    private const double TailMiss = 1.1;

    // Ordinary traffic gives about 0.15.
    private const double OutlierCov = 0.2;

    private static readonly (string Name, Func<SiteResult, SiteTable> Make)[] Makers =
    [
        ("record", CountTables.Record),
        ("rules", CountTables.Rules),
        ("traffic", CountTables.Traffic),
        ("weights", CountTables.Weights),
        ("classes", CountTables.Classes),
        ("platoons", CountTables.Platoons),
        ("steering", CountTables.Steering),
        ("effects", LoadTables.Effects),
        ("factors", LoadTables.Factors),
        ("what-if", LoadTables.WhatIf),
        ("adjacent", LoadTables.Adjacent),
        ("proposals", CountTables.Proposals),
    ];

    private readonly Dictionary<string, SiteTable> made = [];

    /// <param name="rules">The name of the scrubbing rules.</param>
    public SiteResult(SiteStudy study, string name, string rules)
    {
        (Study, Rules) = (study, rules);
        Traffic = SiteFile.Rounded(study.Traffic(name));
        Proposals = [.. ProposedClass.From(study.Directions.SelectMany(direction => direction.Census.Sample))];
    }

    public static IReadOnlyList<string> TableNames { get; } = [.. Makers.Select(maker => maker.Name)];

    public SiteStudy Study { get; }

    public string Rules { get; }

    public SiteTraffic Traffic { get; }

    public IReadOnlyList<ProposedClass> Proposals { get; }

    /// <summary>What the record may be used for, in a sentence.</summary>
    public string Standing =>
        Traffic.Doubts.Count == 0
            ? "This record is long and sound enough to replace the published adjacent traffic, on spans like those it was run on."
            : "This record can tighten a table, but never loosen one.";

    /// <summary>Where a figure rests on less than it should, short of a doubt about the record.</summary>
    public IEnumerable<string> Cautions => AllCautions.Distinct();

    private IEnumerable<string> AllCautions =>
        [
            .. Study.Survey.Strays.Select(census =>
                $"direction {census.Direction} has only {census.Trucks} truck{(census.Trucks == 1 ? "" : "s")}, and is left out"
            ),
            .. from count in Study.Survey.Scrubber.ByRule
            where Study.Survey.IsShuffled && count is { Rule.Kind: ScrubKind.OutOfOrder, Records: > 0 }
            select $"{count.Records:N0} records were dropped as out of order, so the counts are too low; --rules fhwa keeps them",
            .. Traffic.Spans.Count > 0 ? [] : new[] { "there are too few trucks to project any maximum" },
            .. from span in Traffic.Spans
            let heaviest = Study.Survey.Scrubber.Heaviest!
            where
                span.For(
                    SiteEffect.Moment,
                    SiteTraffic.Meetings(AdjacentTraffic.MostAdtt, AdjacentTraffic.MostCrossingsPerDay)
                ).Cov > OutlierCov
            select $"a few very heavy trucks set the adjacent traffic, so check that they are real: the heaviest is {heaviest.GrossKip:0} kip, at {IsoTime.Format(heaviest.TimeMs)} in lane {heaviest.Lane}",
            .. from span in Study.Directions.SelectMany(study => study.Spans)
            from effect in Enum.GetValues<SiteEffect>()
            where span.OneLane(effect).Spectrum.Largest > TailMiss * span.OneLane(effect).ByTail
            select $"the largest {LoadTables.NameOf(effect)} recorded is well above its fitted upper tail, so that projection is too low",
            .. from study in Study.Directions
            where study.SimulatesLane
            where
                study.Census.DrivingLaneAdtt is < Illinois.LeastAdtt or > Illinois.MostAdtt
                || study.Spans.Any(span => span.SpanFt is < Illinois.ShortestSpanFt or > Illinois.LongestSpanFt)
            select $"the passing lane is simulated at an ADTT of {study.Census.DrivingLaneAdtt:0}, by a formula that was fitted from {Illinois.LeastAdtt} to {Illinois.MostAdtt} "
                + $"and on spans of {Illinois.ShortestSpanFt} to {Illinois.LongestSpanFt} ft",
        ];

    public SiteTable this[string name] =>
        made.GetValueOrDefault(name) ?? (made[name] = Makers.Single(maker => maker.Name == name).Make(this));

    /// <summary>A table with some rows for each direction.</summary>
    public SiteTable ByDirection(
        string name,
        string title,
        string note,
        string[] columns,
        Func<DirectionStudy, IEnumerable<object?[]>> rows
    ) =>
        new(
            name,
            title,
            note,
            [SiteTable.Direction, .. columns],
            [
                .. from study in Study.Directions
                from row in rows(study)
                select (object?[])[study.Census.Direction, .. row],
            ]
        );
}
