using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Sources;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Gateway.Sources;
using Headway.Hosting.Crossings;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Random and mutated bytes at each parser. MON, status, JSON and the bundle have theirs beside their other tests.</summary>
public class ParserPropertyTests
{
    private const int Trials = 4000;

    private readonly Random random = new(1);

    // Each is a truck of 120,000 kg or more, with its gross weight, which no table clears.
    [Theory]
    [InlineData("       1714 52024 9 512340 3 2120000 72 530021180040000 400040000 130040000")]
    [InlineData("  1714 524 9 512342001200 53312 184004040013400")]
    [InlineData("  1714 524 9 512342001200 53 302 18400 40400 13400")]
    [InlineData("W3100012331202405140906   2700000390000013190000004390000")]
    [InlineData("W|31|s|3|1|2024|05|14|09|06||270000|3|90000|131|90000|43|90000")]
    [InlineData("W31000123312405140906   120003400040400013400")]
    [InlineData("time,speed_mps,gross_kg,axle_kg,spacing_m\n2024-05-14T09:05:12.34Z,20,120000,40000 40000 40000,4 1.3")]
    [InlineData(
        """{"time":"2024-05-14T09:05:12.34Z","speed_mps":20,"gross_kg":120000,"axle_kg":[40000,40000,40000],"spacing_m":[4,1.3]}"""
    )]
    public void No_damage_to_a_heavy_trucks_record_lets_it_proceed(string text)
    {
        byte[][] whole = [.. text.Split('\n').Select(Encoding.ASCII.GetBytes)];
        (var format, int read) = (new WimFormat(), 0);
        Assert.Null(whole.Select(format.Read).ToArray()[^1].Flag);
        foreach (byte[] line in Damaged(whole[^1]))
        {
            WimRecord record = format.Read(line);
            if (record is { Flag: null } && (text[0] != '{' || line.AsSpan().IndexOf("\"gross_kg\""u8) >= 0))
            {
                read++;
                Assert.True(
                    record.MayBeTruck
                        && Make.Corridor.Value.Bridges[1].Look([record.Vehicle]).Verdict >= Verdict.Unknown,
                    Encoding.Latin1.GetString(line)
                );
            }

            // Nor does it upset the detection of a format.
            Assert.True(Record.Exception(() => new WimFormat().Read(line)) is null or FormatException);
        }

        Assert.InRange(read, 10, Trials / 2);
    }

    [Fact]
    public void A_damaged_header_is_refused_or_reads_the_same_weights()
    {
        byte[] row = "2024-05-14T09:05:12.34Z,20,6000,4,9500,1.3,8500"u8.ToArray();
        int read = 0;
        foreach (
            byte[] header in Damaged("time,speed_mps,axle1_kg,spacing1_m,axle2_kg,spacing2_m,axle3_kg"u8.ToArray())
        )
        {
            var format = new WimFormat("csv");
            Assert.True(Record.Exception(() => format.Read(header)) is null or FormatException);
            WimRecord record = format.Read(row);
            read += record.Flag == null ? 1 : 0;
            Assert.True(
                record.Flag != null ? record.MayBeTruck : record.Vehicle.GrossGrams == 24_000_000,
                Encoding.Latin1.GetString(header)
            );
        }

        Assert.InRange(read, 10, Trials / 2);
    }

    [Fact]
    public void Nmea_gives_a_fix_only_under_a_good_checksum_and_only_on_the_earth()
    {
        var parser = new NmeaParser();
        string whole = Drive.Rmc(0, 500);
        int fixes = 0;
        foreach (byte[] body in Damaged(Encoding.ASCII.GetBytes(whole[1..^3])))
        {
            byte sum = body.Aggregate((byte)0, (all, next) => (byte)(all ^ next));
            Fix[] Read(int checksum) =>
                [
                    .. ((byte[])[(byte)'$', .. body, .. Encoding.ASCII.GetBytes($"*{checksum:X2}\r\n")])
                        .Select(parser.Take)
                        .Where(fix => fix is { IsValid: true }),
                ];
            Assert.True(body.Contains((byte)'$') || Read(sum ^ 1).Length == 0);
            Assert.All(Read(sum), fix =>
                Assert.True(
                    ++fixes > 0 && Math.Abs(fix.LatDeg) <= 90 && Math.Abs(fix.LonDeg) <= 180 && fix.HeadingDeg <= 360
                )
            );
        }

        Assert.InRange(fixes, 100, Trials);
    }

    [Fact]
    public void Gpsd_reports_are_refused_or_on_the_earth() =>
        EachIsRefusedOr(
            """{"class":"TPV","mode":3,"time":"2026-05-14T08:00:00.000Z","lat":41.5,"lon":-99.25,"speed":25.1,"track":90.5}""",
            line =>
                GpsdReport.Parse(line) is not { IsValid: true } fix
                || (Math.Abs(fix.LatDeg) <= 90 && Math.Abs(fix.LonDeg) <= 180 && fix.TimeMs >= 0)
        );

