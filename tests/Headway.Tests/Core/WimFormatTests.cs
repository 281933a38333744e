using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Wim;
using Headway.Gateway.Sources;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public sealed class WimFormatTests : IDisposable
{
    private const string Tmg = "W3100012331202405140909   0800000512000016017000004317000032017000004117000";

    private const string Json =
        """{"time": "2026-01-31T08:00:00.25Z", "speed_mps": 25, "axle_kg": [9000, 12000, 12000], "spacing_m": [4.6, 1.3]}""";
    private const string Header = "site,time,class,speed_kmh,axle_kg,spacing_m",
        Row = "Mill Creek EB,2026-01-31T08:00:00.25Z,Single unit,90,9000 12000 12000,4.6 1.3";

    private readonly Scratch scratch = new();

    /// <summary>One truck, written out from each format's description: 6000, 9500 and 8500 kg at 4.0 and 1.3 m, 20 m/s, lane 2.</summary>
    public static TheoryData<string> OneTruck { get; } =
    [
        "  1714 524 9 51234200 240 53312 18 6040 9513 85 0  0 0  0 0  0 0  0 0  0 0  0",
        "  1714 524 9 51234200 240 53 302 18 60 40 95 13 85  0  0  0",
        """{"time": "2024-05-14T09:05:12.34Z", "lane": 2, "speed_mps": 20, "axle_kg": [6000, 9500, 8500], "spacing_m": [4, 1.3], "class": 6}""",
        "time,lane,speed_mps,axle_kg,spacing_m,flags\n2024-05-14T09:05:12.340Z,2,20,6000 9500 8500,4 1.3,",
        "time,lane,speed_mps,axle_kg,spacing_m\n2024-05-14T09:05:12.340Z,2,20,\"[6000, 9500,8500]\",4;1.3",
        "time,lane,speed_mps,axle_kg,spacing_m\n2024-05-14T09:05:12.340Z,2,2.0E+01,6e+03 9.5E+03 8500,4 13e-01",
        "Site 12\n\"Speed (km/h)\";Lane;Date;Time;Axle 1 (t);Axle 2 (t);Axle 3 (t);Axle 4 (t);Spacing 1-2 (cm);Spacing 2-3 (cm);Spacing 3-4 (cm)\n72;2;2024-05-14;9:05:12.34;6;9,5;8,5;;400;130;",
        "note\tyear\tmonth\tday\thour\tminute\tsecond\tlane\tspeed_kph\tGVW_kg\tw1_kg\tw2_kg\tw3_kg\ts1_mm\ts2_mm\n\"a\tb\"\t2024\t5\t14\t9\t5\t12.34\t2\t72\t24000\t6000\t9500\t8500\t4000\t1300",
    ];

    [Theory]
    [MemberData(nameof(OneTruck))]
    public void Each_format_is_detected_and_gives_the_same_truck(string text) => AssertIsTheTruck(Decode(text));

    [Theory]
    [InlineData(
        "20240514090512 34 2 072 3 060 095 085 040 013",
        """
            year = { column = 1, width = 4 }
            month = { column = 5, width = 2 }
            day = { column = 7, width = 2 }
            hour = { column = 9, width = 2 }
            minute = { column = 11, width = 2 }
            second = { column = 13, width = 2 }
            fraction_ms = { column = 16, width = 2, scale = 10 }
            lane = { column = 19, width = 1 }
            speed_kmh = { column = 21, width = 3 }
            axles = { column = 25, width = 1 }
            axle_t = { column = 27, width = 3, step = 4, count = 3, scale = 0.1 }
            spacing_m = { column = 39, width = 3, step = 4, scale = 0.1 }
            """
    )]
    [InlineData(
        "  1715677512.34   2  20 24000  6000 4 9500 1.3 8500",
        """
            delimiter = " "
            time = { column = 1 }
            lane = { column = 2 }
            speed_mps = { column = 3 }
            gross_kg = { column = 4 }
            axle_kg = { column = 5, step = 2 }
            spacing_m = { column = 6, step = 2 }
            """
    )]
    public void A_layout_describes_another_vendors_line(string line, string layout) =>
        AssertIsTheTruck(Decode(line, "--config", scratch.Write("unit.toml", "[wim_layout]\n" + layout)));

    [Theory]
    [InlineData(Tmg, 0.45359237 * 12_000, 4.8768)]
    [InlineData(
        "W|31|long-station|3|1|2024|05|14|09|09||80000|5|12000|160|17000|43|17000|320|17000|41|17000",
        0.45359237 * 12_000,
        4.8768
    )]
    [InlineData("W31000123312405140909   036205054049077013077098077012077", 5400, 4.9)]
    public void Tmg_records_have_an_hour_no_speed_and_a_notice(string line, double steerKg, double firstSpacingM)
    {
        string day = line.Contains("2024") ? "W310001233120240514" : "W3100012331240514";
        Run run = Run.GatewayWithInput($"{day}08 d\n{line}\n{day}10 m\n", "decode", "-", "--format", "json");
        JsonNode row = Assert.Single(run.Rows);
        Assert.Equal(
            ("2024-05-14T09:00:00.000Z", null, 5, firstSpacingM),
            ((string)row["time"], row["speed_mps"], row["axle_kg"].AsArray().Count, (double)row["spacing_m"][0])
        );
        Assert.InRange((double)row["axle_kg"][0], steerKg, steerKg + 0.001);
        Assert.Contains("one by one", run.Error);
    }

    [Fact]
    public void Tmg_trucks_are_judged_one_by_one()
    {
        JsonNode advisory = Assert.Single(
            new Road().Weigh(Tmg, Tmg, Tmg.Replace("080000", "252000").Replace("17000", "60000"), Tmg)
        );
        Assert.Equal(("stop", 1), ((string)advisory["verdict"], (int)advisory["trucks"]));
    }

    [Theory]
    [InlineData("time,speed_mps,axle1,axle2,spacing1", "axle1: expected a unit")]
    [InlineData("time,speed,axle1_kg,axle2_kg,spacing1_m", "speed_mps")]
    [InlineData("time,speed_mps,axle1_kg,axle3_kg,spacing1_m", "none missing")]
    [InlineData("time,speed_mps,steer_kg,axle1_kg,axle2_kg,spacing1_m", "steer_kg: expected an axle's weight")]
    [InlineData("time,speed_mps,axle1_left_kg,axle1_right_kg,spacing1_m", "axle1_left_kg")]
    [InlineData("time,speed_mps,axle1_kg,axle1_lb,spacing1_m", "expected once")]
    [InlineData("time,speed_mps,Axle 1 (10 kg),Axle 2 (10 kg),spacing1_m", "[wim_layout]")]
    [InlineData("time,speed_mps,axle1_100kg,axle2_100kg,spacing1_m", "multiplier")]
    [InlineData("time,speed_mps,axle1_kg,axle2_kg,Spacing 1 (0.1 ft)", "multiplier")]
    [InlineData("time,speed_mps,axle1_kg,axle2_kg,Spacing 1 (2 ft)", "multiplier")]
    [InlineData("time,speed_mps,axle1_kg,axle2_kg,Spacing 1 (tenths ft)", "multiplier")]
    [InlineData("time,speed_mps,axle_kg,spacing_0.1_ft", "multiplier")]
    [InlineData("time,Speed (0.1 mph),axle_kg,spacing_m", "multiplier")]
    [InlineData("time,speed_mps,gross_100_kg,axle_kg,spacing_m", "multiplier")]
    public void A_header_that_could_be_misread_is_refused(string header, string problem) =>
        Run.Gateway("decode", scratch.Write("a.csv", header + "\n")).AssertRefused("a.csv:1: ", problem);

    [Theory]
    [InlineData("speed_mph = ", "speed_knots = ", "unit.toml:9: wim_layout.speed_knots: unknown key")]
    [InlineData("axles = { column = 6 }", "", "expected a field for axles, or for the gross weight")]
    [InlineData("step = 2, scale", "scale", "axle_lb.step: missing")]
    public void So_is_a_faulty_layout(string good, string bad, string problem) =>
        Run.Gateway(
                "decode",
                Repo.File("examples/vendor-wim.txt"),
                "--config",
                scratch.Write("unit.toml", File.ReadAllText(Repo.File("examples/wim-layout.toml")).Replace(good, bad))
            )
            .AssertRefused(problem);

    [Theory]
    [InlineData("2024-05-14T09:05:12.3Z,20,6000,4,9500", "cut-short")]
    [InlineData("2024-05-14T09:05:12.3Z,20,6000,4,9500,1.3,", "extra-axles")]
    [InlineData("2024-05-14T09:05:12.3Z,20,6000,4,9500,1.3,8500,1.3,8500", "extra-axles")]
    [InlineData("2024-05-14T09:05:12.3Z,20,6000,4,,1.3,8500", "bad-weight")]
    [InlineData("2024-05-14T09:05:12.3Z,20,\"6,00,0\",4,9500,1.3,8500", "bad-weight")]
    [InlineData("05/04/2024 09:05:12,20,6000,4,9500,1.3,8500", "bad-time")]
    [InlineData("080059,20,6000,4,9500,1.3,8500", "bad-time")]
    [InlineData("946684799,20,6000,4,9500,1.3,8500", "bad-time")]
    public void A_faulty_row_makes_its_group_unknown(string row, string flag) =>
        Assert.Contains(
            flag,
            (string)
                new Road().Weigh(
                    "time,speed_mps,axle1_kg,spacing1_m,axle2_kg,spacing2_m,axle3_kg",
                    "2024-05-14T09:05:11.0Z,20,6000,4,9500,1.3,8500",
                    row
                )[^1]["reason"]
        );

    // A value on a threshold passes, and one just beyond it does not.
    [Theory]
    [InlineData("4,2,35", "5,3.4", 10, "")]
    [InlineData("4,1.99,35", "5,3.4", 100, "low-axle")]
    [InlineData("3.99,2,35", "5,3.4", 60, "low-steering-axle")]
    [InlineData("4,2,35.01", "5,3.4", 60, "heavy-axle")]
    [InlineData("4,2,35", "4.99,3.4", 60, "short-spacing")]
    [InlineData("4,2,35", "5,3.39", 60, "short-spacing")]
    [InlineData("4,2,35", "61,60", 60, "odd-length")]
    [InlineData("4,2,35", "5,3.4", 9.9, "odd-speed")]
    [InlineData("4,2,35", "5,3.4", 100.1, "odd-speed")]
    [InlineData("25,25.1", "15", 60, "permit-weight")]
    [InlineData("15,15,15,15,15,15,15", "9,9,9,9,9,9", 60, "permit-weight")]
    [InlineData("4,4,3", "9,9", 60, "light-gross")]
    public void Screening_rules_flag_a_record(string kip, string feet, double mph, string flags) =>
        Assert.Equal(
            flags,
            string.Join(
                ',',
                Decode(
                    $$"""{"time": "2024-05-14T09:00:00.0Z", "speed_mps": {{mph * 0.44704}}, "axle_kip": [{{kip}}], "spacing_ft": [{{feet}}]}"""
                )[0]
                    ["flags"]
                    .AsArray()
            )
        );

    [Fact]
    public void So_do_order_and_overlap_in_a_lane()
    {
        AxleTrain semi = Make.Semi;
        JsonNode[] rows = Decode(
            string.Join(
                '\n',
                Make.Mon(10, semi),
                Make.Mon(10.1, semi, lane: 2),
                Make.Mon(10.5, semi),
                Make.Mon(5, semi)
            )
        );
        Assert.Equal(["", "", "overlap", "out-of-order"], rows.Select(row => string.Join(',', row["flags"].AsArray())));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void What_decode_prints_reads_back_the_same(string format)
    {
        string recording = Repo.Recording("wim/btls-simulated.mon"),
            printed = Run.Gateway("decode", recording, "--format", format).Out;
        Assert.Equal(printed, Run.GatewayWithInput(printed, "decode", "-", "--format", format).Out);
        Assert.InRange(printed.Count('\n'), 3000, 3001);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void Faults_and_whole_seconds_read_back_too(string format)
    {
        string[] lines =
        [
            Json.Replace(".25Z", "Z"),
            With("\"lane\": 99"),
            With("\"lane\": 99").Replace(": 25", ": 0"),
            With("\"gross_kg\": 60000"),
            Json[50..],
            With("\"direction\": 77"),
        ];
        string printed = Run.GatewayWithInput(string.Join('\n', lines) + "\n", "decode", "-", "--format", format).Out;
        JsonNode[] rows = Decode(printed);
        Assert.Equal(
            ["", "bad-lane", "bad-speed", "gross-mismatch", "not-json", "bad-lane"],
            rows.Select(row => string.Join(',', row["flags"].AsArray()))
        );
        Assert.Equal(("2026-01-31T08:00:00Z", null, null), ((string)rows[0]["time"], rows[1]["lane"], rows[2]["lane"]));

        JsonNode hourly = Assert.Single(
            Decode(Run.GatewayWithInput(Tmg + "\n", "decode", "-", "--format", format).Out)
        );
        Assert.Equal("hour-only", string.Join(',', hourly["flags"].AsArray()));
    }

    [Theory]
    [InlineData("bad-lane")]
    [InlineData("bad-time")]
    [InlineData("cut-short")]
    [InlineData("light-axle")]
    public void A_fault_that_comes_with_a_record_stands(string flag)
    {
        Assert.Equal(flag, Last(With($"\"flags\": [\"{flag}\"]")).Flag);
        Assert.Equal(flag, Last(Header + ",flags", $"{Row},{flag} overlap").Flag);
    }

    [Fact]
    public void Json_that_has_lost_its_head_or_tail_may_be_a_truck() =>
        Assert.All(Enumerable.Range(1, Json.Length - 1), cut =>
            Assert.All([Last(Json, Json[cut..]), Last(Json, Json[..cut]), Last(Json[cut..])], record =>
                Assert.True(record is { Flag: not null, MayBeTruck: true })
            )
        );

    [Theory]
    [InlineData(Header, "Mill Creek EB,,Single unit,90,9000 12000 12000,4.6 1.3", true)]
    [InlineData(Header, "Mill Creek EB,,Single unit,,,", true)]
    [InlineData(Header, "Mill Creek EB,2026-01-3", true)]
    [InlineData(Header, "ingle unit,90,9000 12000 12000,4.6 1.3", true)]
    [InlineData(Header, Header, false)]
    [InlineData(Header, "Site 12, May 14, 2024", false)]
    [InlineData(Header, "# lanes 1,2", false)]
    [InlineData(Header, "NO CARRIER", false)]
    [InlineData(Json, "[INFO] Site 12, restarted", false)]
    [InlineData(Tmg, "X3100012331202405140909   0800000512000016017000004317000032017000004117000", true)]
    [InlineData(Tmg, "Station report for May 2024", false)]
    [InlineData(
        "W|31|s|3|1|2024|05|14|09|06||30000|2|10000|131|20000",
        "ation|3|1|2024|05|14|09|06||30000|2|10000|131|20000",
        true
    )]
    public void A_damaged_record_is_told_from_a_title(string before, string line, bool mayBeTruck) =>
        Assert.Equal(mayBeTruck, Last(before, line) is { MayBeTruck: true });

    // 33,000 kg is 72,753 lb.
    [Theory]
    [InlineData("\"gross_kip\": 140", "gross-mismatch")]
    [InlineData("\"gross_lb\": 140000", "gross-mismatch")]
    [InlineData("\"GVW_t\": 60", "gross-mismatch")]
    [InlineData("\"gross_kg\": 33000, \"gross_lb\": \"heavy\"", "gross-mismatch")]
    [InlineData("\"axles\": 5", "cut-short")]
    [InlineData("\"axles\": 2", "extra-axles")]
    [InlineData("\"axles\": 3.5", "bad-axle-count")]
    [InlineData("\"axles\": 3, \"gross_lb\": 72753, \"gross_kip\": 72.75, \"gross_kg\": null", null)]
    public void Json_is_checked_against_its_count_and_gross_weight(string fields, string flag) =>
        Assert.Equal(flag, Last(With(fields)).Flag);

    // 1% over the sum of 9000, 12,000 and 12,000 kg. Four fields in whole kilograms round by 2 kg at most.
    [Theory]
    [InlineData(Header + ",gross_kg\n" + Row + ",33330", 9090, 12_120)]
    [InlineData(Header + ",gross_kg\n" + Row + ",32670", 9000, 12_000)]
    [InlineData(
        """{"time": "2026-01-31T08:00:00Z", "speed_mps": 25, "axle_kg": [9000, 12000, 12000], "spacing_m": [4.6, 1.3], "gross_t": 33.33}""",
        9090,
        12_120
    )]
    [InlineData("       1714 52024 9 512340 3 2 33330 72 5300211800 9000 400012000 130012000", 9090, 12_120)]
    [InlineData("       1714 52024 9 512340 3 2 33002 72 5300211800 9000 400012000 130012000", 9000, 12_000)]
    public void A_gross_weight_over_the_sum_raises_the_axles(string text, double steerKg, double driveKg) =>
        Assert.Equal([steerKg, driveKg, driveKg], Assert.Single(Decode(text))["axle_kg"].AsArray().GetValues<double>());

    public void Dispose() => scratch.Dispose();

    private static string With(string fields) => $"{Json[..^1]}, {fields}}}";

    private static WimRecord Last(params string[] lines) =>
        lines.Select(Encoding.ASCII.GetBytes).Select(new WimFormat().Read).ToArray()[^1];

    private static void AssertIsTheTruck(JsonNode[] rows)
    {
        JsonNode row = Assert.Single(rows);
        Assert.Equal(
            ("2024-05-14T09:05:12.340Z", 2, 20.0, 0),
            ((string)row["time"], (int)row["lane"], (double)row["speed_mps"], row["flags"].AsArray().Count)
        );
        Assert.Equal(
            [6000, 9500, 8500, 4, 1.3],
            [.. row["axle_kg"].AsArray().GetValues<double>(), .. row["spacing_m"].AsArray().GetValues<double>()]
        );
    }

    private JsonNode[] Decode(string text, params string[] options) =>
        Run.Gateway(["decode", scratch.Write("records.txt", text), "--format", "json", .. options]).Rows;
}
