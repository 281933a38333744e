using Headway.Calibration.Screening;
using Headway.Precompute.Inventories;
using Headway.Tests.Support;
using static Headway.Tests.Screening.SnbiBridge;

namespace Headway.Tests.Screening;

/// <summary>What each SNBI item becomes. The expected codes are those of the 1995 Coding Guide.</summary>
public sealed class SnbiItemTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("PO", 'A', 5)]
    [InlineData("N", 'G', null)]
    [InlineData("C", 'K', null)]
    [InlineData("TO", 'E', null)]
    [InlineData("SO", 'D', null)]
    [InlineData("PA", 'B', null)]
    [InlineData("PA-T", 'B', null)]
    [InlineData("PM", 'B', null)]
    [InlineData("PP", 'P', null)]
    [InlineData("PP-T", 'P', null)]
    [InlineData("SD", 'P', null)]
    [InlineData("TR", 'R', null)]
    [InlineData("PR-T", 'R', null)]
    public void Only_a_permanent_open_bridge_is_open(string code, char status, int? posting)
    {
        InventoryEntry entry = scratch.ReadSnbi(List("PostingStatuses", code, "BPS01"));
        Assert.Equal((status, posting, null), (entry.Row.Status, entry.Row.Posting, entry.Fault));
        Assert.Equal($"B.PS.01 is {code}", entry.Row.Quoted["41"]);
    }

    [Theory]
    [InlineData("PO 20200101; PP 20100101", 'A')]
    [InlineData("PO 20100101; PP 20200101", 'P')]
    [InlineData("PO 20200101; PP 20200101", 'P')]
    [InlineData("PO 20200101; PP _", 'P')]
    [InlineData("PO _; C 20100101; PP 20200101", 'K')]
    [InlineData("PO 20200101; PP 19000101", 'P')]
    [InlineData("PO 99991231; PP 20200101", 'P')]
    [InlineData("PO 2020-06-01; PP 1262304000000", 'A')]
    [InlineData("PO 3/4/2021; PP 4/3/2020", 'A')]
    [InlineData("PO 4/3/2020; PP 3/4/2020", 'P')]
    public void The_latest_status_holds_or_else_the_worst(string history, char status) =>
        Assert.Equal(status, scratch.ReadSnbi(List("PostingStatuses", history, "BPS01", "BPS02")).Row.Status);

    [Theory]
    [InlineData("'BLR07':0.99", "B.LR.07 is 0.99")]
    [InlineData(
        "'PostingEvaluations':[{'BEP01':'3','BEP02':1.2},{'BEP01':'SU7','BEP02':0.9}]",
        "B.EP.02 is 0.9 for SU7"
    )]
    [InlineData("'PostingEvaluations':[{'BEP01':'3','BEP02':1.2,'BEP03':'G|A'}]", "B.EP.03 is G|A for 3")]
    [InlineData("'PostingEvaluations':[{'BEP01':'3','BEP04':'20'}]", "B.EP.04 is 20 for 3")]
    public void A_restricted_legal_load_makes_an_open_bridge_posted(string changes, string quote)
    {
        InventoryRow row = scratch.ReadSnbi(changes).Row;
        Assert.Equal(("posted", quote), (Admission.Of(row).Refusal.Cause, row.Quoted["70"]));
    }

    [Theory]
    [InlineData("'PostingStatuses':[]", "missing item: B.PS.01 is blank")]
    [InlineData("'PostingStatuses':null,'BL10':'19'", "missing item: B.L.10 is 19, so that state's file")]
    [InlineData("'PostingStatuses':[{'BPS01':'A'}]", "damaged row: record 1, B.PS.01: expected a posting status")]
    [InlineData("'PostingStatuses':[{'BPS01':'PO','BPS02':'20100101'},{'BPS02':'20200101'}]", "damaged row")]
    [InlineData("'PostingEvaluations':'[{'", "damaged row: record 1 has no whole JSON list in PostingEvaluations")]
    [InlineData("'BLR07':'low'", "damaged row: record 1, B.LR.07: expected a number, found 'low'")]
    [InlineData("'BLR05':-1", "damaged row: record 1, B.LR.05: expected a number from 0 to 99.99")]
    [InlineData("'BLR06':null", "missing item: B.LR.06 is blank")]
    [InlineData("'BC02':'P'", "damaged row: record 1, B.C.02")]
    [InlineData("'BID01':''", "damaged row: record 1 has no bridge number")]
    public void A_doubtful_bridge_gets_its_place_and_cause(string changes, string fault) =>
        Assert.StartsWith(fault, scratch.ReadSnbi(changes).Fault.ToString());

    [Theory]
    [InlineData("", '8')]
    [InlineData("'BLR03':null", '3')]
    [InlineData("'BLR02':null", '3')]
    [InlineData("'BLR02':'U'", '3')]
    [InlineData("'BLR04':'LFR'", '6')]
    [InlineData("'BLR04':'asr - Allowable stress'", '7')]
    [InlineData("'BLR04':'AR'", 'F')]
    [InlineData("'BLR04':'AR','BLR03':null", 'C')]
    [InlineData("'BLR04':'AR','BLR01':'HS20','BLR02':'LFD'", 'D')]
    [InlineData("'BLR04':'LT'", '4')]
    [InlineData("'BLR04':'EJ'", '0')]
    [InlineData("'BLR04':'N'", '5')]
    public void A_factor_is_of_hl93_only_where_the_record_was_not_converted(string changes, char method)
    {
        InventoryRow row = scratch.ReadSnbi(changes).Row;
        Assert.Equal((method, method), (row.InventoryMethod, row.OperatingMethod));
    }

    // 99.9 metric tons are 110.1 US tons, and 99.9 over 32.4 is 3.08.
    [Theory]
    [InlineData("'BLR05':'1.5','BLR06':2.5", 54, 90)]
    [InlineData("'BLR05':2,'BLR06':3.08,'BLR03':null", 72, 110.1)]
    [InlineData("'BLR05':3.05,'BLR06':3.05,'BLR03':null", 110.1, 110.1)]
    [InlineData("'BLR05':2,'BLR06':3.03,'BLR03':null", 72, 110.1)]
    [InlineData("'BLR05':3.5,'BLR06':5", 108, 109.08)]
    [InlineData("'BLR05':5,'BLR06':3.5", 109.08, 109.08)]
    [InlineData("'BLR05':1.5,'BLR06':99.99", 54, 110.1)]
    [InlineData("'BLR05':8,'BLR06':13", 110.1, 110.1)]
    public void Factors_become_tons_and_a_placeholder_becomes_the_cap(
        string changes,
        double inventory,
        double operating
    )
    {
        InventoryRow row = scratch.ReadSnbi(changes).Row;
        Assert.Equal(inventory, row.InventoryTons.Value, 6);
        Assert.Equal(operating, row.OperatingTons.Value, 6);
    }

    [Theory]
    [InlineData("M01 1 CR-T 1 S-T", 1, 1, 0, 0, 1, 0)]
    [InlineData("M01 3 CP-T C-T GB-T", 6, 2, 0, 0, 3, 0)]
    [InlineData("M01 3 C03 3 B02", 6, 5, 0, 0, 3, 0)]
    [InlineData("M01 3 S01 _ G02", 4, 2, 0, 0, 3, 0)]
    [InlineData("A01 2 C01 1 G03; M01 3 S02 2 G02; A02 4 C01 2 G03", 4, 2, 2, 4, 3, 6)]
    [InlineData("M01 1 S02 1 G02; M02 2 S02 2 G09", 4, 3, 0, 0, 3, 0)]
    [InlineData("M01 2 S02 1 G02; W01 2 C03 1 G02 2", 3, 2, 5, 2, 2, 0)]
    [InlineData("M01 1 S02 1 G02; M02 1 S04 1 T02", 3, 10, 0, 0, 2, 0)]
    [InlineData("M01 1 S-T 1 S-T", 3, 8, 0, 0, 1, 0)]
    [InlineData("C01 3 C01 7 F02; V01 3 C01 7 F02", 2, 19, 0, 0, 3, 0)]
    [InlineData("M01 1 T-T 1 GB-T", 7, 2, 0, 0, 1, 0)]
    [InlineData("M01 _ S02 1 G02; M02 2 S02 1 G02", 3, 2, 0, 0, null, 0)]
    public void Span_sets_become_the_worst_main_unit_and_approach(
        string sets,
        int material,
        int design,
        int approachMaterial,
        int approachDesign,
        int? mainSpans,
        int approachSpans
    )
    {
        InventoryRow row = scratch.ReadSnbi(Sets(sets)).Row;
        Assert.Equal(
            (material, design, approachMaterial, approachDesign, mainSpans, approachSpans),
            (row.Material, row.Design, row.ApproachMaterial, row.ApproachDesign, row.MainSpans, row.ApproachSpans)
        );
    }

    [Theory]
    [InlineData("M01 3 S02 4 G02", "hinged spans: B.SP.05 is 4 in span set M01")]
    [InlineData("M01 1 S02 1 G02; A01 3 S02 5 G02", "hinged spans: B.SP.05 is 5 in span set A01")]
    [InlineData("M01 1 S02 1 G02 3", "few beam lines: B.SP.03 is 3")]
    [InlineData("M01 1 S02 6 G02", "other design: B.SP.05 is 6")]
    [InlineData("M01 1 S02 1 G02; A01 1 X 1 X", "other design: B.SP.06 is X")]
    [InlineData("M01 1 S02 1 G02; A01 1 _ 1 G02", "missing item: B.SP.04 is blank")]
    [InlineData("M01 1 S02 1 G02; A01 1 S02 1 _", "missing item: B.SP.06 is blank")]
    [InlineData("M01 1 S99 1 G02", "unknown code: B.SP.04 is S99")]
    [InlineData("M01 1 S02 9 G02", "unknown code: B.SP.05 is 9")]
    [InlineData("M01 1 S02 1 G02; A01 1 C01 1 S01; A02 1 C03 1 G02", "mixed types")]
    public void One_span_set_out_of_scope_takes_the_credit_from_the_whole_bridge(string sets, string why) =>
        Assert.StartsWith(why, scratch.ReadSnbi(Sets(sets)).Row.OutOfScope.ToString());

    [Fact]
    public void A_curved_bridge_is_out_of_scope() =>
        Assert.Equal("curved: B.G.12 is CU", scratch.ReadSnbi("'BG12':'CU'").Row.OutOfScope.ToString());

    [Theory]
    [InlineData("'BG02':220,'BG04':60", "M01 3 S02 2 G02", 60.0)]
    [InlineData("'BG02':220,'BG04':100", "M01 3 S02 2 G02", null)]
    [InlineData("'BG02':400,'BG04':120", "M01 3 S02 2 G02", null)]
    [InlineData("'BG02':220,'BG04':60", "M01 2 S02 2 G02; A01 1 S02 1 G09", null)]
    public void The_shortest_span_counts_only_where_it_can_be_true(string lengths, string sets, double? shortestFt) =>
        Assert.Equal(shortestFt, scratch.ReadSnbi($"{lengths},{Sets(sets)}").Row.ShortestSpanFt);

    [Fact]
    public void A_legal_vehicle_gets_its_lowest_factor_and_none_that_may_be_tons() =>
        Assert.Equal(
            new Dictionary<string, double> { ["3S2"] = 1.2 },
            scratch
                .ReadSnbi(List("PostingEvaluations", "3s2 1.6; 3S2 1.2; SU4 27; SU5 _", "BEP01", "BEP02"))
                .Row.LegalFactors
        );

    [Fact]
    public void A_railroad_over_a_highway_carries_no_highway()
    {
        InventoryEntry entry = scratch.ReadSnbi(List("Features", "R01 C _; H01 B 1", "BF01", "BF02", "BH01"));
        Assert.Equal(("carries no highway", false), (Admission.Of(entry.Row).Refusal.Cause, entry.IsInterstate));
    }
}
