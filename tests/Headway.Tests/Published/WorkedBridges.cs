using System.Text.Json.Nodes;
using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Concrete;
using Headway.Calibration.Girders.Steel;

namespace Headway.Tests.Published;

internal static class WorkedBridges
{
    public const string Source =
        "The interior girder, in kip, ksi and kip-ft. The platoon is four NRL trucks at 5 ft with adjacent traffic. NDOT SPR-FY22(011), chapter 8 and";

    public static IEnumerable<Value> DeeCreek()
    {
        var bridge = new Worked("s080-41653", 0.01);
        (Check moment, JsonNode service) = (
            bridge.Check("strength-i moment", 65),
            bridge.Rate("service-iii moment", 65)
        );
        const string Simplified =
            "The report stops at the simplified procedure, and counts only straight strands in the shear depth here, though all of them at 8 ft. "
            + "We use the general procedure and count all strands, which is above its factor and below the correction.";
        Value[] nearSupport = bridge.Ratings("strength-i shear", 5.87, "5.87 ft", 1.354, null, 1.403);
        return
        [
            .. Losses(bridge, 0, 21.458, 14.630, 7.314, 8.735),
            bridge.Of("Distribution factor, moment, several lanes", 0.834, moment.Distribution.MultiLane),
            bridge.Of("HL-93 moment, midspan", 3412.1, moment.DesignEffect()),
            bridge.Of("Mn, midspan", 15_722.5, moment.Capacity),
            bridge.Of("Service III resistance", 6.012, bridge.Check("service-iii", 65).Capacity),
            bridge.Of("Vn at 8 ft", 501.037, bridge.Check("strength-i shear", 8).Capacity),
            bridge.Of(
                "Vn at 5.87 ft, simplified, at the report's shear depth",
                509.774,
                new ConcreteWeb(5.9375, 9.5, new(0.36, 4, 70), 29.528).Simplified(64.405)
            ),
            .. bridge.Ratings("strength-i moment", 65, "midspan", 1.656, 2.146, 2.088),
            nearSupport[0] with
            {
                Corrected = 3.12,
                Miss = Simplified,
            },
            nearSupport[1] with
            {
                Corrected = 3.23,
                Miss = "As above.",
            },
            .. bridge.Ratings("strength-i shear", 8, "8 ft", 1.377, 1.785, 1.443),
            .. bridge.Ratings("service-iii moment", 65, "midspan", 1.427, null, 1.062),
            bridge.Of("The same with the platoon's own gain", 1.048, (double)service["platoon_own_gain"]) with
            {
                Note = "This and the next two are recomputed from the report's stresses.",
            },
            bridge.Of("The same with no live-load gain", 0.957, (double)service["platoon_no_live_gain"]),
            bridge.Of("The same with no gains", 0.848, (double)service["platoon_no_gains"]),
            .. bridge.Ratings("service-i moment", 65, "midspan", null, null, 1.177),
        ];
    }

    public static IEnumerable<Value> CampCreek()
    {
        var bridge = new Worked("s080-41465", 0.04);
        Check moment = bridge.Check("strength-i moment", 85),
            pier = bridge.Check("strength-i negative moment", 42.5);
        JsonNode[] all = bridge.Command("rate", 5);
        double Lowest(string limitState) =>
            all.Where(row => (string)row["limit_state"] == limitState).Min(row => (double)row["platoon"]);
        return
        [
            .. Losses(bridge, 1, 20.759, 14.933, 8.221, 8.090).SkipLast(1),
            Losses(bridge, 1, 20.759, 14.933, 8.221, 8.090)[^1].Should(7.738, "Follows from the barrier moment."),
            bridge
                .Of("Barrier moment, centre midspan", 127.6, moment.Dead.Composite)
                .Should(58.1, "The report takes it on a simple span."),
            bridge.Of("HL-93 moment, centre midspan", 1034.0, moment.DesignEffect()),
            bridge.Of("HL-93 moment, pier", 1006.1, pier.DesignEffect()),
            bridge.Of("Mn, centre midspan", 6841.8, moment.Capacity),
            bridge.Of("Mn, pier", 3863.5, pier.Capacity).Should(3861.1, "The deck bars are added up wrongly."),
            bridge
                .Of("Vn at 3.93 ft", 462.489, bridge.Check("strength-i shear", 46.43).Capacity)
                .Should(473.9, "The report counts the girder and deck twice in Vu."),
            bridge.Of("Vn at 18.33 ft", 320.237, bridge.Check("strength-i shear", 60.83).Capacity),
            .. bridge.Ratings("strength-i moment", 85, "centre midspan", 2.562, 3.321, 4.474),
            .. bridge.Ratings("strength-i negative moment", 42.5, "pier", 1.922, 2.491, 2.429),
            .. bridge
                .Ratings("strength-i shear", 46.43, "3.93 ft", 1.629, 2.111, 2.156)
                .Zip([1.682, 2.180, 2.226], (value, corrected) => value.Should(corrected, "Follows from Vn.")),
            .. bridge.Ratings("strength-i shear", 60.83, "18.33 ft", 1.500, 1.944, 2.271),
            .. bridge.Ratings("service-iii moment", 85, "centre midspan", 2.108, null, 2.171),
            .. bridge.Ratings("service-i moment", 85, "centre midspan", null, null, 1.774),
            bridge.Of("service-iii, lowest anywhere: platoon", 2.171, Lowest("service-iii")) with
            {
                Miss = "The end spans govern, and the report does not rate them.",
            },
            bridge.Of("strength-i, lowest anywhere: platoon", 2.156, Lowest("strength-i")) with
            {
                Miss = "Shear governs in the end spans, 12 ft from the pier, where the stirrups open to 12 in.",
            },
        ];
    }

