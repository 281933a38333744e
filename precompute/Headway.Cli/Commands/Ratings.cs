using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;
using Headway.Structures;

namespace Headway.Cli.Commands;

/// <summary>A platoon's rating factors on one bridge and the notes on them, for <c>rate</c> and <c>report</c>.</summary>
internal sealed class Ratings
{
    private readonly Bridge bridge;
    private readonly Traffic traffic;

    /// <param name="at">The one section to rate, if any.</param>
    public Ratings(
        Bridge bridge,
        AxleTrain[] trucks,
        double[] gapsFt,
        Traffic traffic,
        WeightSource source,
        Setting? at = null
    )
    {
        (this.bridge, this.traffic) = (bridge, traffic);

        // Sections are chosen for the allowances that these same factors give.
        (CalibratedBridge checks, Unchecked) = Narrowing.Apply(
            bridge with
            {
                Criteria = bridge.Criteria with { ByLoadFactors = true },
            },
            null,
            at
        );
        Rows = [.. RatingRow.For(checks, trucks, gapsFt, traffic, WeightSources.CovPerMille(source) / 1000.0)];
        Governing = Rows.MinBy(row => Math.Round(row.WorstGaps, 6))!;
        BrakingKip = RowWriter.Fixed(0.25 * trucks.Sum(truck => truck.GrossKip), 1);
    }

    public IReadOnlyList<RatingRow> Rows { get; }

    public RatingRow Governing { get; }

    public IReadOnlyList<string> Unchecked { get; }

    public decimal BrakingKip { get; }

    public decimal CodeBrakingKip => RowWriter.Fixed(Hl93.BrakingKip(bridge.Girder.Beam.LengthFt), 1);

    public string BrakingNote =>
        $"Braking: {BrakingKip} kip, a quarter of the platoon's weight, beside the code's {CodeBrakingKip} kip for one lane.";

    /// <summary>The lowest of each span under the platoon, and under HL-93 if that is elsewhere and lower. A pier belongs to both its spans.</summary>
    public IEnumerable<RatingRow> Lowest =>
        Rows.Intersect(
            from row in Rows
            from section in bridge.Girder.Beam.SectionsAt(row.Check.Effect.XFt)
            group row by (row.Check.Name, section.Span) into span
            let underPlatoon = span.MinBy(row => Math.Round(row.WorstGaps, 6))!
            from row in span.OrderBy(row => row.Inventory)
                .Take(1)
                .Where(row => row.Inventory < 0.99 * underPlatoon.Inventory)
                .Append(underPlatoon)
            select row
        );

    /// <summary>A section that the load hardly reaches has a factor too large to mean anything.</summary>
    public static decimal? Factor(double? value) =>
        value is double factor ? RowWriter.Fixed(Math.Clamp(factor, -99, 99), 3) : null;

    /// <summary>The band of speeds at which the trucks would resonate with the bridge; null if none is in the highway range.</summary>
    public static string? SpeedsToAvoid(Bridge bridge, AxleTrain[] trucks, double headwayFt) =>
        Resonance.TryFindBand(
            (int)Math.Round(100 * bridge.FrequencyHz),
            [.. trucks.Select(Units.ToTruck)],
            Units.CeilingDm(headwayFt),
            out int low,
            out int high
        )
            ? $"{low / 10.0} to {high / 10.0} m/s ({Math.Floor(low / 4.4704)} to {Math.Ceiling(high / 4.4704)} mph)"
            : null;

    public IEnumerable<string> Notes()
    {
        yield return $"The platoon {(Governing.WorstGaps >= 1 ? "passes" : "fails")} with traffic {Words.Of(traffic)}: its lowest factor is {Factor(Governing.WorstGaps)}, for {Governing.Check.Description}. "
            + "The platoon column is for exactly these gaps; worst_gaps is for any gaps that are no shorter, and decides.";
        if (!bridge.Criteria.ByLoadFactors)
        {
            yield return "A rating goes by load factors. This bridge's headways go by target betas, so check and table can allow more or less.";
        }

        if (
            Rows.Where(row => row.Gains != null).MinBy(row => row.Platoon) is
            { Gains: var (own, deadOnly, none) } service
        )
        {
            yield return $"Service III counts the elastic gain that HL-93 would give the strands, and is {Factor(service.Platoon)}. With the platoon's own gain it is {Factor(own)}, "
                + $"with no live-load gain {Factor(deadOnly)}, and with no gains {Factor(none)}.{(service.Platoon >= 1 && deadOnly < 1 ? " The live-load gain decides between pass and fail." : "")}";
        }

        if (
            bridge.Girder.Material == Material.Prestressed
            && Rows.Any(row => row.Check.LimitState == LimitState.ServiceI)
        )
        {
            yield return "For Service I, the platoon column is the ratio of 0.75 Mn to the whole service moment.";
        }
    }
}
