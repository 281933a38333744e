using System.CommandLine;
using Headway.Calibration;
using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Cli.Routes;

/// <summary>The options that say where a platoon goes, and how.</summary>
internal static class RouteOptions
{
    public static readonly Option<string> File = Flags.Text(
        "--route",
        "FILE",
        "GPX, GeoJSON, or a list of bridge ids, in the direction of travel."
    );

    private static readonly Option<string> Bridges = Flags.Text(
        "--bridges",
        "a,b",
        "The route as bridge ids in order, in place of --route."
    );
    private static readonly Option<string> HeadwayFt = Flags.Text(
        "--headway-ft",
        "H",
        "The headway that the platoon will keep. Default: whatever the route asks."
    );
    private static readonly Option<string> HeadwayM = Flags.Text("--headway-m", "H", "The same, in metres.");
    private static readonly Option<string> Speed = Flags.Text(
        "--speed-mph",
        "V",
        "Its speed. Default: it will avoid the critical ones."
    );
    private static readonly Option<string> Overload = Flags.Text(
        "--overload-percent",
        "N",
        "How far over the federal limits the owner still gives a routine permit. Default: not at all."
    );
    private static readonly Option<string> Within = Flags.Text(
        "--within-m",
        "M",
        "A bridge this near the line is on it, and one within twice that counts as a near miss. Default: 100."
    );
    private static readonly Option<string> Include = Flags.Text(
        "--include",
        "a,b",
        "Count these bridges, wherever the line runs."
    );
    private static readonly Option<string> Skip = Flags.Text(
        "--skip",
        "a,b",
        "The route does not cross these, such as an overpass that it runs beneath."
    );

    public static Option[] All =>
        [File, Bridges, HeadwayFt, HeadwayM, Speed, Overload, Flags.Traffic, Within, Include, Skip];

    public static Route ReadRoute(ParseResult parsed) =>
        (parsed.Given(File), parsed.Given(Bridges)) switch
        {
            ({ } file, null) => RouteFile.Read(file.Text),
            (null, { } ids) => new Route(null, Ids(ids), []),
            _ => throw new BadInputException(
                $"expected either {File.Name} FILE or {Bridges.Name} a,b. See headway route --help."
            ),
        };

    public static Terms ReadTerms(ParseResult parsed, Terminal terminal) =>
        new(
            Flags.ReadTraffic(parsed.Given(Flags.Traffic)),
            ReadHeadwayDm(parsed, terminal),
            parsed.Given(Speed)?.Number(new(1, 150, "mph")) * Phrase.MetresPerMile / 3600,
            parsed.Given(Overload)?.Number(new(0, 200, "percent"))
        );

    public static Itinerary ReadItinerary(ParseResult parsed, Route route, KnownBridges known)
    {
        if (route.Line == null)
        {
            return (parsed.Given(Within) ?? parsed.Given(Include) ?? parsed.Given(Skip)) is { } misplaced
                ? throw new BadInputException(
                    $"{misplaced.Where}: applies to GPX or GeoJSON, and this route is a list of bridges"
                )
                : Itinerary.Listed(route.BridgeIds, known);
        }

        var rulings = new Dictionary<string, Match>();
        foreach (
            (Setting id, Match ruling) in Ids(parsed.Given(Include))
                .Select(id => (id, Match.Listed))
                .Concat(Ids(parsed.Given(Skip)).Select(id => (id, Match.Skipped)))
        )
        {
            string bridge = known.Require(id).Bridge;
            rulings[bridge] =
                rulings.GetValueOrDefault(bridge, ruling) == ruling
                    ? ruling
                    : throw id.Wrong($"no bridge that {Include.Name} names too");
        }

        return Itinerary.Along(
            parsed.GetRequiredValue(File),
            route.Line,
            known,
            parsed.Given(Within)?.Number(new(1, 50_000, "m")) ?? 100,
            rulings
        );
    }

    // Answers come in steps of 0.1 m, so a chosen headway goes down to one. Only 5 ft has none below it.
    private static int? ReadHeadwayDm(ParseResult parsed, Terminal terminal)
    {
        double? metres = (parsed.Given(HeadwayFt), parsed.Given(HeadwayM)) switch
        {
            ({ }, { }) => throw new BadInputException($"expected {HeadwayFt.Name} or {HeadwayM.Name}, found both"),
            (var feet, var given) => (feet?.Number(new(5, 10_000, "ft")) * Units.MetresPerFoot)
                ?? given?.Number(new(1.524, 3000, "m")),
        };
        int? headwayDm = metres is double chosen ? (int)Math.Round(chosen * 10, 9) : null;
        if (headwayDm < Answer.LeastHeadwayDm)
        {
            terminal.Warn(
                $"the least headway that is advised is {HeadwayText.Both(Answer.LeastHeadwayDm)}, so the results are for that"
            );
            return Answer.LeastHeadwayDm;
        }

        return headwayDm;
    }

    private static Setting[] Ids(Setting? list) =>
        list == null ? []
        : list.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] ids
            ? [.. ids.Select(id => list with { Text = id })]
        : throw list.Wrong("bridge ids with commas between");
}
