using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

public class SteelSectionTests
{
    // Barth and others (2017), the SMDI 80-ft girder, section 2.
    private static readonly SteelSection Smdi = new(new(15.75, 1), new(0.5, 31.75), new(15.75, 1.5), 50, null);

    [Fact]
    public void The_SMDI_girder_matches_its_published_properties_and_capacities()
    {
        var deck = new Deck(4, 10.5, 2.52, 8, 0.25, 1, 4, 0.15);
        (var interior, var exterior) = (new CompositeSection(Smdi, deck, 126, 8), new CompositeSection(Smdi, deck, 93.25, 8));
        double[] ours =
        [
            interior.Bare.InertiaIn4, interior.ShortTerm.InertiaIn4, interior.LongTerm.InertiaIn4, interior.StiffnessKgIn4,
            exterior.PlasticMomentKipFt, exterior.CompactMomentKipFt, Smdi.ShearKip(endPanel: true),
        ];
        Assert.All(ours.Zip([11_763.1, 34_631.7, 25_679.0, 352_763, 5442.4, 5031.0, 437.3]), pair => Assert.Equal(1, pair.First / pair.Second, 2e-4));
        var moment = Distribution.InteriorMoment(10.5, 80, 7.75, interior.StiffnessKgIn4);
        Assert.Equal((0.533, 0.766), (Math.Round(moment.OneLane, 3), Math.Round(moment.MultiLane, 3)));
    }

    // NDOT SPR-FY22(011), Appendix E.
    [Fact]
    public void A_slender_stiffened_web_matches_S080_00526()
    {
        var steel = new SteelSection(new(12, 1.125), new(0.375, 60), new(14, 2.25), 36, 48);
        Assert.False(new CompositeSection(steel, new Deck(6, 8.167, 2.9, 7.5, 0, 1, 4, 0.155), 98, 7.2).IsCompact);
        Assert.Equal(414.5, steel.ShearKip(endPanel: false), 0.1);
        Assert.Equal(469.8, (steel with { StiffenerSpacingIn = 24 }).ShearKip(endPanel: true), 0.1);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(120)]
    [InlineData(200)]
    public void The_study_girders_just_meet_Service_II(int spanFt)
    {
        Check check = Make.Calibrated(Repo.Bridge($"study-steel-{spanFt}")).Checks.First(c => c.LimitState == LimitState.ServiceII && c.Effect.XFt == spanFt / 2.0);
        double dead = check.Dead.Girder + check.Dead.Noncomposite + check.Dead.Composite + check.Dead.Wearing;
        Assert.Equal(0.95 * 50, dead + (1.3 * check.Distribution.MultiLane * check.Effect.Hl93Effect * check.PerLiveEffect), 0.0475);
    }

    // FHWA Truck Platooning Phase II (2025), Table 4: midspan and end shear of a simple span, and 0.4 L and the pier of two spans.
    [Theory]
    [InlineData(120, 3652, 127, 2908, 2970)]
    [InlineData(140, 4547, 134, 3617, 3686)]
    public void HL93_effects_match_FHWA(double spanFt, double moment, double shear, double positive, double negative)
    {
        (var simple, var two) = (Beam.FromSpans([spanFt]), Beam.FromSpans([spanFt, spanFt]));
        Assert.Equal(moment, new LoadEffect(simple, new(0, 0.5), EffectKind.PositiveMoment).Hl93Effect, 0.001 * moment);
        Assert.Equal(shear, new LoadEffect(simple, new(0, 0), EffectKind.PositiveShear).Hl93Effect, 0.5);
        Assert.Equal(positive, new LoadEffect(two, new(0, 0.4), EffectKind.PositiveMoment).Hl93Effect, 0.001 * positive);
        Assert.Equal(negative, new LoadEffect(two, new(0, 1), EffectKind.NegativeMoment).Hl93Effect, 0.002 * negative);
    }
}
