namespace Headway.Structures;

/// <summary>Axles at fixed spacings, front first: one truck, or a platoon at known gaps. Immutable.</summary>
public sealed class AxleTrain
{
    private readonly double[] behindFrontFt;

    /// <exception cref="ArgumentException">There is not one spacing fewer than axles, or a value is negative or not finite.</exception>
    public AxleTrain(IEnumerable<double> axleKip, IEnumerable<double> spacingFt)
    {
        AxleKip = [.. axleKip];
        SpacingFt = [.. spacingFt];
        if (SpacingFt.Count != AxleKip.Count - 1 || !AxleKip.Concat(SpacingFt).All(value => double.IsFinite(value) && value >= 0))
        {
            throw new ArgumentException("A train needs one spacing fewer than axles, and no negative or infinite value.");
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

    /// <summary>Trucks in a row, lead first. Each gap runs from a last axle to the next first axle.</summary>
    public static AxleTrain Join(IReadOnlyList<AxleTrain> trucks, IReadOnlyList<double> gapsFt) => new(
        trucks.SelectMany(truck => truck.AxleKip),
        trucks.SelectMany((truck, i) => i == 0 ? truck.SpacingFt : truck.SpacingFt.Prepend(gapsFt[i - 1])));

    public AxleTrain Scaled(double factor) => new(AxleKip.Select(kip => kip * factor), SpacingFt);

    /// <summary>The effect against the position of the front axle, travelling toward higher x.</summary>
    public Curve History(Curve influenceLine) => History(influenceLine, 0, AxleKip.Count);

    /// <summary>The largest effect in either direction of travel. Every axle counts, and so does the empty beam.</summary>
    public double MaxEffect(Curve influenceLine) => Math.Max(History(influenceLine).Max(), History(influenceLine.Mirrored()).Max());

    /// <summary>The most negative effect in either direction of travel.</summary>
    public double MinEffect(Curve influenceLine) => 0 - MaxEffect(influenceLine.Scaled(-1));

    private Curve History(Curve line, int first, int axles) => axles == 1
        ? line.Scaled(AxleKip[first], behindFrontFt[first])
        : History(line, first, axles / 2).Plus(History(line, first + (axles / 2), axles - (axles / 2)));
}
