using Headway.Calibration.Bridges;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads a bridge file (docs/bridge-file.md).</summary>
public static class BridgeFile
{
    private const int MostNameLength = 200;

    public static Bridge Read(string path) => Parse(path, UserFile.ReadBytes(path));

    public static Bridge Parse(string path, byte[] content)
    {
        if (Bundle.StartsLikeOne(content))
        {
            throw new BadInputException($"{path}: expected a bridge file, found a bundle");
        }

        TomlNode root = TomlNode.Parse(path, UserFile.Decode(content))
            .Only("id", "name", "spans_ft", "ei", "girders_checked", "deck", "loads", "girder", "location", "criteria");
        TomlNode id = root.Require("id", Ids.Rule);
        string name = root["name"]?.Text() ?? id.Text();
        return new Bridge(
            Ids.IsValid(id.Text()) ? id.Text() : throw id.Wrong(Ids.Rule),
            name.Length <= MostNameLength ? name : throw root["name"]!.Fault($"expected at most {MostNameLength} characters, found {name.Length}"),
            GirderReader.Read(root),
            root["criteria"] is { } criteria ? ReadCriteria(criteria) : new Criteria(),
            root["location"] is { } location ? ReadLocation(location) : null);
    }

    private static Criteria ReadCriteria(TomlNode table)
    {
        table.Only("beta_strength_i", "beta_service_ii", "beta_service_iii", "adtt", "crossings_per_day");
        var defaults = new Criteria();
        return new Criteria
        {
            BetaStrengthI = table.Number("beta_strength_i", new(1.5, 5), defaults.BetaStrengthI),
            BetaServiceII = table.Number("beta_service_ii", new(0, 5), defaults.BetaServiceII),
            BetaServiceIII = table.Number("beta_service_iii", new(-1.5, 5), defaults.BetaServiceIII),
            Adtt = (int)table.Number("adtt", new(0, 100_000, Whole: true), defaults.Adtt),
            CrossingsPerDay = (int)table.Number("crossings_per_day", new(1, 100_000, Whole: true), defaults.CrossingsPerDay),
        };
    }

    private static Location ReadLocation(TomlNode table)
    {
        table.Only("lat", "lon", "bearing_deg", "approach_m");
        return new Location(
            (int)Math.Round(table.Number("lat", new(-90, 90, "degrees")) * 1e7),
            (int)Math.Round(table.Number("lon", new(-180, 180, "degrees")) * 1e7),
            table["bearing_deg"] is { } bearing ? (int)Math.Round(bearing.Number(new(0, 360, "degrees")) * 10) : Location.BothWays,
            (int)Math.Ceiling(table.Number("approach_m", new(50, 20_000, "m"), 1500)));
    }
}
