using System.Text;
using System.Text.Json.Nodes;
using Headway.Gateway.Sources;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

/// <summary>One truck of 5,443 and 17,700 kg, as people and spreadsheets save it.</summary>
public sealed class OrdinaryWimTests : IDisposable
{
    private const string Header = "time;speed_kmh;axle1_kg;axle2_kg;spacing1_m\n",
        Time = "2026-05-14T20:00:01Z";
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(Header + Time + ";90;5.443;17.700;4,88")]
    [InlineData(Header + Time + ";90;5 443;17\u202F700;4,88")]
    [InlineData(Header + Time + ";90;5'443;17'700.0;4.88")]
    [InlineData(Header + Time + ";90 km/h;5443 kg;17700KG;4,88 m")]
    [InlineData(Header + Time + ";９０;５４４３;17700;4.88")]
    [InlineData(
        Header + ";km/h;kg;(kg);m\n----;----;--;--;--\n" + Time + ";90;5443;17700;4.88\nTotal;90;5443;17700;4.88"
    )]
    [InlineData(Header + ";-;kg;kg;m\n;;;;\n" + Time + ";90;5443;17700;4.88\n\"\"; ;;;\n")]
    [InlineData("time,speed_kmh,axle1_kg,axle2_kg,spacing1_m\n" + Time + ",90,\"5,443\",\"17,700\",4.88")]
    [InlineData("time,speed_kmh,axle1_kg,axle2_kg,spacing1_mm\n" + Time + ",90,\"5,443\",\"17,700\",\"4,880\"")]
    [InlineData("time;speed_kmh;axle1_kg;axle2_kg;spacing1_mm\n" + Time + ";90;5.443;17.700;4.880")]
    [InlineData("time\tspeed_kmh\taxle1_t\taxle2_t\tspacing1_cm\n" + Time + "\t90\t5,443\t17,700\t488")]
    public void Numbers_are_read_however_they_are_spelt(string text) =>
        AssertTruck(Assert.Single(Decode(Encoding.UTF8.GetBytes(text)).Rows));

    [Theory]
    [InlineData("time,speed_kmh,axle1_kg,spacing1_m,axle2_kg", ",90,5443,4.88,17700")]
    [InlineData("time,speed_kmh,axles,axle1_kg,spacing1_m,axle2_kg", ",90,2,5443,4.88,17700")]
    [InlineData("time,speed_kmh,spacing_m,axle_kg", ",90,4.88,5443 17700")]
    [InlineData("time;speed_kmh;spacing1_m;axle1_kg;axle2_kg", ";90;4,88;5.443;17.700")]
    [InlineData("time;speed_kmh;spacing1_m;axle1_kg;axle2_kg", ";90;4,88;5 443 kg;17 700")]
    public void A_file_that_is_cut_inside_its_last_weight_gives_no_lighter_truck(string header, string row)
    {
        string whole = $"{header}\n{Time}{row}\n{Time}{row}";
        AssertTruck(Decode(whole).Rows[1]);
        for (int lost = 1; lost <= 4; lost++)
        {
            Run run = Decode(whole[..^lost]);
            Assert.Equal(2, run.Rows.Length);
            Assert.Contains("1 rejected", run.Error);
        }
    }

    [Theory]
    [InlineData("axle2_kg", "1770", "", true)]
    [InlineData("axle2_kg", "1770", "\n", false)]
    [InlineData("axle2_kg", "1770.0", "", false)]
    [InlineData("axle2_kg", "1815", "", false)]
    [InlineData("axle2_kg,lane", "1770,1", "", false)]
    [InlineData("gross_kg,axle2_kg", "7213,1770", "", false)]
    public void A_light_last_axle_is_doubted_only_where_digits_may_be_lost(
        string columns,
        string cells,
        string end,
        bool doubted
    )
    {
        const string Start = Time + ",90,5443,4.88,";
        Run run = Decode($"time,speed_kmh,axle1_kg,spacing1_m,{columns}\n{Start}{cells}{end}");
        Assert.Equal(
            (doubted, doubted),
            (run.Error.Contains("line 2 has no line end"), run.Rows[0].ToJsonString().Contains("cut-short"))
        );
    }

    [Fact]
    public void A_Windows_no_break_space_groups_thousands() =>
        AssertTruck(
            Assert.Single(Decode(Encoding.Latin1.GetBytes(Header + Time + ";90;5\u00A0443;17\u00A0700;4,88")).Rows)
        );

    [Theory]
    [InlineData("14/05/2026 20:00:01")]
    [InlineData("5/14/2026 8:00:01 PM")]
    [InlineData("5/14/26 20:00:01")]
    [InlineData("14/05/26 20:00:01")]
    [InlineData("14.05.2026 20:00:01")]
    [InlineData("2026/5/14 20:00:01")]
    [InlineData("14-May-26 20:00:01 UTC")]
    [InlineData("May 14, 2026 3:00:01 pm -05:00")]
    [InlineData("46156,8333449074")]
    public void Times_are_read_however_they_are_spelt(string time) =>
        AssertTruck(Assert.Single(Decode(Header + time + ";90;5443;17700;4,88").Rows));

    [Theory]
    [InlineData("5,443;17,700;4,88")]
    [InlineData("5.443;17.700;4.88")]
    [InlineData("5443 lb;17700;4.88")]
    [InlineData("5 44;17700;4.88")]
    [InlineData("5\u00FF443;17700;4.88")]
    [InlineData("54,43,0;17700;4.88")]
    public void A_weight_in_doubt_is_flagged(string axles) =>
        Assert.NotEmpty(Assert.Single(Decode($"{Header}{Time};90;{axles}").Rows)["flags"].AsArray());

    [Theory]
    [InlineData("5/14/2026 20:00")]
    [InlineData("46156.8333")]
    [InlineData("14/05/2026 13:00:01 PM")]
    public void A_time_that_cannot_show_a_gap_is_refused(string time) =>
        Assert.Contains(
            "none with a date and a time to the second",
            Decode(Header + time + ";90;5443;17700;4,88").Error
        );

    [Fact]
    public void A_date_that_could_be_either_takes_its_order_from_the_file_or_the_header_and_is_otherwise_refused()
    {
        const string Fourth = "04/05/2026 08:00:00;90;5443;17700;4,88\n";
        Assert.Equal(
            "2026-05-04T08:00:00Z",
            (string)Decode(Header + Fourth + Fourth.Replace("04/05", "13/05")).Rows[0]["time"]
        );
        Assert.Equal(
            "2026-04-05T08:00:00Z",
            (string)Decode(Header + Fourth + Fourth.Replace("04/05", "04/13")).Rows[0]["time"]
        );
        Assert.Equal(
            "2026-04-05T08:00:00Z",
            (string)Decode(Header.Replace("time", "time_mdy") + Fourth).Rows[0]["time"]
        );
        Assert.Equal(
            "2026-05-04T08:00:00Z",
            (string)Decode(Header.Replace("time", "Date (dd/mm/yyyy);Time") + Fourth.Replace(' ', ';')).Rows[0]["time"]
        );
        Decode(Header + Fourth).AssertRefused("w.csv:2", "04/05/2026 could be either", "_dmy");

        // A live source cannot be refused, and the truck must not vanish.
        var format = new WimFormat();
        var record = (Header + Fourth)
            .Split('\n')[..2]
            .Select(line => format.Read(Encoding.ASCII.GetBytes(line)))
            .ToArray()[^1];
        Assert.Equal(("bad-time", true), (record.Flag, record.MayBeTruck));
        Assert.True(format.Read(";;;;"u8.ToArray()).MayBeTruck);
    }

    [Fact]
    public void Only_the_dates_themselves_show_their_order()
    {
        const string Rest = " 08:00:00;90;5443;17700;4,88\n";
        Decode($"station;{Header}80-1-22;04/05/2026{Rest}").AssertRefused("w.csv:2", "could be either");
        Assert.Equal(
            "2026-04-05T08:00:00Z",
            (string)Decode($"station;{Header}80-1-22;04/05/2026{Rest}80-1-22;04/13/2026{Rest}").Rows[0]["time"]
        );
        Assert.Equal(
            "2026-05-04T08:00:00Z",
            (string)Decode($"{Header}05.04.2026{Rest}05.14.2026{Rest}").Rows[0]["time"]
        );
        Assert.Equal("2026-04-05T08:00:00Z", (string)Decode($"{Header}05.04.2026{Rest}").Rows[0]["time"]);

        Run yearFirst = Decode($"{Header}26/05/14{Rest}26/05/15{Rest}");
        Assert.Equal(2, yearFirst.Code);
        Assert.Contains("w.csv:3: 26/05/15 differs", yearFirst.Error);
    }

    public void Dispose() => scratch.Dispose();

    private static void AssertTruck(JsonNode row) =>
        Assert.Equal(
            (Time, 25, "[5443,17700]", "[4.88]"),
            (
                (string)row["time"],
                (double)row["speed_mps"],
                row["axle_kg"].ToJsonString(),
                row["spacing_m"].ToJsonString()
            )
        );

    private Run Decode(string text) => Decode(Encoding.UTF8.GetBytes(text));

    private Run Decode(byte[] bytes) => Run.Gateway("decode", scratch.Write("w.csv", bytes), "--format", "json");
}
