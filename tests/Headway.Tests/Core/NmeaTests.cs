using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Gps;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public class NmeaTests
{
    // The counts of valid fixes are those that come with the recordings.
    private static readonly (string Name, int Valid)[] Logs =
    [
        ("beidou-bd", 5),
        ("bt451", 13),
        ("firefly-II", 23),
        ("gp-320fw-2019-04-07-coldboot", 1),
        ("mtk-3301", 4),
        ("nmea-rtk", 122),
        ("quectel-eg25-g", 23),
        ("ublox-lea-5q", 0),
        ("ublox-neo-m9n-nmea", 61),
        ("ublox-zed-f9r", 30),
    ];

    [Fact]
    public void Every_log_agrees_with_gpsd()
    {
        int matched = 0;
        foreach ((string name, int valid) in Logs)
        {
            JsonNode[] rows = Run.Gateway("decode", Repo.Recording($"nmea/{name}.log"), "--format", "json").Rows;
            Assert.Equal((name, valid), (name, rows.Length));
            Dictionary<string, JsonNode> reports = Reports(name)
                .Select(line => JsonNode.Parse(line))
                .Where(report => report["time"] != null && report["lat"] != null)
                .GroupBy(report => (string)report["time"])
                .ToDictionary(same => same.Key, same => same.Last());
            foreach (JsonNode row in rows.Where(row => reports.ContainsKey((string)row["time"])))
            {
                JsonNode report = reports[(string)row["time"]];
                Assert.Equal((double)report["lat"], (double)row["lat"], 1e-8);
                Assert.Equal((double)report["lon"], (double)row["lon"], 1e-8);
                Assert.Equal((double)report["speed"], (double)row["speed_mps"], 0.001);
                matched++;
            }
        }

        Assert.Equal(277, matched);
    }

    [Fact]
    public void Gpsds_own_reports_read_the_same_as_its_input()
    {
        static IEnumerable<string> Places(Run run) =>
            run.Rows.Select(row => $"{row["time"]} {(double)row["lat"]:F6} {(double)row["lon"]:F6}").Distinct();
        string[] direct =
        [
            .. Places(Run.Gateway("decode", Repo.Recording("nmea/ublox-zed-f9r.log"), "--format", "json")),
        ];
        Assert.Equal(30, direct.Length);

        // gpsd gives no timed report of the first second.
        Assert.Equal(
            direct[1..],
            Places(Run.GatewayWithInput(string.Join('\n', Reports("ublox-zed-f9r")), "decode", "-", "--format", "json"))
        );
    }

    [Theory]
    [InlineData("GPRMC,120000,A,3330.000,S,07045.000,W,10,45,140526,,,D", true)]
    [InlineData("GPRMC,120000,A,3330.000,S,07045.000,W,10,45,140526,,,A,V", true)]
    [InlineData("GPRMC,120000,A,3330.000,S,07045.000,W,,,220899,,", true)]
    [InlineData("GPRMC,120000,V,3330.000,S,07045.000,W,10,45,140526,,,A", false)]
    [InlineData("GPRMC,120000,A,3330.000,S,07045.000,W,10,45,140526,,,E", false)]
    [InlineData("GPRMC,120000,A,3330.000,S,07045.000,W,10,45,140526,,,S", false)]
    [InlineData("GPRMC,120000,A,8960.000,S,07045.000,W,10,45,140526,,,A", false)]
    [InlineData("GPRMC,120000,A,3330.000,,07045.000,W,10,45,140526,,,A", false)]
    [InlineData("GPRMC,120000,A,0000.000,N,00000.000,E,10,45,140526,,,A", false)]
    public void Only_a_real_position_is_valid_whatever_its_date(string body, bool valid)
    {
        Fix fix = Encoding.ASCII.GetBytes(Drive.Sentence(body)).Select(new NmeaParser().Take).ToArray()[^1];
        Assert.Equal(valid, fix.IsValid);
        Assert.True(!valid || (fix.LatDeg, fix.LonDeg) == (-33.5, -70.75));
    }

    [Fact]
    public void Noise_and_torn_sentences_cost_no_whole_one()
    {
        using var scratch = new Scratch();
        var (random, log) = (new Random(1), new List<byte>());
        for (int second = 0; second < 200; second++)
        {
            byte[] noise = new byte[random.Pick([0, 40, 20_000])];
            random.NextBytes(noise);
            log.AddRange([
                .. noise.Where(next => next is not (10 or 13)),
                .. Encoding.ASCII.GetBytes(Drive.Rmc(0, 0)[..random.Next(60)] + Drive.Rmc(second, 100)),
            ]);
        }

        Assert.Equal(200, Run.Gateway("decode", scratch.Write("noisy.log", [.. log]), "--format", "json").Rows.Length);
    }

    private static IEnumerable<string> Reports(string name) =>
        File.ReadLines(Repo.Recording($"nmea/{name}.log.chk"), Encoding.Latin1)
            .Where(line => line.Contains("\"class\":\"TPV\"", StringComparison.Ordinal))
            .Select(line => line[line.IndexOf('{')..]);
}
