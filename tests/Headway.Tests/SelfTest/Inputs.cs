using System.Text.Json.Nodes;
using Headway.Calibration.Analysis;
using Headway.Cli.Files;
using Headway.SelfTest;
using Headway.Tests.Support;

namespace Headway.Tests.SelfTest;

/// <summary>What the self-test is recorded from: the examples, and lines written for it.</summary>
internal static class Inputs
{
    public const string Semi = """{"axle_kg":[5400,7700,7700,7700,7700],"spacing_m":[4.877,1.311,9.754,1.25]}""";
    public const string OneSemi = $$"""{"trucks":[{{Semi}}]}""";

    public static string[] Mon { get; } = File.ReadAllLines(Repo.File("examples/traffic.mon"));

    public static string[] Nmea { get; } = File.ReadAllLines(Repo.File("examples/drive.nmea"));

    /// <summary>A simple span, and a continuous bridge whose name has characters of two, three and four bytes.</summary>
    public static byte[] Bundle() =>
        Make.Bundle(
            [],
            Make.Calibrated(Repo.File("examples/corridor/mill-creek.toml")),
            new CalibratedBridge(
                BridgeFile.Read(Repo.File("examples/corridor/rail-overpass.toml")) with
                {
                    Name = "Peña – 橋 🌉",
                }
            )
        ).Bytes;

    public static Recording[] Record(byte[] bundle) =>
        [
            .. ParserScripts
                .All()
                .Concat(AdviceScripts.All())
                .Concat(UnitScripts.All())
                .Select(script => script.Record(bundle)),
        ];

    public static string Platoon(string id) => JsonNode.Parse(File.ReadAllText(Repo.Platoon(id))).ToJsonString();

    /// <summary>A status so many metres west of mill-creek, at the script's present time.</summary>
    public static string Status(
        Script script,
        double westM,
        string trucks,
        string more = "",
        int heading = 90,
        double lat = 41
    ) =>
        $$"""{"time":"{{script.Now:yyyy-MM-ddTHH:mm:ss.f}}Z","lat":{{lat}},"lon":{{-99 - (westM / 84_135):0.000000}},"heading_deg":{{heading}},"speed_mps":25,{{more}}"trucks":[{{trucks}}]}""";
}
