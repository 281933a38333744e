using System.Text.Json.Nodes;
using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Concrete;
using Headway.Calibration.Girders.Steel;
using Headway.Cli.Files;
using Headway.Core.Advice;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

/// <summary>What no published example covers, against calculations that are written out here.</summary>
public sealed class GirderTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_T_beam_matches_the_textbook_formulas()
    {
        // b = 96 in, d = 31.5 in, As = 10.16 in2, n = 29000 / 3644.
        const double Block = 10.16 * 60 / (0.85 * 4 * 96),
            N = 29_000 / 3644.15,
            Rho = N * 10.16 / (96 * 31.5);
        double k = Math.Sqrt((2 * Rho) + (Rho * Rho)) - Rho;
        Check strength = At("t-beam-40", "strength-i moment", 20),
            service = At("t-beam-40", "service-i moment", 20);
        Assert.Equal(10.16 * 60 * (31.5 - (Block / 2)) / 12, strength.Capacity, 0.01);
        Assert.Equal((0.75 + 0.525 + 0.15 + 0.2) * 40 * 40 / 8, strength.Dead.Nominal, 0.01);
        Assert.Equal((54, 12 / (10.16 * 31.5 * (1 - (k / 3)))), (service.Capacity, service.PerLiveEffect), (a, b) =>
            a.Item1 == b.Item1 && Math.Abs(a.Item2 - b.Item2) < 1e-6
        );

        // The simplified procedure is a floor on the shear resistance.
        const double Depth = 31.5 - (Block / 2);
        Assert.InRange(
            At("t-beam-40", "strength-i shear", 15).CapacityAtLimit()
                / ((0.0316 * 2 * 2 * 18 * Depth) + (0.62 * 60 * Depth / 12)),
            1 - 1e-9,
            1.3
        );
    }

    [Fact]
    public void Strands_that_the_concrete_cannot_balance_count_only_as_far_as_it_can()
    {
        var zone = new CompressionZone(new(48, 6), 6, 4);

        // With the axis at the strands, 30 in down, the block is 25.5 in deep: 856.8 kip on the overhangs and 520.2 kip on the web.
        // 12 in2 of strand would still pull 2333 kip. The section is compression-controlled, so phi is 0.75.
        Assert.Equal(
            0.75 * ((856.8 * 27) + (520.2 * (30 - 12.75))) / 12,
            zone.WithStrands(12, 270, 30).MomentKipFt,
            0.1
        );
    }

    [Fact]
    public void A_stress_block_below_the_flange_and_a_brittle_section_both_lower_the_moment()
    {
        var zone = new CompressionZone(new(30, 4), 12, 4);

        // 8 in2: the overhangs carry 244.8 kip and the web a block of 5.765 in. The strain is 0.0085.
        Assert.Equal(((244.8 * 24) + (235.2 * (26 - (5.765 / 2)))) / 12, zone.With(new(8, 0, 60), 26).MomentKipFt, 0.1);

        // 12 in2: a block of 11.647 in. The strain is 0.00269, so phi is 0.785 and not 0.9.
        Assert.Equal(
            0.7846 / 0.9 * ((244.8 * 24) + (475.2 * (26 - (11.647 / 2)))) / 12,
            zone.With(new(12, 0, 60), 26).MomentKipFt,
            0.2
        );
    }

    [Fact]
    public void A_noncomposite_beam_works_on_its_bare_modulus_and_can_buckle()
    {
        string Beam(double unbracedFt) =>
            Edited(
                "study-steel-60",
                ("fy_ksi = 50", $"fy_ksi = 50\ncomposite = false\nunbraced_length_ft = {unbracedFt}"),
                ("13.02, thickness_in = 1", "12, thickness_in = 0.75")
            );
        double modulus = ((12 * Math.Pow(27.5, 3)) - (11.5 * Math.Pow(26, 3))) / 12 / 13.75,
            radius = 12 / Math.Sqrt(12 * (1 + (13 * 0.5 / (3 * 9))));
        Check service = At(Beam(0), "service-ii moment", 30);
        Assert.Equal(0.80 * 50, service.Capacity);
        Assert.Equal(12 / modulus, service.PerLiveEffect, 1e-9);
        Assert.Equal(50, At(Beam(0), "strength-i moment", 30).Capacity);
        Assert.Equal(
            Math.PI * Math.PI * 29_000 / Math.Pow(360 / radius, 2),
            At(Beam(30), "strength-i moment", 30).Capacity,
            1e-6
        );
    }

    [Fact]
    public void A_slender_web_sheds_load_and_a_wide_flange_buckles()
    {
        // Dc = 40 in: 2 Dc / tw = 200, awc = 2, and the limit is 5.6 sqrt(E / Fy).
        var steel = new SteelSection(new(16, 1), new(0.4, 80), new(24, 1), 50, null);
        Assert.Equal(
            50 * (1 - (2 / 1800.0 * (200 - (5.6 * Math.Sqrt(580))))),
            new CompressionFlange(steel, top: true, 41).BracedKsi,
            1e-9
        );
        var wide = new CompressionFlange(steel with { Web = new(1, 40) }, top: false, 21);
        Assert.Equal(50 * (1 - (0.3 * (12 - 9.1516) / (16.1196 - 9.1516))), wide.UnbracedKsi, 1e-3);
    }

    [Fact]
    public void Approximate_losses_follow_the_code_and_leaving_out_gains_costs_weight()
    {
        string approximate = Edited(
            "s080-41653",
            ("\"refined\", elastic_gains = true", "\"approximate\", elastic_gains = false")
        );
        Losses losses = ((PrestressedGirder)BridgeFile.Read(approximate).Girder).MidspanLosses(Position.Interior, 0);
        Assert.Equal(21.458 + (((10 * 202.5 * 11.284 / 812) + 12) * 1.05 * 5 / 8.5) + 2.4, losses.Net, 0.01);
        Assert.Equal(0.8, At(approximate, "service-iii", 65).Factors.Inventory);
        Assert.True(
            At(approximate, "service-iii", 65).Allowance(Traffic.Adjacent, 0.18, new())
                < 0.75 * At("s080-41653", "service-iii", 65).Allowance(Traffic.Adjacent, 0.18, new())
        );
    }

    [Fact]
    public void Debonded_strands_do_nothing_until_they_bond()
    {
        string debonded = Edited(
            "study-prestressed-120",
            ("fpu_ksi = 270", "debonded = [{ area_in2 = 2, centroid_in = 2, length_ft = 20 }], fpu_ksi = 270")
        );
        Assert.Equal(7.136, At(debonded, "service-iii", 19.5).Prestress.AreaIn2, 1e-4);
        Assert.Equal(8.136, At(debonded, "service-iii", 21).Prestress.AreaIn2, 1e-4);
        Assert.Equal(
            At("study-prestressed-120", "strength-i", 60).Capacity,
            At(debonded, "strength-i", 60).Capacity,
            1e-6
        );
        Assert.InRange(At(debonded, "strength-i", 19).Capacity / At(debonded, "strength-i", 60).Capacity, 0.76, 0.81);
    }

    [Fact]
    public void Concrete_shear_allows_only_the_load_that_its_strained_capacity_carries()
    {
        Check check = At("s080-41465", "strength-i shear", 46.5);
        double live = check.Reserve(check.CapacityAtLimit());
        Assert.True(check.CapacityAtLimit() < 0.97 * check.Capacity);
        Assert.Equal(live, check.Reserve(check.CapacityUnder(live)), 0.01);
    }

    [Fact]
    public void Shear_near_contraflexure_is_as_weak_as_the_weaker_sign_of_moment()
    {
        // Sagging is the larger moment 13 ft from the pier, but hogging comes with the shear, and there only 4 in2 of bars are in tension.
        string file = Edited("s080-41465", ("area_in2 = 20.9", "area_in2 = 4"));
        Check[] along = [.. new[] { 53.0, 54, 55, 56 }.Select(xFt => At(file, "strength-i shear", xFt))];
        Assert.All(along, check =>
        {
            double shear = check.Dead.Factored + (1.75 * check.DesignEffect()),
                strain = ((2 * (shear - 14.7)) - (0.7 * 270 * 1.302)) / ((29_000 * 4) + (28_500 * 1.302));
            double byHand =
                (0.0316 * 4.8 / (1 + (750 * strain)) * 3 * 5.9375 * 38.7)
                + (0.36 * 70 * 38.7 / 4 / Math.Tan(double.DegreesToRadians(29 + (3500 * strain))))
                + 14.7;
            Assert.InRange(check.CapacityAtLimit(), 0.5 * byHand, 1.01 * byHand);
        });
    }

    [Fact]
    public void Stirrups_that_a_crack_can_miss_get_no_credit()
    {
        string sparse = Edited(
            "t-beam-40",
            ("area_in2 = 0.62", "area_in2 = 2.48"),
            ("stirrup_spacing_in = 12", "stirrup_spacing_in = 48")
        );
        Assert.InRange(At(sparse, "strength-i shear", 15).Capacity, 20, 0.0316 * 4.8 * 2 * 18 * 31.5);
        Assert.Contains("LRFD 5.7.2.6", Run.Headway("table", sparse).Error);
    }

    [Fact]
    public void A_narrower_flange_between_the_braces_sets_the_buckling_stress()
    {
        string Beam(string change) =>
            Edited(
                "study-steel-60",
                ("fy_ksi = 50", "fy_ksi = 50\ncomposite = false\nunbraced_length_ft = 30\nmoment_gradient = 1.3"),
                ("13.02, thickness_in = 1 }", "12, thickness_in = 0.75 }\n" + change)
            );
        double radius = 10 / Math.Sqrt(12 * (1 + (13 * 0.5 / (3 * 7.5))));
        string narrowed = Beam(
            "[[girder.changes]]\nfrom_ft = 0\nto_ft = 10\ntop_flange = { width_in = 10, thickness_in = 0.75 }"
        );
        Assert.Equal(
            Math.PI * Math.PI * 29_000 / Math.Pow(360 / radius, 2),
            At(narrowed, "strength-i moment", 30).Capacity,
            1e-6
        );
        Assert.Equal(
            At(Beam(""), "strength-i moment", 45).Capacity,
            At(narrowed, "strength-i moment", 45).Capacity,
            1e-6
        );
    }

    [Fact]
    public void Load_factors_do_not_clear_a_girder_that_the_next_lane_alone_overloads()
    {
        string Verdict(string traffic) =>
            (string)
                Run.Headway(
                    "check",
                    Edited(
                        "t-beam-40",
                        ("area_in2 = 10.16", "area_in2 = 4.6"),
                        ("[loads]", "[criteria]\nmethod = \"load-factors\"\n[loads]")
                    ),
                    "--traffic",
                    traffic,
                    "--format",
                    "json",
                    "--platoon",
                    scratch.Write("p.json", """{"trucks": [{"axle_kip": [5, 8], "spacing_ft": [14]}]}""")
                ).Rows[0]["verdict"];
        Assert.Equal(("proceed", "stop"), (Verdict("alone"), Verdict("adjacent")));
    }

    [Fact]
    public void A_rated_bridge_names_its_exterior_girder_until_that_is_rated_too()
    {
        JsonNode First(string file) =>
            Run.Headway(
                "table",
                file,
                "--by",
                "headway",
                "--traffic",
                "alone",
                "--at-ft",
                "60",
                "--format",
                "json"
            ).Rows[0];
        JsonNode inner = First(Edited("study-rated-120", ("shear =", "# ")));
        JsonNode both = First(
            Edited(
                "study-rated-120",
                ("shear =", "exterior.moment = { inventory_factor = 1.0, one_lane = 0.72, multi_lane = 0.73 }\n# ")
            )
        );
        Assert.Contains("exterior girders", inner["unchecked"].ToString());
        Assert.DoesNotContain("exterior", both["unchecked"].ToString());
        Assert.Equal((double)inner["alpha"] * 0.493 / 0.72, (double)both["alpha"], 0.002);
    }

    [Fact]
    public void An_exterior_girder_takes_the_worse_of_its_two_models_for_the_next_lane()
    {
        var bridge = new CalibratedBridge(BridgeFile.Read(Repo.Bridge("smdi-80")), LimitState.ServiceII, [new(0, 0.5)]);
        Check check = bridge.Checks.First(c => c.Position == Position.Exterior) with { Capacity = 34 };
        double Allowed(double oneLane) =>
            (check with { Distribution = new(oneLane, 0.843) }).Allowance(Traffic.Adjacent, 0.18, new());
        Assert.True(Allowed(0.711) < 0.98 * Allowed(0.771));
        Assert.Equal(1, check.Allowance(Traffic.Adjacent, 0.18, new()) / Allowed(0.711), 0.01);
    }

    [Fact]
    public void Skew_raises_shear_and_is_named()
    {
        string skewed = Edited("smdi-80", ("spans_ft = [80]", "spans_ft = [80]\nskew_deg = 45"));
        Assert.Equal(
            0.985 * (1 + (0.2 * Math.Pow(12 * 80 * Math.Pow(7.75, 3) / 257_552, 0.3))),
            At(skewed, "strength-i shear", 0).Distribution.MultiLane,
            1e-4
        );
        Run run = Run.Headway("check", skewed, "--platoon", Repo.Platoon("four-nrl"), "--format", "json");
        Assert.Contains("skew of 45 degrees", run.Error);
        Assert.Contains("skew", run.Rows[0]["unchecked"].AsArray().GetValues<string>());
    }

    [Theory]
    [InlineData(
        "smdi-80",
        "spacing_ft = 10.5",
        "spacing_ft = 17",
        "girder spacing is 17 ft, over 16",
        "distribution factors outside"
    )]
    [InlineData("study-rated-200", "[200]", "[260]", "spans of 30 to 200 ft", "spans outside 30 to 200 ft")]
    [InlineData("study-prestressed-60", "", "", "", "strength-i shear (no stirrups are given)")]
    public void What_is_outside_the_method_is_named_in_the_result(
        string id,
        string before,
        string after,
        string warning,
        string named
    )
    {
        Run run = Run.Headway(
            "check",
            before == "" ? Repo.Bridge(id) : Edited(id, (before, after)),
            "--platoon",
            Repo.Platoon("four-nrl"),
            "--format",
            "json"
        );
        Assert.Contains(warning, run.Error);
        Assert.Contains(named, run.Rows[0]["unchecked"].ToString());
    }

    [Theory]
    [InlineData("s080-40375", "unbraced_length_ft = 14.4", "", "girder.unbraced_length_ft: missing")]
    [InlineData("s080-40375", "skew_deg = 15", "skew_deg = 65", "skew_deg: expected a number from 0 to 60")]
    [InlineData("s080-40375", "inertia_in4 = 15000", "inertia_in4 = 150000", "girder.shape.inertia_in4")]
    [InlineData("s080-40375", "to_ft = 78", "to_ft = 278", "girder.changes[0].to_ft")]
    [InlineData("s080-40375", "cracked_deck", "craked_deck", "did you mean cracked_deck?")]
    [InlineData("s080-41465", "deck_bars =", "# ", "girder.deck_bars: missing")]
    [InlineData("s080-41653", "stirrups =", "# ", "girder.stirrups: missing")]
    [InlineData("s080-41653", "area_in2 = 2.17", "area_in2 = 11.2", "less the harped and debonded")]
    [InlineData("study-prestressed-60", "NU900", "NU950", "expected NU900, NU1100")]
    [InlineData("smdi-80", "overhang_ft = 2.5208", "", "deck.overhang_ft: missing")]
    [InlineData(
        "t-beam-40",
        "fc_ksi = 4",
        "fc_ksi = 4\nunit_weight_kcf = 0.115",
        "lightweight concrete is not modelled"
    )]
    [InlineData("t-beam-40", "[loads]", "[fatigue]\nyears = 50\n[loads]", "applies to steel girders only")]
    [InlineData(
        "t-beam-40",
        "[loads]",
        "[criteria]\nmethod = \"load-factors\"\nbeta_strength_i = 3.5\n[loads]",
        "has no effect"
    )]
    public void What_cannot_be_modelled_is_refused(string id, string before, string after, string message) =>
        Run.Headway("table", Edited(id, (before, after))).AssertRefused(message);

    [Fact]
    public void By_load_factors_the_table_is_the_published_rating_factor()
    {
        string file = Edited("s080-00526", ("[loads]", "[criteria]\nmethod = \"load-factors\"\n[loads]"));
        JsonNode first = Run.Headway("table", file, "--by", "headway", "--format", "json").Rows[0];
        Assert.Equal(1.558, (double)first["alpha"], 0.01);
        Assert.StartsWith("service-ii moment", (string)first["governs"]);
        Run.Headway("table", file, "--cov", "0.25").AssertRefused("range of the published load factors");
    }

    [Fact]
    public void A_rated_girder_with_a_real_girders_ratings_is_rated_the_same_and_allowed_no_more()
    {
        string rated = scratch.Write(
            "rated.toml",
            """
            id = "rated"
            spans_ft = [100]
            loads = { noncomposite_klf = 1.06, composite_klf = 0.215, wearing_klf = 0.266 }
            [girder]
            type = "rated"
            material = "steel"
            moment = { operating_factor = 1.656, one_lane = 0.485, multi_lane = 0.694 }
            service = { inventory_factor = 1.842 }
            """
        );
        JsonNode[] rows = Run.Headway(
            "rate",
            rated,
            "--platoon",
            Repo.Platoon("four-nrl"),
            "--headway-ft",
            "5",
            "--at-ft",
            "50",
            "--format",
            "json"
        ).Rows;
        Assert.Equal(
            [1.278, 1.728, 1.842, 1.558],
            rows.SelectMany(row => new[] { (double)row["inventory"], (double)row["platoon"] }),
            (a, b) => Math.Abs(a - b) < 0.003
        );
        double Alpha(string file) =>
            (double)Run.Headway("table", file, "--by", "headway", "--format", "json").Rows[0]["alpha"];
        Assert.InRange(Alpha(rated) / Alpha(Repo.Bridge("s080-00526")), 0.5, 1);
    }

    [Fact]
    public void Rate_says_that_the_gain_decides_and_states_braking()
    {
        string text = Run.Headway(
                "rate",
                Repo.Bridge("s080-41653"),
                "--platoon",
                Repo.Platoon("four-nrl"),
                "--headway-ft",
                "5"
            )
            .Out.Replace('\n', ' ');
        Assert.Matches(@"service-iii +moment [^<]* bottom fibre +<- governs", text);
        Assert.Contains("The live-load gain decides between pass and fail.", text);
        Assert.Contains("Braking: 80.0 kip, a quarter of the platoon's weight, beside the code's 18.0 kip", text);
    }

    [Fact]
    public void A_simple_span_has_the_frequency_of_its_section()
    {
        // The composite inertia, modulus and weight that the report prints for S080 41653, in inches and seconds.
        double hz = Math.PI / (2 * 1560 * 1560) * Math.Sqrt(5675.61 * 1_054_306.9 * 386.09 / (2.2098 / 12));
        Assert.Equal(hz, BridgeFile.Read(Repo.Bridge("s080-41653")).FrequencyHz, 0.002);
        Assert.Equal(95.4 * Math.Pow(30.48, -0.933), BridgeFile.Read(Repo.Bridge("s080-40375")).FrequencyHz, 1e-9);
    }

    public void Dispose() => scratch.Dispose();

    private static Check At(string idOrPath, string name, double xFt)
    {
        var bridge = BridgeFile.Read(File.Exists(idOrPath) ? idOrPath : Repo.Bridge(idOrPath));
        return new CalibratedBridge(bridge, sections: bridge.Girder.Beam.SectionsAt(xFt))
            .Checks.Where(check =>
                check.Position == Position.Interior && check.Name.StartsWith(name, StringComparison.Ordinal)
            )
            .MinBy(check => check.Inventory());
    }

    private string Edited(string id, params (string Before, string After)[] edits) =>
        scratch.Write($"{Guid.NewGuid():N}.toml", edits.Aggregate(File.ReadAllText(Repo.Bridge(id)), (text, edit) =>
            {
                Assert.Contains(edit.Before, text);
                return text.Replace(edit.Before, edit.After);
            }));
}
