using System.Text;
using System.Text.Json;
using Headway.Precompute.Inventories;
using Headway.Precompute.Sheets;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>The classic items in JSON, GeoJSON, ArcGIS JSON and workbooks.</summary>
public sealed class InventoryFormTests : IDisposable
{
    private const string Named = "006A=CAÑON 007=MAIN";

    private static readonly string Table = Inventory.Text(Named, $"{Named} 008=B2 041=P");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Forms => [.. Saved.Keys];

    private static Dictionary<string, byte[]> Saved
    {
        get
        {
            (string first, string second) = (Record(), Record("008=B2 041=P"));
            string list = $"[{first},\n{second}]";
            return new Dictionary<string, string>
            {
                ["a list"] = list,
                ["JSON Lines"] = $"{first}\n{second}\n",
                ["a list in a wrapper"] = $$$"""{"tags":[1,[2],{"a":3}],"result":{"records":{{{list}}}}}""",
                ["comments and a trailing comma"] = $"// Bridges\n[{first}, /* next */ {second},]",
                ["numbers as numbers"] = list.Replace("\"34.3\"", "34.3")
                    .Replace("\"8\"", "8.0")
                    .Replace("\"\"", "null"),
                ["GeoJSON"] = $$"""
                    {"type":"FeatureCollection","bbox":[0,0,1,1],"features":[
                    {"type":"Feature","geometry":null,"properties":{{first}}},
                    {"type":"Feature","geometry":{"type":"Point","coordinates":[-100,45]},"properties":{{second}}}]}
                    """,
                ["ArcGIS"] = $$$"""
                    {"fieldAliases":{{{first}}},"fields":[{"name":"STRUCTURE_NUMBER_008"}],
                    "features":[{"attributes":{{{first}}}},{"attributes":{{{second}}},"geometry":{"x":"NaN"}}]}
                    """,
            }
                .Select(form => (form.Key, Encoding.UTF8.GetBytes(form.Value)))
                .Append(("a byte-order mark", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(list)]))
                .Append(("UTF-16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(list)]))
                .Append(("Windows-1252", Encoding.Latin1.GetBytes(list)))
                .Append(("a workbook", Xlsx.Of(("Notes", "Made up"), ("Bridges", $"A title\n\n{Table}"))))
                .ToDictionary();
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void Rows_read_as_they_do_from_delimited_text(string form)
    {
        InventoryEntry[] Entries(byte[] content) =>
            [.. NbiFile.Read(scratch.Write("nbi", content), null).Entries.Select(entry => entry with { Line = 0 })];
        Assert.Equal(Entries(Encoding.UTF8.GetBytes(Table)), Entries(Saved[form]));
    }

    [Fact]
    public void A_bad_record_costs_only_itself()
    {
        string noStatus = Record().Replace("\"OPEN_CLOSED_POSTED_041\":\"A\",", "");
        string twice = Record().Replace("{", "{\"OPEN_CLOSED_POSTED_041\":\"K\",");
        NbiFile file = Read($"[{noStatus},null,[1,{{}}],{{\"properties\":{Record("066=3x")}}},{twice},{Record()}]");
        Assert.Equal(
            [
                "item 41 is blank",
                "record 2 has no structure number",
                "record 3 has no structure number",
                "feature 4, item 66: expected a number, found '3x'",
                "record 5 has two values of OPEN_CLOSED_POSTED_041",
                null,
            ],
            file.Entries.Select(entry => entry.Fault?.Detail)
        );
    }

    // In Web Mercator, 45 degrees north is 5,621,521.49 m, and each degree of longitude 111,319.49 m.
    [Theory]
    [InlineData("", """{"type":"Point","coordinates":[-100,45,300]}""")]
    [InlineData("", """{"x":-100,"y":45}""")]
    [InlineData("\"spatialReference\":{\"wkid\":102100},", """{"x":-11131949.08,"y":5621521.49}""")]
    public void A_feature_with_no_position_among_its_items_is_at_its_point(string system, string geometry)
    {
        string feature = $$"""{"attributes":{{Record("016=0 017=0")}},"geometry":{{geometry}}}""";
        Place place = Read($$"""{{{system}}"features":[{{feature}}]}""").Entries[0].Place.Value;
        Assert.Equal((45, -100), (Math.Round(place.Lat, 6), Math.Round(place.Lon, 6)));
    }

    [Fact]
    public void Bridges_that_are_not_read_are_warned_of()
    {
        NbiFile page = Read($$"""{"features":[{"attributes":{{Record()}}}],"exceededTransferLimit":true}""");
        Assert.Contains("the server left bridges out", Assert.Single(page.Warnings));
        var workbook = NbiFile.Read(scratch.Write("nbi.xlsx", Xlsx.Of(("East", Table), ("West", Table))), null);
        Assert.Contains("sheet 'East' is read, but not 'West'", Assert.Single(workbook.Warnings));
    }

    [Fact]
    public void A_bad_cell_of_a_workbook_spoils_its_row()
    {
        byte[] workbook = Xlsx.Of(("Bridges", Inventory.Text($"{Named} 041=#REF!", $"{Named} 070=x")));
        Assert.Equal(
            ["item 41 is blank", "sheet 'Bridges', row 3, item 70: expected a number, found 'x'"],
            NbiFile.Read(scratch.Write("nbi.xlsx", workbook), null).Entries.Select(entry => entry.Fault?.Detail)
        );
    }

    [Fact]
    public void A_file_of_another_kind_or_cut_short_is_refused_with_its_cause()
    {
        Run Screen(string text) => Run.Headway("screen", scratch.Write("nbi.json", text));
        Screen($"[{Record()},\n{Record()[..50]}").AssertRefused("nbi.json:2", "cut short after record 1");
        Screen($"[{Record()}").AssertRefused("cut short");
        Screen("""{"type":"FeatureCollection","features":[]}""").AssertRefused("JSON with no bridges");
        Screen("""[{"name":"a route"}]""").AssertRefused("BID01", "JSON with other fields");
        Screen($"[{Record().Replace("STRUCTURE_NUMBER_008", "ID")}]").AssertRefused("a field for item 8");
        Screen("<!DOCTYPE html><html>").AssertRefused("a web page");
        Screen("""[{"BID01":"A","BL05":NaN}]""").AssertRefused("nbi.json:1", "null in place of NaN");
        Screen($"```json\n[{Record()}]\n```").AssertRefused("a Markdown fence");
        Screen("%PDF-1.7").AssertRefused("a PDF document");
        Run.Headway("screen", scratch.Write("a.xlsx", Xlsx.Of(("Trucks", "a,b\n1,2")))).AssertRefused("no sheet");
    }

    [Fact]
    public void Json_far_larger_than_the_buffer_is_read_whole()
    {
        var random = new Random(1);
        string[] numbers = [.. Enumerable.Range(1, 200).Select(number => $"S{number}")];
        IEnumerable<string> features = numbers.Select(number =>
            $$"""{"note":"{{new string('é', random.Next(50_000))}}","properties":{{Record($"008={number}")}}}"""
        );
        string text = $$"""{"features":[{{string.Join(',', features)}}]}""";
        Assert.True(Encoding.UTF8.GetByteCount(text) > 2 * JsonTokens.MostBytes);
        Assert.Equal(numbers, Read(text).Entries.Select(entry => entry.Structure));
    }

    [Fact]
    public void A_record_is_given_before_much_more_of_the_file_is_read()
    {
        var content = new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Record(), 2000))));
        var tokens = new JsonTokens(content);
        int count = 0;
        while (tokens.TakeObject(_ => true) is JsonElement record)
        {
            Assert.InRange(content.Position - (++count * Encoding.UTF8.GetByteCount(record.GetRawText())), 0, 1 << 16);
        }

        Assert.Equal(2000, count);
    }

    [Fact]
    public void Rows_of_a_long_text_keep_their_lines_around_cells_with_line_breaks()
    {
        var random = new Random(2);
        var expected = new List<(int Line, string Cell)>();
        var text = new StringBuilder("Title\nname;note;end\n");
        for (int line = 3; line < 3000; )
        {
            int lines = random.Next(1, 5);
            string cell = string.Join('\n', Enumerable.Range(line, lines));
            expected.Add((line, cell));
            text.Append($"a;\"{cell}\";z\n");
            line += lines;
        }

        var sheet = Sheet.Find(scratch.Write("long.csv", text.ToString()), header => header.Contains("note"));
        Assert.Equal(expected, sheet.Rows.Select(row => (row.Line, row[1])));
    }

    private static string Record(string changes = "")
    {
        string[] cells = Inventory.Row($"{Named} {changes}").Split(',');
        IEnumerable<string> fields = Inventory.Header.Split(',').Zip(cells, (name, cell) => $"\"{name}\":\"{cell}\"");
        return $"{{{string.Join(',', fields)}}}";
    }

    private NbiFile Read(string text) => NbiFile.Read(scratch.Write("nbi.json", text), null);
}
