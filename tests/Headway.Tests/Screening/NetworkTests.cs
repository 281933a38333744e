using Headway.Precompute.Inventories;
using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>Highway networks, the totals of <c>screen</c>, and the age of an inventory.</summary>
public sealed class NetworkTests : IDisposable
{
    // All are closed, so that the verdicts do not depend on the method.
    private const string Rows = """
        STATE_CODE_001,STRUCTURE_NUMBER_008,ROUTE_PREFIX_005B,FUNCTIONAL_CLASS_026,HIGHWAY_SYSTEM_104,OPEN_CLOSED_POSTED_041
        31,A,1,01,1,K
        02,B,3,11,1,K
        31,C,2,02,1,K
        31,D,4,09,0,K
        ,E,4,09,,K
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("interstate", "AB")]
    [InlineData("nhs", "ABC")]
    [InlineData("other", "D")]
    public void A_network_keeps_its_own_rows(string network, string structures) =>
        Assert.Equal(
            structures,
            string.Concat(scratch.Screen(Rows, "--network", network).Select(row => (string)row["structure"]))
        );

    [Fact]
    public void A_network_that_the_file_cannot_show_is_refused_in_the_file_s_own_terms()
    {
        Run Screen(string text) => Run.Headway("screen", scratch.Write("nbi.csv", text), "--network", "nhs");
        Screen(Inventory.Text("")).AssertRefused("item 104");
        Screen("BL01,BID01\n31,A\n").AssertRefused("B.H.03");
    }

    [Fact]
    public void The_summary_counts_verdicts_by_state_and_by_network()
    {
        string[] lines = Run.Headway("screen", scratch.Write("nbi.csv", Rows)).Out.Split('\n');
        Assert.Equal(
            [
                "state rows proceed separate unknown stop",
                "02 AK 1 0 0 1 0",
                "31 NE 3 0 0 3 0",
                "not given 1 0 0 1 0",
                "",
                "network rows proceed separate unknown stop",
                "Interstate 2 0 0 2 0",
                "other NHS 1 0 0 1 0",
                "off the NHS 1 0 0 1 0",
                "not given 1 0 0 1 0",
            ],
            lines
                .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
                .SkipWhile(line => !line.StartsWith("state rows", StringComparison.Ordinal))
                .Take(10)
        );
    }

    // The counts are those of a general CSV reader.
    [Theory]
    [InlineData("ak-2019-delimited.txt", 184)]
    [InlineData("az-2019-delimited.txt", 1570)]
    public void A_real_file_has_its_open_interstate_structures(string name, int count) =>
        Assert.Equal(
            count,
            NbiFile
                .Read(Repo.Recording($"nbi/{name}"), null)
                .Entries.Count(entry => entry is { IsInterstate: true, Row: { Status: 'A', Posting: 5 } })
        );

    [Theory]
    [InlineData("717", 2017)]
    [InlineData("1299", 1999)]
    [InlineData("12/2/2017 0:00", 2017)]
    [InlineData("20250601", 2025)]
    [InlineData("1262304000000", 2010)]
    [InlineData("soon", null)]
    public void An_inspection_date_gives_its_year(string date, int? year) =>
        Assert.Equal(year, InventoryAge.YearOf(date));

    [Theory]
    [InlineData(2021, false)]
    [InlineData(2022, true)]
    public void An_inventory_is_old_after_two_years_despite_a_mistyped_date(int thisYear, bool isOld)
    {
        var age = new InventoryAge();
        foreach (int year in Enumerable.Repeat(2019, 200).Append(2029))
        {
            age.Add(new(1, "A", new(), null) { InspectionYear = year });
        }

        Assert.Equal(isOld, age.Warning(thisYear) != null);
    }
}