    [Fact]
    public void Another_units_separate_never_becomes_proceed() =>
        EachIsRefusedOr(
            """{"id":"u-1","seq":1,"unit":"u","verdict":"separate","headway_m":20.5,"expires":"2026-05-14T08:00:00Z"}""",
            message => new HeardAdvisory("b", message, 0).Entry.Answer.Verdict != Verdict.Proceed
        );

    [Fact]
    public void A_damaged_ack_is_refused_or_answers_only_under_the_right_id() =>
        EachIsRefusedOr("""{"id":"u-100","accepted":true}""", ack =>
        {
            var road = new Road();
            road.Report("p", Make.Status(road.Now, 500, [Make.Semi]));
            road.Site.Acknowledge("p", "mill-creek", ack, road.NowMs);
            return road.Wait(2).Length == 1
                || long.Parse(((string)JsonNode.Parse(Encoding.UTF8.GetString(ack))["id"])[2..]) == 100;
        });

    [Fact]
    public void A_damaged_crossing_is_refused_or_whole()
    {
        var road = new Road();
        road.Weigh(Make.Mon(0, Make.Semi), Make.Mon(1, Make.Semi));
        road.Wait(60);
        EachIsRefusedOr(road.Crossings[0].ToJsonString(), message =>
            LoggedCrossing.Parse(Encoding.Latin1.GetString(message)) is var read
            && read.GapsM.Count == Math.Max(0, read.Trucks.Count - 1)
        );
    }

    [Theory]
    [InlineData("(1.25) can0 18FEEA2F#1F803EFFFFFFFFFF")]
    [InlineData("can0  18FE7000   [8]  FF FF C8 19 FF FF FF FF")]
    public void Stray_can_frames_never_lower_a_declared_weight(string whole)
    {
        int frames = 0;
        foreach (
            CanFrame frame in Damaged(Encoding.ASCII.GetBytes(whole)).Select(CanLog.Parse).Where(frame => frame != null)
        )
        {
            var scale = new AxleScale(new Truck([5_000_000, 9_000_000], [4_000_000]));
            frames += scale.Take(frame, 0) ? 1 : 0;
            Assert.True(
                scale.Weigh(0) is not Truck truck
                    || (truck.AxleGrams(0) >= 5_000_000 && truck.AxleGrams(1) >= 9_000_000)
            );
        }

        Assert.InRange(frames, 100, Trials);
    }

    [Fact]
    public void A_damaged_exact_model_is_refused_or_answers_within_the_bridges_length()
    {
        var model = new ExactModel(
            Beam.FromSpans([60, 80]),
            [new(new(0, 0.4), false, 1, [(900, "moment")]), new(new(1, 0), true, 1, [(90, "shear")])]
        );
        int refused = 0;
        foreach (byte[] bytes in Damaged(model.ToBytes()))
        {
            Exception error = Record.Exception(() =>
            {
                var read = ExactModel.Read(bytes, 0, bytes.Length, 1);
                Assert.InRange(
                    read.LeastSteps(0, [Make.Semi, Make.Semi], 1).Steps ?? 5,
                    5,
                    Math.Max(5, read.Beam.LengthFt + 1)
                );
            });
            Assert.True(error is null or InvalidDataException, $"{error}");
            refused += error == null ? 0 : 1;
        }

        Assert.InRange(refused, Trials / 2, Trials - 50);
    }

    [Fact]
    public async Task An_endless_line_is_cut_and_cannot_pass_for_a_record()
    {
        byte[] bytes = Encoding.ASCII.GetBytes(Make.Mon(0, Make.Semi) + new string(' ', 1_000_000) + "\n");
        Line line = Assert.Single(
            await LineReader
                .ReadAsync(new MemoryStream(bytes), false, TestContext.Current.CancellationToken)
                .ToArrayAsync(TestContext.Current.CancellationToken)
        );
        Assert.Equal(
            (LineCutter.MostLength + 1, "extra-axles"),
            (line.Text.Length, new WimFormat().Read(line.Text).Flag)
        );
    }

    private void EachIsRefusedOr(string whole, Func<byte[], bool> holds)
    {
        int refused = 0;
        foreach (byte[] bytes in Damaged(Encoding.ASCII.GetBytes(whole)))
        {
            Exception error = Record.Exception(() => Assert.True(holds(bytes)));
            Assert.True(error is null or InputException, $"{Encoding.Latin1.GetString(bytes)}: {error}");
            refused += error == null ? 0 : 1;
        }

        Assert.InRange(refused, Trials / 4, Trials - 20);
    }

    // One in five is noise alone.
    private IEnumerable<byte[]> Damaged(byte[] whole) =>
        Enumerable
            .Range(0, Trials)
            .Select(trial =>
                trial % 5 > 0
                    ? random.Mutated(whole)
                    : [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ => (byte)random.Next(256))]
            )
            .Where(bytes => bytes.Length > 0);
}
