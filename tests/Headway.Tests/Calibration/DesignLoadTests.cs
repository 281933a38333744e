using Headway.Calibration.Analysis;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

public class DesignLoadTests
{
    [Theory]
    [InlineData(60)]
    [InlineData(120)]
    [InlineData(200)]
    public void The_study_girders_just_meet_Service_II(int spanFt)
    {
        Check check = Make.Calibrated(Repo.Bridge($"study-steel-{spanFt}"))
            .Checks.First(c => c.LimitState == LimitState.ServiceII && c.Effect.XFt == spanFt / 2.0);
        Assert.Equal(
            0.95 * 50,
            check.Dead.Nominal + (1.3 * check.Distribution.MultiLane * check.Effect.Hl93Effect * check.PerLiveEffect),
            0.0475
        );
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
        Assert.Equal(
            positive,
            new LoadEffect(two, new(0, 0.4), EffectKind.PositiveMoment).Hl93Effect,
            0.001 * positive
        );
        Assert.Equal(negative, new LoadEffect(two, new(0, 1), EffectKind.NegativeMoment).Hl93Effect, 0.002 * negative);
    }
}
