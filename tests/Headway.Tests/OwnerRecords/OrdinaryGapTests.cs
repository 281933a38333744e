using System.Text.Json.Nodes;
using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Core;
using Headway.Tests.Screening;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>Legal trucks on an open structure of any type, on the desk and in a unit.</summary>
public sealed class OrdinaryGapTests : IDisposable
{
    private static readonly string[] Semis = ["--vehicle", "semi-80", "--trucks", "3"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("043B=19", 113.1)]
    [InlineData("043B=10", 113.1)]
    [InlineData("043B=11 048=150 049=400", 300)]
    [InlineData("043B=19 048= 049=", 300)]
    [InlineData("059=4", 113.1)]
    [InlineData("063=5 065=5", 113.1)]
    [InlineData("064=30 066=20", 113.1)]
    public void A_row_with_no_allowance_gives_legal_trucks_the_gap_and_heavier_ones_nothing(
        string changes,
        double gapFt
    )
    {
        JsonNode legal = scratch.ScreenByRecord(Inventory.Text(changes), Semis)[0];
        Assert.Equal(
            ("separate", gapFt, "ordinary-gap"),
            ((string)legal["verdict"], (double)legal["headway_ft"], (string)legal["governs"])
        );

        JsonNode heavy = scratch.ScreenByRecord(Inventory.Text(changes), "--vehicle", "ev3")[0];
        Assert.Equal("unknown", (string)heavy["verdict"]);
        Assert.StartsWith("a truck is over the legal limits", (string)heavy["reason"]);
    }

    [Theory]
    [InlineData("041=P", "posted")]
    [InlineData("041=B", "posted")]
    [InlineData("041=R", "posted")]
    [InlineData("070=4", "posted")]
    [InlineData("041=K", "closed")]
    [InlineData("041=K 043B=19", "closed")]
    [InlineData("041=P 043B=19", "posted")]
    [InlineData("041=D", "shored")]
    [InlineData("103=T", "shored")]
    [InlineData("059=2", "critical condition")]
    [InlineData("041=Q", "damaged row")]
    public void A_restricted_row_is_unknown_whatever_is_assumed(string changes, string cause)
    {
        JsonNode row = scratch.ScreenByRecord(
            Inventory.Text(changes),
            [.. Semis, "--assume-open", "--level", "operating"]
        )[0];
        Assert.Equal("unknown", (string)row["verdict"]);
        Assert.StartsWith(cause, (string)row["reason"]);
    }

    // An inventory factor of 0.4 clears no semi.
    [Theory]
    [InlineData("041= 070=")]
    [InlineData("070=")]
    public void A_row_that_is_not_known_to_be_open_has_only_its_rating(string changes)
    {
        string text = Inventory.Text($"{changes} 063=1 065=1 064=33 066=13");
        JsonNode silent = scratch.ScreenByRecord(text, Semis)[0];
        Assert.Equal("unknown", (string)silent["verdict"]);
        Assert.DoesNotContain("permit", (string)silent["reason"]);
        Assert.StartsWith(
            "legal-loads",
            (string)scratch.ScreenByRecord(text, [.. Semis, "--assume-open"])[0]["governs"]
        );
    }

    [Theory]
    [InlineData("064=0 066=0", "unknown")]
    [InlineData("064=15 066=9", "unknown")]
    [InlineData("064=30 066=18", "separate")]
    public void A_blanket_assumption_does_not_open_a_row_that_is_rated_far_too_low(string changes, string verdict) =>
        Assert.Equal(
            verdict,
            (string)scratch.ScreenByRecord(Inventory.Text($"070= {changes}"), [.. Semis, "--assume-open"])[0]["verdict"]
        );

    [Fact]
    public void A_capped_operating_rating_leaves_the_inventory_rating()
    {
        JsonNode[] rows = scratch.ScreenByRecord(
            Inventory.Text("008=A 063=1 065=1 064=99.9 066=62", "008=B 063=1 065=1 064=98.9 066=62")
        );
        Assert.Equal(1.89, (double)rows[0]["rating_factor"]);
        Assert.Equal((double)rows[1]["headway_ft"], (double)rows[0]["headway_ft"]);
    }

    [Fact]
    public void One_heavy_truck_takes_the_gap_from_the_whole_platoon()
    {
        // On a weak 400-ft span the allowances ask for more than the ordinary gap of 300 ft.
        CalibratedBridge bridge = Record.Of([400], false, 0.3).Calibrated();
        Answer legal = bridge.Advise(Make.Semi.Times(3));
        Assert.Equal((915, LegalRule.OrdinaryGap), (legal.HeadwayDm, legal.Governs));

        // It is light in all, but its tandem is over.
        Truck overOnItsTandem = new AxleTrain([10, 17.5, 17.5], [16, 4.3]).ToTruck();
        Assert.True(bridge.Advise([.. Make.Semi.Times(2), overOnItsTandem]).IsStricterThan(legal));
        Assert.Equal(Verdict.Stop, bridge.Advise(Make.Semi.Times(3, 1.1)).Verdict);
    }

