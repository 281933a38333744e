namespace Headway.Structures;

/// <summary>Axles at fixed spacings, front first: one truck, or a platoon at known gaps. Immutable.</summary>
public sealed class AxleTrain
{
    private readonly double[] weights,
        behindFrontFt;

    /// <exception cref="ArgumentException">There is not one spacing fewer than axles, or a value is negative or not finite.</exception>
    public AxleTrain(IEnumerable<double> axleKip, IEnumerable<double> spacingFt)
    {
        weights = [.. axleKip];
        AxleKip = weights.AsReadOnly();
        SpacingFt = [.. spacingFt];
        if (
            SpacingFt.Count != AxleKip.Count - 1
            || !AxleKip.Concat(SpacingFt).All(value => double.IsFinite(value) && value >= 0)
        )
        {
            throw new ArgumentException(
                "A train needs one spacing fewer than axles, and no negative or infinite value."
            );
        }

        behindFrontFt = new double[AxleKip.Count];
        for (int i = 0; i < SpacingFt.Count; i++)
        {
            behindFrontFt[i + 1] = behindFrontFt[i] + SpacingFt[i];
        }

        GrossKip = AxleKip.Sum();
    }

    public IReadOnlyList<double> AxleKip { get; }

    public IReadOnlyList<double> SpacingFt { get; }

    public double GrossKip { get; }

    /// <summary>First axle to last axle.</summary>
    public double LengthFt => behindFrontFt[^1];

    internal ReadOnlySpan<double> Weights => weights;

    internal ReadOnlySpan<double> BehindFrontFt => behindFrontFt;

    /// <summary>Trucks in a row, lead first. Each gap runs from a last axle to the next first axle.</summary>
    public static AxleTrain Join(IReadOnlyList<AxleTrain> trucks, IReadOnlyList<double> gapsFt) =>
        new(
            trucks.SelectMany(truck => truck.AxleKip),
            trucks.SelectMany((truck, i) => i == 0 ? truck.SpacingFt : truck.SpacingFt.Prepend(gapsFt[i - 1]))
        );

    public AxleTrain Scaled(double factor) => new(AxleKip.Select(kip => kip * factor), SpacingFt);

    /// <summary>The effect against the position of the front axle, travelling toward higher x.</summary>
    public Curve History(Curve influenceLine) => Sweep.History(influenceLine, this);

    /// <summary>The largest effect in either direction of travel. Every axle counts, and so does the empty beam.</summary>
    public double MaxEffect(Curve influenceLine) => Extremes(influenceLine).Max;

    /// <summary>The most negative effect in either direction of travel.</summary>
    public double MinEffect(Curve influenceLine) => Extremes(influenceLine).Min;

    /// <summary>The most negative effect and the largest, in either direction of travel.</summary>
    public (double Min, double Max) Extremes(Curve influenceLine)
    {
        ((double min, double max), (double backMin, double backMax)) = (
            Sweep.Extremes(influenceLine, this),
            Sweep.Extremes(influenceLine.Mirrored(), this)
        );
        return (Math.Min(min, backMin), Math.Max(max, backMax));
    }

    internal bool IsLike(AxleTrain other) =>
        Weights.SequenceEqual(other.Weights) && BehindFrontFt.SequenceEqual(other.BehindFrontFt);
}
