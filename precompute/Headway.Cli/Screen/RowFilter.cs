using System.CommandLine;
using System.Text.RegularExpressions;
using Headway.Cli.Routes;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Precompute.Inventories;

namespace Headway.Cli.Screen;

/// <summary>Applies <c>--road</c>, <c>--network</c>, <c>--county</c> and <c>--corridor</c>. A row must pass all that are given.</summary>
internal static partial class RowFilter
{
    private const double DefaultWithinM = 200;

    private static readonly Option<string> Road = Flags.Text(
        "--road",
        "I80[,US6]",
        "Only bridges that carry one of these roads."
    );
    private static readonly Option<string> Network = Flags.Text(
        "--network",
        "interstate|nhs|other",
        "Only bridges on the Interstates, on the National Highway System with its Interstates, or off that system."
    );
    private static readonly Option<string> County = Flags.Text(
        "--county",
        "NAME|CODE[,...]",
        "Only bridges in these counties."
    );
    private static readonly Option<string> Corridor = Flags.Text(
        "--corridor",
        "FILE",
        "Only bridges along this route: GPX, GeoJSON, or a list of structure numbers."
    );
    private static readonly Option<string> Within = Flags.Text(
        "--within-m",
        "M",
        $"How near the corridor's line a bridge must be. Default: {DefaultWithinM}."
    );

    public static Symbol[] Options => [Road, Network, County, Corridor, Within];

    public static InventoryEntry[] Apply(ParseResult parsed, NbiFile file, Terminal terminal)
    {
        if (parsed.Given(Within) is { } alone && parsed.Given(Corridor) == null)
        {
            throw new BadInputException($"{alone.Where}: applies to --corridor, which is not given");
        }

        InventoryEntry[] rows = [.. file.Entries];
        InventoryEntry[] Keep(Setting given, Func<InventoryEntry, bool> test)
        {
            if (!rows.Any(test))
            {
                terminal.Warn($"{given.Where}: no row matches '{given.Text}'");
            }

            // An unread row may be the very bridge that is wanted.
            return [.. rows.Where(entry => entry.IsUnread || test(entry))];
        }

        rows = parsed.Given(Road) is { } roads ? Keep(roads, OnRoad(roads, file)) : rows;
        rows = parsed.Given(Network) is { } network ? Keep(network, OnNetwork(network, file, rows, terminal)) : rows;
        rows = parsed.Given(County) is { } counties ? Keep(counties, InCounty(counties, file)) : rows;
        return parsed.Given(Corridor) is { } corridor
            ? Keep(corridor, Along(corridor, parsed.Given(Within), rows, terminal))
            : rows;
    }

    private static Func<InventoryEntry, bool> OnRoad(Setting given, NbiFile file)
    {
        Require(
            file.Items.Contains(NbiItem.Road) || file.Items.Contains(NbiItem.RouteNumber),
            given,
            file,
            $"{file.NameOf(NbiItem.Road)}, the road carried"
        );
        string[] wanted = Parts(given, "a road, such as I80");
        return entry =>
            new[] { Spelled(entry.Road), Spelled(entry.SignedRoute) }.Any(road =>
                wanted.Any(name => road.Contains(name, StringComparison.Ordinal))
            );
    }

    private static Func<InventoryEntry, bool> OnNetwork(
        Setting given,
        NbiFile file,
        InventoryEntry[] rows,
        Terminal terminal
    )
    {
        string[] names = ["interstate", "nhs", "other"];
        string wanted = names[given.Choice(names)];
        if (wanted == "interstate")
        {
            string codes = $"{file.NameOf(NbiItem.RoutePrefix)} or {file.NameOf(NbiItem.FunctionalClass)}";
            bool isCoded = file.Items.Contains(NbiItem.RoutePrefix) || file.Items.Contains(NbiItem.FunctionalClass);
            Require(
                isCoded || file.Items.Contains(NbiItem.Road),
                given,
                file,
                $"{codes} or {file.NameOf(NbiItem.Road)}, which show an Interstate"
            );
            if (!isCoded)
            {
                terminal.Warn($"{given.Where}: {file.Path} has no {codes}, so Interstates are told by the road's name");
            }

            return entry => entry.Network == HighwayNetwork.Interstate;
        }

        Require(
            file.Items.Contains(NbiItem.Nhs),
            given,
            file,
            $"{file.NameOf(NbiItem.Nhs)}, the National Highway System"
        );
        if (rows.Count(entry => entry.Network == HighwayNetwork.NotGiven && !entry.IsUnread) is > 0 and int silent)
        {
            terminal.Warn($"{given.Where}: {silent} rows do not give their network, and are left out");
        }

        return wanted == "nhs"
            ? entry => entry.Network is HighwayNetwork.Interstate or HighwayNetwork.OtherNhs
            : entry => entry.Network == HighwayNetwork.OffNhs;
    }

