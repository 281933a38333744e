using Headway.Calibration.Analysis;
using Headway.Calibration.Fatigue;
using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Loads;

namespace Headway.Tests.Published;

internal static class SmdiGirder
{
    public static IEnumerable<Value> Values()
    {
        var bridge = new Worked("smdi-80", 0.005);
        var girder = (SteelGirder)bridge.Bridge.Girder;
        (Position Position, double XFt, double Bare, double ShortTerm, double LongTerm)[] inertias =
        [
            (Position.Interior, 8, 9782.6, 26_538.7, 20_341.0),
            (Position.Interior, 40, 11_763.1, 34_631.7, 25_679.0),
            (Position.Exterior, 8, 9782.6, 24_936.2, 18_642.6),
            (Position.Exterior, 40, 11_763.1, 32_277.4, 23_319.2),
        ];
        foreach ((Position position, double xFt, double bare, double shortTerm, double longTerm) in inertias)
        {
            CompositeSection section = girder.SectionsAt(position, xFt).Single();
            yield return bridge.Of($"{position} at {xFt} ft: inertia, steel", bare, section.Bare.InertiaIn4);
            yield return bridge.Of(
                $"{position} at {xFt} ft: inertia, short-term",
                shortTerm,
                section.ShortTerm.InertiaIn4
            );
            yield return bridge.Of(
                $"{position} at {xFt} ft: inertia, long-term",
                longTerm,
                section.LongTerm.InertiaIn4
            );
        }

        (Check inner, Check shear) = (bridge.Check("strength-i moment", 40), bridge.Check("strength-i shear", 0));
        (Check outer, Check service) = (
            bridge.Check("strength-i moment", 40, Position.Exterior),
            bridge.Check("service-ii", 40, Position.Exterior)
        );
        Deck deck = girder.Framing.Deck;
        yield return bridge.Of(
            "Kg at midspan",
            352_763,
            girder.SectionsAt(Position.Interior, 40).Single().StiffnessKgIn4
        );
        yield return bridge.Of("Interior moment factor, one lane", 0.533, inner.Distribution.OneLane);
        yield return bridge.Of("Interior moment factor, several lanes", 0.766, inner.Distribution.MultiLane);
        yield return bridge.Of("Interior shear factor, one lane", 0.780, shear.Distribution.OneLane);
        yield return bridge.Of("Interior shear factor, several lanes", 0.985, shear.Distribution.MultiLane);
        yield return bridge.Of("Exterior factor, one lane (lever rule)", 0.771, outer.Distribution.OneLane);
        yield return bridge.Of("Exterior factor, one lane, rigid section", 0.711, deck.RigidSection(1));
        yield return bridge.Of("Exterior factor, several lanes (rigid section)", 0.843, outer.Distribution.MultiLane);
        foreach (
            (double xFt, double dead, double live, double factored) in new[]
            {
                (8.0, 354.6, 661.1, 1746.9),
                (24, 827.3, 1492.5, 3988.3),
                (40, 984.9, 1731.9, 4669.4),
            }
        )
        {
            Check check = bridge.Check("strength-i moment", xFt, Position.Exterior);
            yield return bridge.Of(
                $"Exterior moment at {xFt} ft: girder and deck",
                dead,
                check.Dead.Girder + check.Dead.Noncomposite
            );
            yield return bridge.Of($"Exterior moment at {xFt} ft: HL-93", live, check.DesignEffect());
            yield return bridge.Of(
                $"Exterior moment at {xFt} ft: Strength I",
                factored,
                check.Dead.Factored + (1.75 * check.DesignEffect())
            );
        }

        yield return bridge.Of("Interior end shear: HL-93", 108.4, shear.DesignEffect());
        yield return bridge.Of(
            "Interior end shear: Strength I",
            271.6,
            shear.Dead.Factored + (1.75 * shear.DesignEffect())
        );
        yield return bridge.Of("Vn", 437.3, shear.Capacity);
        yield return bridge.Of(
            "Exterior Mp, midspan",
            5442.4,
            girder.SectionsAt(Position.Exterior, 40).Single().PlasticMomentKipFt
        );
        yield return bridge.Of("Exterior Mn, midspan", 5031.0, outer.Capacity);
        yield return bridge.Of("Interior Mn, midspan", 5518.8, inner.Capacity) with
        {
            Note = "Recomputed; the source does not print it.",
        };
        yield return bridge.Of(
            "Exterior Service II stress, bottom flange",
            43.60,
            service.Dead.Nominal + (1.3 * service.DesignEffect())
        );
        double rangeKsi = new FatigueAnalysis(bridge.Bridge)
            .Cross([Hl93.FatigueTruck], [])
            .First(result => result.Position == Position.Exterior)
            .Range.Value;
        yield return bridge.Of(
            "Exterior fatigue stress, bottom flange, at the source's factor of 1.5",
            10.60,
            1.5 * rangeKsi
        );
    }
}
