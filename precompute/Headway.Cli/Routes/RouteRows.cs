using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Hosting.Output;

namespace Headway.Cli.Routes;

/// <summary>Plans for programs: a row for each platoon and bridge crossed, which ends with the figures of the whole route.</summary>
internal static class RouteRows
{
    private static readonly (string Name, Func<Finding, object?> Cell)[] OfBridge =
    [
        ("bridge", finding => finding.Visit.Bridge),
        ("name", finding => finding.Visit.Judge?.Name),
        ("distance_m", finding => Cells.Fixed(finding.Visit.AlongM, 0)),
        ("verdict", finding => Words.Of(finding.Answer.Verdict)),
        ("headway_m", finding => Cells.Metres(finding.Answer.HeadwayDm)),
        ("governs", finding => finding.Answer.Governs),
        ("basis", finding => finding.Visit.Judge is Judge judge ? Words.Of(judge.Basis) : null),
        ("method", finding => finding.Visit.Judge?.Method),
        ("reason", finding => finding.Answer.Reason),
        ("match", finding => finding.Visit.Match.Name()),
        ("off_line_m", finding => Cells.Fixed(finding.Visit.OffM, 0)),
        ("lat", finding => finding.Visit.Place?.Lat),
        ("lon", finding => finding.Visit.Place?.Lon),
        ("avoid_speed_mps", finding => finding.AvoidDmps is var (low, high) ? new[] { low * 0.1m, high * 0.1m } : null),
        ("heaviest_factor", finding => finding.HeaviestPerMille * 0.001m),
        ("rating_factor", finding => Phrase.Rating(finding.RatingFactor)),
    ];

    private static readonly (string Name, Func<RoutePlan, object?> Cell)[] OfRoute =
    [
        ("route_verdict", plan => Words.Of(plan.Answer.Verdict)),
        ("route_headway_m", plan => Cells.Metres(plan.Answer.HeadwayDm)),
        ("route_bridge", plan => plan.Governing?.Visit.Bridge),
        ("planned_headway_m", plan => Cells.Metres(plan.HeadwayDm)),
        ("route_heaviest_factor", plan => plan.Heaviest?.Factor),
        ("route_heaviest_gross_kg", plan =>
            plan.Heaviest?.Platoon.Trucks.Select(truck => truck.GrossGrams / 1000).ToArray()
        ),
        ("route_heaviest_bridge", plan => plan.Heaviest?.Bridge),
        ("legal", plan => plan.Weight?.IsLegal),
        ("over_legal_percent", plan => plan.Weight?.OverPercent),
        ("legal_limits", plan => plan.Weight?.Phrases.ToArray()),
        ("permit", plan => plan.Permit.Class),
        ("permit_reason", plan => plan.Permit.Reason),
        ("permit_conditions", plan => plan.Permit.Conditions),
        ("stricter_not_counted", plan => plan.StricterPassed.Select(finding => finding.Visit.Bridge).ToArray()),
    ];

    private static readonly string[] Columns =
    [
        "platoon",
        "order",
        .. OfBridge.Select(column => column.Name),
        "governing",
        .. OfRoute.Select(column => column.Name),
        "notice",
        "unchecked",
    ];

    public static void Write(TextWriter output, OutputFormat format, IEnumerable<RoutePlan> plans, string scope)
    {
        var writer = new RowWriter(output, format, Columns);
        foreach ((_, object?[] cells) in plans.SelectMany(plan => Rows(plan, scope)))
        {
            writer.Add(cells);
        }

        writer.Flush();
    }

    /// <summary>The same rows as points, and then the route's line.</summary>
    public static void WriteMap(TextWriter output, IEnumerable<RoutePlan> plans, string scope, RouteLine? line)
    {
        var writer = new GeoJsonWriter(output, Columns);
        foreach ((Place? place, object?[] cells) in plans.SelectMany(plan => Rows(plan, scope)))
        {
            writer.AddPoint(place?.Lat, place?.Lon, cells);
        }

        if (line != null)
        {
            writer.AddLines(
                line.Lines.Select(points => points.Select(point => (point.Lat, point.Lon))),
                new OrderedDictionary<string, object?>
                {
                    ["name"] = "route",
                    ["length_m"] = Cells.Fixed(line.LengthM, 0),
                    ["notice"] = $"{scope} {Words.Notice}",
                }
            );
        }

        writer.Close();
    }

    private static IEnumerable<(Place? Place, object?[] Cells)> Rows(RoutePlan plan, string scope)
    {
        object?[] route = [.. OfRoute.Select(column => column.Cell(plan)), scope];

        // No rows at all could be read as nothing in the way.
        if (plan.Findings.Count == 0)
        {
            IEnumerable<object?> none = OfBridge.Select(column =>
                column.Name switch
                {
                    "verdict" => Words.Of(plan.Answer.Verdict),
                    "reason" => plan.Answer.Reason,
                    _ => null,
                }
            );
            yield return (null, [plan.Platoon.Id, null, .. none, false, .. route, null]);
        }

        foreach ((int index, Finding finding) in plan.Findings.Index())
        {
            bool governing = finding.Visit.Bridge == plan.Governing!.Visit.Bridge;
            yield return (
                finding.Visit.Place,
                [
                    plan.Platoon.Id,
                    index + 1,
                    .. OfBridge.Select(column => column.Cell(finding)),
                    governing,
                    .. route,
                    finding.Visit.Judge?.Unchecked,
                ]
            );
        }
    }
}
