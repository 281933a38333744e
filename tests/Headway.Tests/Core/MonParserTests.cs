using System.Text;
using Headway.Core.Text;
using Headway.Core.Wim;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public class MonParserTests
{
    // Written out from the column table: 3 axles, 24,000 kg, 72 km/h, lane 2, direction 1.
    private const string Line =
        "       1714 52024 9 512340 3 2 24000 72 5300211800 6000 4000 9500 1300 8500    0    0    0";

    private static readonly WimLayout Mon = WimLayouts.Mon();

    [Fact]
    public void A_record_cut_anywhere_may_still_be_a_truck() =>
        Assert.All(Enumerable.Range(9, 66), length =>
            Assert.True(Parse(Line[..length]) is { Flag: not null, MayBeTruck: true })
        );

    [Fact]
    public void A_record_is_cut_by_column()
    {
        WimRecord record = Parse(Line);
        Assert.Equal(
            ("2024-05-14T09:05:12.340Z", 2, 1, 20_000, null),
            (IsoTime.Format(record.TimeMs), record.Lane, record.Direction, record.SpeedMmps, record.Flag)
        );
        Assert.Equal([6_000_000, 9_500_000, 8_500_000], Enumerable.Range(0, 3).Select(record.Vehicle.AxleGrams));
        Assert.Equal([4_000_000, 1_300_000], Enumerable.Range(0, 2).Select(record.Vehicle.SpacingMicrometres));
    }

    [Theory]
    [InlineData(12, "13", "bad-time")]
    [InlineData(27, "21", "bad-axle-count")]
    [InlineData(27, " 2", "extra-axles")]
    [InlineData(27, " 9", "cut-short")]
    [InlineData(31, " 34000", "gross-mismatch")]
    [InlineData(37, "  0", "bad-speed")]
    [InlineData(45, "0", "bad-lane")]
    [InlineData(51, "-6000", "bad-weight")]
    [InlineData(51, "  NaN", "bad-weight")]
    [InlineData(51, "600  ", "bad-weight")]
    [InlineData(56, "    0", "bad-spacing")]
    public void A_fault_is_named_and_the_vehicle_may_still_be_a_truck(int column, string text, string flag)
    {
        WimRecord record = Parse(Line.Remove(column - 1, text.Length).Insert(column - 1, text));
        Assert.Equal((flag, true), (record.Flag, record.MayBeTruck));
    }

    [Fact]
    public void A_title_is_no_vehicle() =>
        Assert.Equal(
            ("not-a-record", false),
            (Parse("Site 12, 2024-05-14").Flag, Parse("Site 12, 2024-05-14").MayBeTruck)
        );

    [Fact]
    public void Damage_never_makes_a_truck_much_lighter_unnoticed()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 50_000; trial++)
        {
            byte[] line = random.Mutated(Encoding.ASCII.GetBytes(Line));
            WimRecord record = WimParser.Parse(Mon, line, line.Length);
            Assert.True(
                record.Flag != null || record.Vehicle.GrossGrams >= 0.98 * 24e6,
                Encoding.ASCII.GetString(line)
            );
        }
    }

    // The counts are those that come with the recordings.
    [Theory]
    [InlineData("btls-2012-07-04.mon", 1000, 143, 64_397, 0)]
    [InlineData("btls-garage-2012.mon", 3000, 2994, 89_296, 1)]
    public void Decode_reads_measured_traffic(
        string file,
        int records,
        int overThreeAndAHalfTonnes,
        int heaviestKg,
        int flagged
    )
    {
        var rows = Run.Gateway("decode", Repo.Recording($"wim/{file}"), "--format", "json").Rows;
        int[] gross = [.. rows.Select(row => row["axle_kg"].AsArray().GetValues<int>().Sum())];
        Assert.Equal(
            (records, overThreeAndAHalfTonnes, heaviestKg, flagged),
            (
                rows.Length,
                gross.Count(kg => kg > 3500),
                gross.Max(),
                rows.Count(row => row["flags"].AsArray().GetValues<string>().Contains("light-axle"))
            )
        );
    }

    private static WimRecord Parse(string line) => WimParser.Parse(Mon, Encoding.ASCII.GetBytes(line), line.Length);
}