    public static IEnumerable<Value> Bushnell()
    {
        const string Unfactored = "The report applies no load factor to studs.",
            Scaled = "The report scales only the secondary ranges.";
        var bridge = new Worked("s080-00526", 0.01);
        CompositeSection section = ((SteelGirder)bridge.Bridge.Girder).SectionsAt(Position.Interior, 50).Single();
        (Check moment, JsonNode[] close, JsonNode[] apart) = (
            bridge.Check("strength-i moment", 50),
            bridge.Command("fatigue", 5),
            bridge.Command("fatigue", 50)
        );
        return
        [
            bridge.Of("Inertia, steel", 45_113.74, section.Bare.InertiaIn4),
            bridge.Of("Inertia, short-term", 125_286.71, section.ShortTerm.InertiaIn4),
            bridge.Of("Inertia, long-term", 89_644.2, section.LongTerm.InertiaIn4),
            bridge
                .Of("Mp", 9042.3, section.PlasticMomentKipFt)
                .Should(8989.2, "The report swaps the flange thicknesses."),
            bridge.Of("Distribution factor, moment, one lane", 0.485, moment.Distribution.OneLane),
            bridge.Of("Distribution factor, moment, several lanes", 0.694, moment.Distribution.MultiLane),
            bridge.Of("Flange resistance, noncompact", 36, moment.Capacity),
            bridge.Of("Vn, end panel", 469.8, bridge.Check("strength-i shear", 0).Capacity),
            bridge.Of("Vn at 4 ft", 414.5, bridge.Check("strength-i shear", 4).Capacity),
            .. bridge.Ratings("strength-i moment", 50, "midspan", 1.278, 1.656, 1.728),
            .. bridge.Ratings("strength-i shear", 0, "support", 2.159, 2.799, 2.386),
            .. bridge.Ratings("strength-i shear", 4, "4 ft", 1.990, 2.580, 2.242),
            .. bridge.Ratings("service-ii moment", 50, "midspan", 1.842, 2.395, 1.558),
            bridge.Of("Plate: stress range", 6.084, (double)close[0]["range_ksi"]),
            bridge.Of("Plate: Fatigue I", 1.127, (double)close[0]["fatigue_i"]),
            bridge.Of("Plate: damage per crossing", 5.119e-8, (double)close[0]["damage_per_crossing"]),
            bridge.Of("Plate: damage over the fatigue truck's", 10.759, (double)close[0]["versus_fatigue_truck"]),
            bridge.Of("Plate at 50-ft gaps: cycles", 1.044, (double)apart[0]["cycles"]).Should(1.44, Scaled),
            bridge
                .Of(
                    "Plate at 50-ft gaps: damage over the fatigue truck's",
                    2.368,
                    (double)apart[0]["versus_fatigue_truck"]
                )
                .Should(3.27, Scaled),
            bridge.Of("Studs: Fatigue I", 0.819, (double)close[1]["fatigue_i"]).Should(0.468, Unfactored),
            bridge.Of("Studs: Fatigue II", 1.034, (double)close[1]["fatigue_ii"]).Should(1.293, Unfactored),
        ];
    }

