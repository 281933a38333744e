using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>Made-up inventory rows, in FHWA's two forms.</summary>
internal static class Inventory
{
    // The columns are those of FHWA's record format. A 100-ft steel span, rated 1.05 under HL-93.
    private static readonly (string Name, int Column, int Width, string Value)[] Items =
    [
        ("STATE_CODE_001", 1, 2, "02"),
        ("STRUCTURE_NUMBER_008", 4, 15, "0042 A"),
        ("RECORD_TYPE_005A", 19, 1, "1"),
        ("ROUTE_PREFIX_005B", 20, 1, "1"),
        ("ROUTE_NUMBER_005D", 22, 5, "00900"),
        ("COUNTY_CODE_003", 30, 3, "020"),
        ("FEATURES_DESC_006A", 38, 24, "'O'NEIL, 12\" PIPE'"),
        ("FACILITY_CARRIED_007", 63, 18, "'MAIN ST'"),
        ("LAT_016", 130, 8, "40143010"),
        ("LONG_017", 138, 9, "079540600"),
        ("YEAR_BUILT_027", 157, 4, "1970"),
        ("ADT_029", 165, 6, "12000"),
        ("DESIGN_LOAD_031", 175, 1, "5"),
        ("OPEN_CLOSED_POSTED_041", 199, 1, "A"),
        ("SERVICE_ON_042A", 200, 1, "1"),
        ("STRUCTURE_KIND_043A", 202, 1, "3"),
        ("STRUCTURE_TYPE_043B", 203, 2, "02"),
        ("APPR_KIND_044A", 205, 1, "0"),
        ("APPR_TYPE_044B", 206, 2, "00"),
        ("MAIN_UNIT_SPANS_045", 208, 3, "1"),
        ("APPR_SPANS_046", 211, 4, "0"),
        ("MAX_SPAN_LEN_MT_048", 218, 5, "30.5"),
        ("STRUCTURE_LEN_MT_049", 223, 6, "31.4"),
        ("SUPERSTRUCTURE_COND_059", 260, 1, "7"),
        ("OPR_RATING_METH_063", 264, 1, "8"),
        ("OPERATING_RATING_064", 265, 3, "45.4"),
        ("INV_RATING_METH_065", 268, 1, "8"),
        ("INVENTORY_RATING_066", 269, 3, "34.3"),
        ("POSTING_EVAL_070", 275, 1, "5"),
        ("TEMP_STRUCTURE_103", 359, 1, ""),
        ("PERCENT_ADT_TRUCK_109", 370, 2, "20"),
    ];

    public static string Header { get; } = string.Join(',', Items.Select(item => item.Name));

    /// <summary>A delimited row, with changes such as "041=K 066=0".</summary>
    public static string Row(string changes = "") => string.Join(',', Values(changes));

    public static string FixedWidth(string changes = "")
    {
        char[] line = [.. new string(' ', 445)];
        foreach (((_, int column, int width, _), string value) in Items.Zip(Values(changes)))
        {
            string text =
                value.Length > 0 && value.All(c => char.IsDigit(c) || c == '.')
                    ? value.Replace(".", "").PadLeft(width, '0')
                    : value.Trim('\'');
            text.CopyTo(line.AsSpan(column - 1));
        }

        return new string(line);
    }

    public static string Text(params string[] rows) => string.Join("\r\n", rows.Select(Row).Prepend(Header)) + "\r\n";

    /// <summary>By the reliability rule alone.</summary>
    public static JsonNode[] Screen(this Scratch scratch, string text, params string[] options) =>
        scratch.ScreenByRecord(text, ["--level", "reliability", .. options]);

    /// <summary>At the default level, unless the options give another.</summary>
    public static JsonNode[] ScreenByRecord(this Scratch scratch, string text, params string[] options) =>
        Run.Headway(["screen", scratch.Write("nbi.txt", text), "--format", "json", .. options]).Rows;

    private static IEnumerable<string> Values(string changes)
    {
        var changed = changes
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(change => change.Split('=', 2))
            .ToDictionary(change => change[0], change => change[1]);
        Assert.All(changed.Keys, number =>
            Assert.Contains(Items, item => item.Name.EndsWith($"_{number}", StringComparison.Ordinal))
        );
        return Items.Select(item => changed.GetValueOrDefault(item.Name.Split('_')[^1], item.Value));
    }
}
