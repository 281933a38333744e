using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads a bridge file (docs/bridge-file.md).</summary>
public static class BridgeFile
{
    private const int MostNameLength = 200;
    private const int MostStructures = 100;

    public static Bridge Read(string path) => Parse(path, UserFile.ReadBytes(path));

    /// <summary>For work on a bridge's own sections, which an inventory row does not give.</summary>
    internal static Bridge ReadAnalysable(string path) =>
        Read(path) switch
        {
            { Girder.HasCapacities: true } bridge => bridge,
            { Girder.Basis: Basis basis } => throw new BadInputException(
                $"{path}: {(basis == Basis.Screening ? "its basis is screening" : "it gives only the owner's rating")}, "
                    + "so it has no sections to analyse; use check, table or report, or describe its girder (headway new)"
            ),
        };

    /// <summary>The files that arguments name, each once. A folder stands for its own *.toml files.</summary>
    public static IEnumerable<string> PathsIn(IEnumerable<string> arguments) =>
        arguments
            .SelectMany(path =>
            {
                string[] files = Directory.Exists(path)
                    ?
                    [
                        .. Directory
                            .EnumerateFiles(
                                path,
                                "*.toml",
                                new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
                            )
                            .Order(StringComparer.Ordinal),
                    ]
                    : [path];
                return files.Length > 0
                    ? files
                    : throw new BadInputException($"{path}: expected a folder with *.toml bridge files, found none");
            })
            .DistinctBy(path => path.Length == 0 ? path : Path.GetFullPath(path));

    public static Bridge Parse(string path, byte[] content)
    {
        if (Bundle.StartsLikeOne(content))
        {
            throw new BadInputException($"{path}: expected a bridge file, found a bundle");
        }

        TomlNode root = TomlNode
            .Parse(path, UserFile.Decode(content))
            .Only(
                "id",
                "name",
                "basis",
                "structure",
                "open_to_legal_loads",
                "legal",
                "inventory",
                "rating",
                "spans_ft",
                "ei",
                "skew_deg",
                "skew_correction",
                "frequency_hz",
                "girders_checked",
                "deck",
                "loads",
                "girder",
                "location",
                "criteria",
                "fatigue"
            );
        TomlNode id = root.Require("id", Ids.Rule);
        if (!Ids.IsValid(id.Text()))
        {
            throw id.Wrong(Ids.Rule);
        }

        bool? isOpen = root["open_to_legal_loads"]?.Flag();
        LegalLoads legal = root["legal"] is { } limits ? LegalReader.Read(limits) : LegalLoads.Federal;
        Girder girder = ReadGirder(root, isOpen == true, legal);
        return new Bridge(
            id.Text(),
            ShortText(root["name"] ?? id),
            girder,
            root["criteria"] is { } criteria
                ? ReadCriteria(criteria)
                : new Criteria { ByLoadFactors = !girder.HasCapacities },
            root["location"] is { } location ? ReadLocation(location) : null
        )
        {
            Fatigue = root["fatigue"] is { } fatigue ? FatigueReader.Read(fatigue, girder) : new(),
            MeasuredHz = root["frequency_hz"]?.Number(new(0.2, 50, "Hz")),
            Structures = root["structure"] is { } structure ? ReadStructures(structure) : [],
            Road = root["location"]?["road"] is { } road ? ShortText(road) : null,
            Legal = legal,
            OpenToLegalLoads = isOpen,
            Restriction = isOpen == false ? Refusal.SaidByOwner : null,
        };
    }

    private static Girder ReadGirder(TomlNode root, bool isOpen, LegalLoads legal)
    {
        if ((root["basis"] ?? root["inventory"]) != null)
        {
            return ScreeningReader.Read(root, isOpen, legal);
        }

        return root["rating"] != null ? OwnerSheetReader.Read(root, isOpen, legal) : GirderReader.Read(root);
    }

    private static string[] ReadStructures(TomlNode structure) =>
        structure.IsList
            ? [.. structure.Items(1, MostStructures, "structure numbers, each in quotes").Select(ShortText)]
            : [ShortText(structure)];

    private static string ShortText(TomlNode node) =>
        node.Text() is { Length: <= MostNameLength } text
            ? text
            : throw node.Fault($"expected at most {MostNameLength} characters, found {node.Text().Length}");

    private static Criteria ReadCriteria(TomlNode table)
    {
        table.Only("method", "beta_strength_i", "beta_service_ii", "beta_service_iii", "adtt", "crossings_per_day");
        bool byFactors = table["method"]?.Choice(["reliability", "load-factors"]) == 1;
        if (
            byFactors
            && (table["beta_strength_i"] ?? table["beta_service_ii"] ?? table["beta_service_iii"]) is { } unused
        )
        {
            throw unused.Fault(
                "has no effect with method = \"load-factors\", whose factors were calibrated to the default betas"
            );
        }

        var defaults = new Criteria();
        return new Criteria
        {
            ByLoadFactors = byFactors,
            BetaStrengthI = table.Number("beta_strength_i", new(1.5, 5), defaults.BetaStrengthI),
            BetaServiceII = table.Number("beta_service_ii", new(0, 5), defaults.BetaServiceII),
            BetaServiceIII = table.Number("beta_service_iii", new(-1.5, 5), defaults.BetaServiceIII),
            Adtt = (int)table.Number("adtt", new(0, 100_000, Whole: true), defaults.Adtt),
            CrossingsPerDay = (int)
                table.Number(
                    "crossings_per_day",
                    new(
                        1,
                        byFactors ? defaults.CrossingsPerDay : 100_000,
                        byFactors ? "(the range of the published load factors)" : "",
                        Whole: true
                    ),
                    defaults.CrossingsPerDay
                ),
        };
    }

    private static Location ReadLocation(TomlNode table)
    {
        table.Only("lat", "lon", "bearing_deg", "approach_m", "road");
        return new Location(
            (int)Math.Round(table.Number("lat", new(-90, 90, "degrees")) * 1e7),
            (int)Math.Round(table.Number("lon", new(-180, 180, "degrees")) * 1e7),
            table["bearing_deg"] is { } bearing
                ? (int)Math.Round(bearing.Number(new(0, 360, "degrees")) * 10)
                : Location.BothWays,
            (int)Math.Ceiling(table.Number("approach_m", new(50, 20_000, "m"), 1500))
        );
    }
}