    public static IEnumerable<Value> Davey()
    {
        var bridge = new Worked("s080-40375", 0.04);
        CompositeSection section = ((SteelGirder)bridge.Bridge.Girder).SectionsAt(Position.Interior, 110).Single();
        (Check middle, Check pier) = (
            bridge.Check("strength-i moment", 110),
            bridge.Check("strength-i negative moment", 60)
        );
        (JsonNode[] close, JsonNode[] apart) = (bridge.Command("fatigue", 5), bridge.Command("fatigue", 50));
        SteelSection overPier = ((SteelGirder)bridge.Bridge.Girder).SectionsAt(Position.Interior, 60).Single().Steel;
        return
        [
            bridge.Of("Inertia, short-term, W36x230", 35_584.74, section.ShortTerm.InertiaIn4),
            bridge.Of("Distribution factor, pier, several lanes", 0.743, pier.Distribution.MultiLane),
            bridge.Of("Girder and deck moment, centre midspan", 648.9, middle.Dead.Girder + middle.Dead.Noncomposite),
            bridge.Of("HL-93 moment, centre midspan", 1278.0, middle.DesignEffect()),
            bridge.Of("HL-93 moment, pier", 947.7, pier.DesignEffect() / pier.PerLiveEffect),
            bridge
                .Of("Mn, centre midspan", 5481.2, middle.Capacity)
                .Should(5474.9, "The report takes the web's force for the flange's."),
            bridge.Of(
                "Fnc, pier, with Cb = 1",
                47.3,
                new CompressionFlange(
                    overPier with
                    {
                        MomentGradient = 1,
                    },
                    top: false,
                    overPier.DepthIn / 2
                ).UnbracedKsi
            ) with
            {
                Note = "Recomputed; the report's Cb is lost.",
            },
            bridge.Of("Vn, abutment", 735.7, bridge.Check("strength-i shear", 0).Capacity),
            bridge.Of("Vn, pier", 774.4, bridge.Check("strength-i shear", 60).Capacity),
            .. bridge.Ratings("strength-i moment", 24, "end span", 3.191, 4.137, 5.860),
            .. bridge.Ratings("strength-i moment", 110, "centre midspan", 2.062, 2.672, 3.243),
            .. bridge.Ratings("strength-i negative moment", 60, "pier", 1.507, 1.953, 1.864),
            .. bridge.Ratings("strength-i shear", 0, "abutment", 4.427, 5.739, 6.861),
            .. bridge.Ratings("strength-i shear", 60, "pier", 3.436, 4.454, 3.947),
            .. bridge.Ratings("service-ii moment", 24, "end span", 3.444, 4.477, 3.956),
            .. bridge.Ratings("service-ii moment", 110, "centre midspan", 2.125, 2.763, 2.091),
            .. bridge.Ratings("service-ii negative moment", 60, "pier", 2.076, 2.699, 1.607),
            bridge.Of("Plate: stress range", 8.546, (double)close[0]["range_ksi"]),
            bridge.Of("Plate: Fatigue I", 0.802, (double)close[0]["fatigue_i"]),
            bridge.Of("Plate: Fatigue II", 1.713, (double)close[0]["fatigue_ii"]),
            bridge
                .Of("Plate at 50-ft gaps: cycles", 1.037, (double)apart[0]["cycles"])
                .Should(1.383, "The report scales only the secondary ranges."),
            bridge
                .Of("Studs: Fatigue I", 1.324, (double)close[1]["fatigue_i"])
                .Should(0.715, "The report applies no load factor, and takes the other beam's inertia.") with
            {
                Miss =
                    "We also count the reverse shear at the abutment, which the report and the correction leave out.",
            },
        ];
    }

    private static Value[] Losses(
        Worked bridge,
        int span,
        double shortening,
        double beforeDeck,
        double afterDeck,
        double deadGain
    )
    {
        Losses losses = ((PrestressedGirder)bridge.Bridge.Girder).MidspanLosses(Position.Interior, span);
        return
        [
            bridge.Of("Elastic shortening", shortening, losses.ElasticShortening),
            bridge.Of("Losses before the deck", beforeDeck, losses.BeforeDeck),
            bridge.Of("Losses after the deck", afterDeck, losses.AfterDeck),
            bridge.Of("Elastic gain from dead load", deadGain, losses.DeadGain),
        ];
    }
}