    private static Func<InventoryEntry, bool> InCounty(Setting given, NbiFile file)
    {
        string[] wanted = Parts(given, "a county's name or code");
        int[] codes = [.. wanted.Select(part => int.TryParse(part, out int code) ? code : -1)];
        Require(
            codes.All(code => code >= 0) || file.Items.Contains(NbiItem.CountyName),
            given,
            file,
            "county names; give the county's FIPS code"
        );
        Require(
            codes.All(code => code < 0) || file.Items.Contains(NbiItem.County),
            given,
            file,
            $"{file.NameOf(NbiItem.County)}, the county code"
        );
        static string Bare(string spelled) => CountyKind().Replace(spelled, "");
        HashSet<string> names = [.. wanted.Select(Bare)];
        return entry =>
            (entry.County is int code && (codes.Contains(code) || codes.Contains((1000 * entry.State) + code ?? code)))
            || names.Contains(Bare(Spelled(entry.CountyName)));
    }

    private static Func<InventoryEntry, bool> Along(
        Setting given,
        Setting? within,
        InventoryEntry[] rows,
        Terminal terminal
    )
    {
        Route route = RouteFile.Read(given.Text);
        route.Warnings.ToList().ForEach(terminal.Warn);
        if (route.Line is not RouteLine line)
        {
            static string[] Keys(InventoryEntry entry) => [BridgeIds.Slug(entry.Structure), BridgeIds.Plain(entry)];
            HashSet<string> present = [.. rows.SelectMany(Keys)],
                listed = [.. route.BridgeIds.Select(id => BridgeIds.Slug(id.Text))];
            foreach (Setting absent in route.BridgeIds.Where(id => !present.Contains(BridgeIds.Slug(id.Text))))
            {
                terminal.Warn($"{absent.Where}: no row has the structure number '{absent.Text}'");
            }

            return entry => Keys(entry).Any(listed.Contains);
        }

        if (rows.Count(entry => entry.Place == null) is > 0 and int unplaced)
        {
            terminal.Warn($"{given.Where}: {unplaced} rows have no position, and any of them may lie on the corridor");
        }

        double withinM = within?.Number(new(1, 50_000, "m")) ?? DefaultWithinM;
        return entry => entry.Place is Place place && line.Passes(place, withinM).Count > 0;
    }

    private static void Require(bool present, Setting given, NbiFile file, string what) =>
        _ = present ? 0 : throw new BadInputException($"{given.Where}: {file.Path} has no column of {what}");

    private static string[] Parts(Setting given, string expected) =>
        given.Text.Split(',').Select(Spelled).ToArray() is var parts && !parts.Any(string.IsNullOrWhiteSpace)
            ? parts
            : throw given.Wrong(expected);

    // Words and numbers, each between blanks: "WB-I80" holds " I 80 ", and "I680" does not.
    private static string Spelled(string text) =>
        $" {string.Join(' ', Token().Matches(text.ToUpperInvariant().Replace("U.S.", "US")).Select(token => token.Groups[1].Value is "INTERSTATE" or "IH" ? "I" : token.Groups[1].Value))} ";

    [GeneratedRegex(@"(?:0+(?=[0-9]))?(\p{L}+|[0-9]+)")]
    private static partial Regex Token();

    [GeneratedRegex("(?<= )(COUNTY|PARISH|BOROUGH|CENSUS AREA|MUNICIPIO) $")]
    private static partial Regex CountyKind();
}