    // ASTM E1318 gives a Type II scale 15% on gross weight, so one standard deviation is 7.65%.
    [Theory]
    [InlineData(1.07, true)]
    [InlineData(1.08, false)]
    public void The_units_own_scale_may_read_over_by_one_deviation_and_a_claimed_one_may_not(double scale, bool isLegal)
    {
        var road = new Road(Culvert());
        JsonNode weighed = road.Weigh(Make.Mon(0, Make.Semi.Scaled(scale)), Make.Mon(1, Make.Semi.Scaled(scale)))[^1];
        Assert.Equal(isLegal ? "separate" : "unknown", (string)weighed["verdict"]);

        road = new Road(Culvert());
        byte[] status = Make.Status(road.Now, 800, [Make.Semi.Scaled(scale), Make.Semi], source: "wim-type-ii");
        Assert.Equal("unknown", (string)road.Report("p", status)[^1]["verdict"]);
    }

    [Theory]
    [InlineData(1.0, 30.5)]
    [InlineData(1.2, null)]
    public void The_gap_needs_the_trucks_in_the_next_lane_to_be_legal_too(double scaleAbreast, double? headwayM)
    {
        AxleTrain abreast = Make.Semi.Scaled(scaleAbreast);
        JsonNode[] heard = new Road(Culvert()).Weigh(
            Make.Mon(0, Make.Semi),
            Make.Mon(0.2, abreast, lane: 2),
            Make.Mon(1, Make.Semi),
            Make.Mon(1.2, abreast, lane: 2)
        );

        // The culvert's 90 ft and 10 more are 30.48 m.
        Assert.Equal(headwayM, (double?)heard.Last(advisory => (int)advisory["lane"] == 1)["headway_m"]);
    }

    [Fact]
    public void A_states_own_vehicle_and_gap_hold_in_a_unit()
    {
        Truck[] sixAxles = new AxleTrain([12, 17, 17, 15, 15, 15], [16, 4.3, 30, 4.5, 4.5]).Times(2);
        Assert.Equal(Verdict.Unknown, Culvert(400).Bridges[0].Look(sixAxles).Verdict);

        // The example's gap of 200 ft is 60.96 m.
        BridgeTable ofState = Culvert(400, "--legal", Repo.File("examples/legal.toml")).Bridges[0];
        Assert.Equal(610, ofState.Look(sixAxles).HeadwayDm);
        Assert.Equal(610, ofState.Look(Make.Semi.Times(2)).HeadwayDm);
        Assert.Equal(Verdict.Unknown, ofState.Look(Make.Semi.Times(2, 1.1)).Verdict);
    }

    [Fact]
    public void A_legal_truck_is_never_told_that_it_needs_a_permit()
    {
        string path = scratch.Write("nbi.txt", Inventory.Text("063=1 065=1 064=33 066=13"));
        string bundle = scratch["weak.hwt"];
        Run.Headway("build", "--inventory", path, "--level", "reliability", "-o", bundle);
        JsonNode[] rows =
        [
            Run.Headway(["check", bundle, .. Semis, "--format", "json"]).Rows[0],
            Run.Headway(["screen", path, .. Semis, "--level", "reliability", "--format", "json"]).Rows[0],
        ];
        Assert.All(rows, row => Assert.Equal("stop", (string)row["verdict"]));
        Assert.All(rows, row => Assert.DoesNotContain("permit", (string)row["reason"]));
        Assert.Contains(
            "permit",
            (string)Run.Headway("check", bundle, "--vehicle", "ev3", "--format", "json").Rows[0]["reason"]
        );
    }

    private Bundle Culvert(double lengthFt = 90, params string[] options)
    {
        string path = scratch.Write(
            "culvert.toml",
            $"id = \"mill-creek\"\nopen_to_legal_loads = true\nspans_ft = [{lengthFt}]\n[rating]\ntype = \"culvert\"\n[location]\nlat = 41\nlon = -99\n"
        );
        Run run = Run.Headway([
            "build",
            path,
            "-o",
            scratch["culvert.hwt"],
            "--valid-from",
            "2026-01-01",
            "--valid-days",
            "3660",
            .. options,
        ]);
        Assert.True(run.Code == 0, run.Error);
        return new(File.ReadAllBytes(scratch["culvert.hwt"]));
    }
}
