using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Hosting.Commands;
using Headway.Precompute.Records;

namespace Headway.Cli.Files;

/// <summary>Writes the bridge file of a row, which <see cref="BridgeFile"/> reads back to the same answers.</summary>
internal static class RecordFileText
{
    // check rounds to 0.1 m and screen to 0.1 ft. This much less of a rating keeps check from coming out the shorter.
    private const double RatingKept = 0.997;

    /// <summary>Null if no truck has an answer on it.</summary>
    public static string? Of(Bridge bridge)
    {
        IEnumerable<string?>? body = bridge.Girder switch
        {
            ScreeningGirder screened => ByReliability(bridge, screened.Recorded),
            RecordGirder { Record: { IsOpen: false, Refusal: not null } } => null,
            RecordGirder girder => ByRecord(bridge, girder.Record).Concat(Legal(girder.GivenLegal)),
            _ => throw new ArgumentException("The bridge is of no row.", nameof(bridge)),
        };
        string?[] head = [$"id = {Quoted(bridge.Id)}", $"name = {Quoted(bridge.Name)}"];
        return body == null ? null : string.Join('\n', head.Concat(body).OfType<string>()) + "\n";
    }

    // Programs of the time of format 1 read this too.
    private static IEnumerable<string?> ByReliability(Bridge bridge, RecordedBridge recorded) =>
        [
            "basis = \"screening\"",
            Location(bridge),
            $"\n[inventory]\nformat = {ScreeningReader.ReliabilityFormat}",
            .. Reliability(recorded with { Factor = Math.Floor(1000 * RatingKept * recorded.Factor) / 1000 }),
            Bounds(recorded.Spans),
        ];

    private static IEnumerable<string?> ByRecord(Bridge bridge, OwnerRecord record)
    {
        yield return $"structure = {Quoted(bridge.Structures[0])}";
        yield return record.IsOpen ? "open_to_legal_loads = true" : null;
        yield return record.Spans is KnownSpans known ? $"spans_ft = {List(known.SpansFt)}" : "basis = \"screening\"";
        yield return Location(bridge);
        yield return bridge is { Location: not null, Road: string road } ? $"road = {Quoted(road)}" : null;
        if (record.Spans == null)
        {
            yield return string.Join('\n', Inventory(record).OfType<string>());
        }

        if (record.Rating is OwnerRating rating)
        {
            yield return string.Join('\n', Rating(record, rating, bridge.Legal).OfType<string>());
        }
    }

    private static IEnumerable<string?> Inventory(OwnerRecord record)
    {
        yield return $"\n[inventory]\nformat = {ScreeningReader.Format}";
        if (record.Refusal is Refusal refusal)
        {
            yield return record.LengthFt is double lengthFt ? $"length_ft = {lengthFt}" : null;
            yield return $"no_allowance = {Quoted(refusal.ToString())}";
            yield break;
        }

        yield return Bounds(record.Bounds!.Value);
        yield return $"piers = {Flag(record.HasPiers)}";
        foreach (string? line in record.Screened == null ? [] : Reliability(record.Screened))
        {
            yield return line;
        }
    }

    private static IEnumerable<string?> Rating(OwnerRecord record, OwnerRating rating, LegalLoads legal)
    {
        string[] legalFactors =
        [
            .. from name in VehicleNames.All(legal)
            let factors = rating.LegalFactors.Where(pair => VehicleNames.AreSame(pair.Key, name)).ToArray()
            where factors.Length > 0
            select $"{Quoted(name)} = {Factor(factors.Max(pair => pair.Value))}",
        ];
        return
        [
            "\n[rating]",
            record.Spans?.IsContinuous is bool isContinuous ? $"continuous = {Flag(isContinuous)}" : null,
            $"load = \"{RatingWords.Loads[(int)rating.Load]}\"",
            rating.Inventory is double inventory ? $"inventory_factor = {Factor(inventory)}" : null,
            rating.Operating is double operating ? $"operating_factor = {Factor(operating)}" : null,
            rating.DesignedForLane ? "design_load = \"hs20\"  # or more" : null,
            $"level = \"{RatingWords.Levels[(int)record.Level]}\"",
            legalFactors.Length > 0 ? $"legal_factors = {{ {string.Join(", ", legalFactors)} }}" : null,
        ];
    }

    private static IEnumerable<string?> Reliability(RecordedBridge recorded) =>
        [
            $"material = \"{RatedReader.Materials[(int)recorded.Material]}\"",
            recorded.ApproachMaterial is { } approach
                ? $"approach_material = \"{RatedReader.Materials[(int)approach]}\""
                : null,
            $"rating_load = \"{RatingWords.Loads[(int)recorded.Load]}\"",
            $"inventory_factor = {recorded.Factor:0.0##}",
        ];

    private static IEnumerable<string> Legal(LegalLoads legal) =>
        legal == LegalLoads.Federal
            ? []
            :
            [
                $"\n[legal]\nordinary_gap_ft = {legal.OrdinaryGapFt}\ngross_kip = {legal.GrossKip}",
                $"single_axle_kip = {legal.SingleAxleKip}\ntandem_kip = {legal.TandemKip}",
                .. legal.OwnVehicles.Select(vehicle =>
                    $"\n[[legal.vehicle]]\nname = {Quoted(vehicle.Name)}\naxle_kip = {List(vehicle.Axles.AxleKip)}\n"
                    + $"spacing_ft = {List(vehicle.Axles.SpacingFt)}\nrated_for = {Flag(vehicle.IsRatedFor)}"
                ),
            ];

    private static string Bounds(SpanBounds spans) =>
        $"shortest_span_ft = {spans.ShortestFt}\nlongest_span_ft = {spans.LongestFt}\n"
        + $"length_ft = {spans.LengthFt}\ncontinuous_spans = {spans.ContinuousSpans}";

    private static string? Location(Bridge bridge) =>
        bridge.Location is { } at
            ? $"\n[location]\nlat = {at.LatE7 / 1e7:0.0######}\nlon = {at.LonE7 / 1e7:0.0######}"
            : null;

    // An inventory may hold a higher factor than a file may.
    private static double Factor(double factor) => Math.Min(factor, RatingWords.Factor.Most);

    private static string Flag(bool value) => value ? "true" : "false";

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values)}]";

    private static string Quoted(string text) =>
        $"\"{Terminal.Printable(text).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
