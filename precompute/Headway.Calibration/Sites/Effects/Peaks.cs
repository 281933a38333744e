namespace Headway.Calibration.Sites.Effects;

/// <summary>The largest of each <see cref="SiteEffect"/> in one crossing, in kip and feet.</summary>
public readonly record struct Peaks(double Moment, double Shear, double PierMoment)
{
    public double this[SiteEffect effect] =>
        effect switch
        {
            SiteEffect.Moment => Moment,
            SiteEffect.Shear => Shear,
            _ => PierMoment,
        };

    public static Peaks Of(Func<SiteEffect, double> value) =>
        new(value(SiteEffect.Moment), value(SiteEffect.Shear), value(SiteEffect.PierMoment));

    public Peaks Max(Peaks other) =>
        new(
            double.MaxNative(Moment, other.Moment),
            double.MaxNative(Shear, other.Shear),
            double.MaxNative(PierMoment, other.PierMoment)
        );
}
