using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

/// <summary>NDOT SPR-FY22(011), judged by weight: our allowable alpha at each published headway, over the published alpha.</summary>
public class PublishedTableTests(ITestOutputHelper output)
{
    private static readonly Cell[] Cells =
    [
        .. File.ReadLines(Repo.File("tests/reference/ndot-headways.csv")).Skip(2).Select(line => line.Split(','))
            .Select(f => new Cell(f[1], f[2], int.Parse(f[3]), f[4], double.Parse(f[5]), f[6] == "fail" ? null : int.Parse(f[6]))),
    ];

    [Theory]
    [InlineData("service-ii", "steel", "alone", 0.97)]
    [InlineData("service-ii", "steel", "adjacent", 0.94)]
    public void Service_cells_are_met_at_midspan(string limitState, string girder, string traffic, double least)
    {
        (double Low, double High)[] ratios =
        [
            .. Cells.Where(cell => cell.LimitState == limitState && cell.Traffic == traffic).GroupBy(cell => (cell.SpanFt, cell.Cov))
                .SelectMany(table => Ratios(table, Alphas($"study-{girder}-{table.Key.SpanFt}", table.First(), table.Key.SpanFt / 2.0))),
        ];
        output.WriteLine($"figure: {limitState} {traffic}: {ratios.Length} cells, weight ours/published {ratios.Min(r => r.Low):0.000} to {ratios.Max(r => r.High):0.000}");
        Assert.All(ratios, ratio => Assert.True(ratio.Low >= least && ratio.High <= 1.01, $"{ratio}"));
    }

    // A cell says that its headway allows its alpha, and that a foot less does not. "5" says only the first, and "fail" only the second, of 50 ft.
    private static IEnumerable<(double Low, double High)> Ratios(IEnumerable<Cell> cells, Dictionary<int, double> alphas) => cells.Select(cell => (
        cell.HeadwayFt is int ft ? alphas[ft] / cell.Alpha : double.PositiveInfinity,
        cell.HeadwayFt == 5 ? 0 : alphas[(cell.HeadwayFt ?? 51) - 1] / cell.Alpha));

    private static Dictionary<int, double> Alphas(string bridge, Cell cell, double atFt)
    {
        JsonNode[] rows = Run.Headway(
            "table", Repo.Bridge(bridge), "--limit-state", cell.LimitState, "--traffic", cell.Traffic, "--cov", cell.Cov, "--at-ft", $"{atFt}", "--by", "headway", "--format", "json").Rows;
        return rows.ToDictionary(row => (int)row["headway_ft"], row => (double)row["alpha"]);
    }

    private sealed record Cell(string LimitState, string Traffic, int SpanFt, string Cov, double Alpha, int? HeadwayFt);
}
