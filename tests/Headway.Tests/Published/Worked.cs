using System.Text.Json.Nodes;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Cli.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Published;

/// <summary>One example bridge, and the values that its source prints.</summary>
internal sealed class Worked(string id, double tolerance)
{
    public Bridge Bridge { get; } = BridgeFile.Read(Repo.Bridge(id));

    public Value Of(string quantity, double published, double ours) => new(quantity, published, ours, tolerance);

    /// <summary>The part of a section with the lowest inventory factor.</summary>
    public Check Check(string name, double xFt, Position position = Position.Interior) =>
        new CalibratedBridge(Bridge, sections: Bridge.Girder.Beam.SectionsAt(xFt))
            .Checks.Where(check => check.Position == position && check.Name.StartsWith(name, StringComparison.Ordinal))
            .MinBy(check => check.Inventory());

    public JsonNode Rate(string name, double xFt) =>
        Command("rate", 5, "--at-ft", $"{xFt}")
            .Single(row => (string)row["girder"] == "interior" && $"{row["limit_state"]} {row["effect"]}" == name);

    /// <summary>The inventory, operating and platoon factors, leaving out those given as null.</summary>
    public Value[] Ratings(string name, double xFt, string where, double? inventory, double? operating, double platoon)
    {
        JsonNode row = Rate(name, xFt);
        return
        [
            .. new[] { ("inventory", inventory), ("operating", operating), ("platoon", platoon) }
                .Where(factor => factor.Item2 != null)
                .Select(factor =>
                    Of($"{name}, {where}: {factor.Item1}", factor.Item2.Value, (double)row[factor.Item1])
                ),
        ];
    }

    /// <summary>The rows of a command for four NRL trucks.</summary>
    public JsonNode[] Command(string command, double headwayFt, params string[] more) =>
        Run.Headway([
            command,
            Repo.Bridge(id),
            "--platoon",
            Repo.Platoon("four-nrl"),
            "--headway-ft",
            $"{headwayFt}",
            "--format",
            "json",
            .. more,
        ]).Rows;
}
