using System.Text;
using System.Text.Json.Nodes;
using Headway.Calibration.Screening;
using Headway.Hosting.Files;
using Headway.Precompute.Inventories;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

public sealed class InventoryFileTests : IDisposable
{
    private const string InfoBridgeHeader =
        "8 - Structure Number,43A - Main Span Material,43B - Main Span Design,49 - Structure Length (ft.),63 - Operating Rating Method Code,66 - Inventory Rating (US tons)\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string> Forms => [.. Saved.Keys];

    private static Dictionary<string, byte[]> Saved
    {
        get
        {
            string plain = Inventory.Text(""),
                quoted = plain
                    .Replace("'O'NEIL, 12\" PIPE'", "\"O'NEIL, 12\"\" PIPE\"")
                    .Replace("'MAIN ST'", "MAIN ST");
            string split = $"{Inventory.Header},\n{Inventory.Row()}\n";
            return new Dictionary<string, string>
            {
                ["as published"] = plain,
                ["fixed width"] = Inventory.FixedWidth() + "\r\n",
                ["fixed width, trimmed"] = Inventory.FixedWidth().TrimEnd(),
                ["double quotes"] = quoted,
                ["zeros dropped"] = Inventory.Text("001=2 003=20 017=79540600 043B=2 044B=0 005D=900"),
                ["whole numbers as decimals"] = Inventory.Text(
                    "043A=3.0 043B=2.0 063=8.0 065=8.0 027=1970.0 016=40143010.0"
                ),
                ["thousands separators"] = Inventory.Text("029=\"12,000\" 016=\"40,143,010\""),
                ["split at the comma, with semicolons and decimal commas"] = split.Replace(',', ';').Replace('.', ','),
                ["tabs"] = split.Replace(',', '\t'),
                ["each line in one cell"] = $"\"{Inventory.Header}\"\n\"{Inventory.Row().Replace("\"", "\"\"")}\"\n",
                ["title, blank rows and a second header"] =
                    $"Bridges, 2024\n,,,\n{Inventory.Header}\n\n,,,,\n{Inventory.Row()}\n{Inventory.Header}\n",
                ["lower case"] = $"{Inventory.Header.ToLowerInvariant()}\n{Inventory.Row("041=a")}",
                ["trailing separators"] = $"{Inventory.Header}\n{Inventory.Row()},\n",
            }
                .Select(form => (form.Key, Encoding.UTF8.GetBytes(form.Value)))
                .Append(("UTF-16", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(plain)]))
                .ToDictionary();
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_row_reads_the_same_however_it_was_saved(string form)
    {
        InventoryEntry entry = Assert.Single(NbiFile.Read(scratch.Write("nbi.txt", Saved[form]), null).Entries);
        Assert.Equal(
            (null, "0042 A", 2, 20, "MAIN ST", "O'NEIL, 12\" PIPE", "I 900"),
            (entry.Fault, entry.Structure, entry.State, entry.County, entry.Road, entry.Crosses, entry.SignedRoute)
        );
        Assert.Equal(
            (40.241694, -79.901667),
            (Math.Round(entry.Place.Value.Lat, 6), Math.Round(entry.Place.Value.Lon, 6))
        );
        InventoryRow row = entry.Row;
        Assert.Equal(
            (1970, 12000, 20, '5', 'A', 3, 2, '8', 5),
            (
                row.YearBuilt,
                row.VehiclesPerDay,
                row.TruckPercent,
                row.DesignLoad,
                row.Status,
                row.Material,
                row.Design,
                row.InventoryMethod,
                row.Posting
            )
        );
        Assert.Equal(
            [100.07, 103.02, 50.04, 37.81],
            new[] { row.LongestSpanFt, row.LengthFt, row.OperatingTons, row.InventoryTons }.Select(value =>
                Math.Round(value.Value, 2)
            )
        );
    }

    // The codes are those of the Coding Guide's item 43A.
    [Theory]
    [InlineData("Steel Continuous", 4)]
    [InlineData("Continuous steel", 4)]
    [InlineData("3 - Steel", 3)]
    [InlineData("Concrete (prestressed)", 5)]
    [InlineData("Continuous Prestressed Concrete *", 6)]
    [InlineData("Reinforced concrete", 1)]
    [InlineData("Steel Cont.", null)]
    [InlineData("P/S Concrete", null)]
    [InlineData("Post-tensioned concrete", null)]
    public void A_material_in_words_is_read_whole_or_spoils_its_row(string words, int? code)
    {
        InventoryEntry entry = NbiFile
            .Read(scratch.Write("nbi.txt", $"{InfoBridgeHeader}1,{words},Slab,40,1,50\n"), null)
            .Entries[0];
        Assert.Equal((code, code == null), (entry.Row.Material, entry.Fault != null));
    }

    [Theory]
    [InlineData("041=Open", "proceed")]
    [InlineData("041=Not-open", "unknown")]
    [InlineData("041=Open/one-lane-only", "unknown")]
    [InlineData("043B=Truss-with-stringers", "unknown")]
    [InlineData("043B=Slab-arch", "unknown")]
    public void One_harmless_word_does_not_hide_the_rest_of_a_cell(string change, string verdict) =>
        Assert.Equal(verdict, (string)scratch.Screen(Inventory.Text(change))[0]["verdict"]);

    [Fact]
    public void A_file_that_has_lost_its_header_is_told_so() =>
        Run.Headway("screen", scratch.Write("nbi.txt", $"{Inventory.Row("048=8.5")}\n{Inventory.Row()}\n"))
            .AssertRefused("with a column such as");

    // The counts are those of a general CSV reader.
    [Theory]
    [InlineData("ne-infobridge.csv", 15_336, 4214)]
    [InlineData("ak-2019-delimited.txt", 1595, 92)]
    [InlineData("pa-delimited.txt", 24, 3)]
    public void Every_row_of_a_real_file_gets_an_answer_or_a_reason(string name, int count, int culverts)
    {
        JsonNode[] rows = Run.Headway(
            "screen",
            Repo.Recording($"nbi/{name}"),
            "--level",
            "reliability",
            "--format",
            "json"
        ).Rows;
        Assert.Equal(Enumerable.Range(2, count), rows.Select(row => (int)row["line"]));
        Assert.Equal(
            culverts,
            rows.Count(row => ((string)row["reason"])?.StartsWith("culvert", StringComparison.Ordinal) == true)
        );
        Assert.All(rows, row =>
            Assert.True(
                (string)row["verdict"] is "proceed" or "separate"
                    ? (double)row["headway_ft"] >= 5
                    : row["headway_ft"] == null && row["reason"] != null
            )
        );
        Assert.DoesNotContain(rows, row => ((string)row["reason"])?.Contains(" cells ") == true);
    }

    [Fact]
    public void A_damaged_row_costs_only_itself()
    {
        string whole = Inventory.Row("006A=CREEK");
        string[] lines =
        [
            Inventory.Header,
            whole[..60],
            whole,
            whole.Replace("CREEK", "\"CREEK"),
            whole,
            whole.Replace("CREEK", "A, B"),
            whole.Replace(",12000", ""),
            whole.Replace("CREEK", "\"TWO\nLINES\""),
            whole.Replace("34.3", "3x.3"),
            whole.Replace("CREEK", "'CREEK"),
        ];
        IReadOnlyList<InventoryEntry> entries = NbiFile
            .Read(scratch.Write("nbi.txt", string.Join('\n', lines)), null)
            .Entries;
        Assert.Equal([2, 3, 4, 5, 6, 7, 8, 10, 11], entries.Select(entry => entry.Line));
        Assert.Equal(
            [2, 6, 7, 10],
            entries.Where(entry => entry.Fault?.Cause == Refusal.Damaged).Select(entry => entry.Line)
        );
        Assert.Equal("damaged row: line 10, item 66: expected a number, found '3x.3'", entries[^2].Fault.ToString());
    }

    [Fact]
    public void A_fixed_width_line_that_is_cut_or_has_slipped_is_damaged()
    {
        string line = Inventory.FixedWidth();
        string text = string.Join('\n', line, line, line, line, line[..270], line.Insert(40, " "), line.Remove(40, 1));
        Assert.Equal(
            [false, false, false, false, true, true, true],
            NbiFile
                .Read(scratch.Write("nbi.txt", text), null)
                .Entries.Select(entry => entry.Fault?.Cause == Refusal.Damaged)
        );
    }

    [Fact]
    public void Units_come_from_the_header_or_the_user_and_are_never_guessed()
    {
        double Tons(string header, bool? metric) =>
            NbiFile
                .Read(scratch.Write("nbi.csv", header + "A,Steel,Slab,100,1,50"), metric)
                .Entries[0]
                .Row.InventoryTons.Value;
        Assert.Equal(50, Tons(InfoBridgeHeader, null));
        Assert.Equal(55.116, Tons(InfoBridgeHeader.Replace("US tons", "metric tons"), null), 3);
        Assert.Equal(55.116, Tons(InfoBridgeHeader.Replace(" (US tons)", "").Replace(" (ft.)", ""), true), 3);

        Run Screen(string text, params string[] options) =>
            Run.Headway(["screen", scratch.Write("nbi.csv", text), .. options]);
        Screen(InfoBridgeHeader.Replace("US tons", "tons"))
            .AssertRefused("nbi.csv:1", "66 - Inventory Rating (tons)", "--units");
        Screen(InfoBridgeHeader, "--units", "metric").AssertRefused("(ft.)", "--units says otherwise");
        Screen(Inventory.Text("").Replace("_MT_", "_FT_")).AssertRefused("OPERATING_RATING_064", "--units");
    }

    [Fact]
    public void A_file_of_another_kind_is_refused_with_its_cause()
    {
        Run Screen(string text) => Run.Headway("screen", scratch.Write("nbi.csv", text));
        Screen("").AssertRefused("found nothing");
        Screen("a,b\n1,2\n").AssertRefused("STRUCTURE_NUMBER_008");
        Screen("PK\x03\x04 and so on").AssertRefused("save the sheet as CSV");
        Screen("B.L.01,B.G.02,B.LR.05\n").AssertRefused("nbi.csv:1", "B.ID.01");
        Screen(InfoBridgeHeader.Replace("8 - Structure Number,", "")).AssertRefused("item 8");
        Screen(InfoBridgeHeader.TrimEnd() + ",66 - Inventory Rating (US tons)").AssertRefused("found twice");
        Screen(Inventory.Text("") + InfoBridgeHeader).AssertRefused("nbi.csv:3", "a second header");
    }

    [Theory]
    [InlineData("1,234", "12.5", 1234.0)]
    [InlineData("1,234", "12,5", 1.234)]
    [InlineData("1.234", "12,5", 1234.0)]
    [InlineData("1.234,5", "7", 1234.5)]
    [InlineData("1 234,5", "7", 1234.5)]
    [InlineData("(96.5)", "7", -96.5)]
    [InlineData("96.5-", "7", -96.5)]
    [InlineData("0,125", "7", 0.125)]
    [InlineData("1,234", "7", null)]
    [InlineData("1,2,3", "7.5", null)]
    [InlineData("1,23.4", "7.5", null)]
    [InlineData("Infinity", "7.5", null)]
    public void A_number_is_read_as_its_file_spells_numbers_or_not_at_all(
        string cell,
        string other,
        double? expected
    ) => Assert.Equal(expected, NumberSpelling.Of([cell, other]).Read(cell));
}
