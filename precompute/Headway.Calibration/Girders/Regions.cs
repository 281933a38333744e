using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>A property that changes in steps along a bridge. Immutable.</summary>
/// <param name="parts">From the left, each with the distance from the left end at which it stops.</param>
public sealed class Regions<T>(IReadOnlyList<(double ToFt, T Value)> parts)
{
    private const double HairFt = 1e-6;

    public IEnumerable<T> Values => parts.Select(part => part.Value);

    /// <summary>The distances at which it steps.</summary>
    public IEnumerable<double> StepsFt => parts.SkipLast(1).Select(part => part.ToFt);

    /// <summary>The value at a distance, or at a step the value on each side: the weaker must govern there.</summary>
    public IEnumerable<T> At(double xFt) => new[] { Within(xFt - HairFt), Within(xFt + HairFt) }.Distinct();

    /// <summary>The values of all regions that reach closer than <paramref name="reachFt"/> to a distance.</summary>
    public IEnumerable<T> Around(double xFt, double reachFt) =>
        parts
            .Where(
                (part, i) =>
                    part.ToFt > xFt - reachFt + HairFt && (i == 0 ? 0 : parts[i - 1].ToFt) < xFt + reachFt - HairFt
            )
            .Select(part => part.Value);

    /// <summary>The value just left of a distance.</summary>
    public T Within(double xFt) => parts.FirstOrDefault(part => xFt <= part.ToFt, parts[^1]).Value;

    public Regions<TOther> Select<TOther>(Func<T, TOther> map) =>
        new([.. parts.Select(part => (part.ToFt, map(part.Value)))]);

    /// <summary>The beam with this stiffness in each region.</summary>
    public Beam ToBeam(IReadOnlyList<double> spansFt, Func<T, double> stiffness) =>
        new([
            .. spansFt.Select(
                (lengthFt, span) =>
                {
                    double startFt = spansFt.Take(span).Sum();
                    return Pieces([startFt, startFt + lengthFt])
                        .Select(piece => new Segment(
                            piece.To - piece.From,
                            stiffness(Within((piece.From + piece.To) / 2))
                        ))
                        .ToArray();
                }
            ),
        ]);

    /// <summary>The effect of a line load that steps with the regions.</summary>
    /// <param name="knotsFt">The line's ends and every other knot that is no step.</param>
    public double Integrate(Curve line, IEnumerable<double> knotsFt, Func<T, double> klf) =>
        Pieces([.. knotsFt])
            .Sum(piece =>
            {
                // Two Gauss points are exact for a cubic.
                double middle = (piece.From + piece.To) / 2,
                    half = (piece.To - piece.From) / 2;
                return klf(Within(middle))
                    * half
                    * (line.At(middle - (half / Math.Sqrt(3))) + line.At(middle + (half / Math.Sqrt(3))));
            });

    /// <summary>Where the value is of a kind, such as "0 to 24 and 76 to 100 ft".</summary>
    internal string Extent(Func<T, bool> alike)
    {
        var stretches = new List<string>();
        for (int i = 0, first = 0; i < parts.Count; i++)
        {
            first = i > 0 && alike(parts[i - 1].Value) ? first : i;
            if (alike(parts[i].Value) && (i == parts.Count - 1 || !alike(parts[i + 1].Value)))
            {
                stretches.Add($"{(first == 0 ? 0 : parts[first - 1].ToFt):0.##} to {parts[i].ToFt:0.##}");
            }
        }

        return string.Join(" and ", stretches) + " ft";
    }

    private IEnumerable<(double From, double To)> Pieces(double[] knotsFt)
    {
        double[] cuts =
        [
            .. StepsFt
                .Where(x => x > knotsFt.Min() && x < knotsFt.Max() && knotsFt.All(knot => Math.Abs(x - knot) > HairFt))
                .Union(knotsFt)
                .Order(),
        ];
        return cuts.Zip(cuts.Skip(1));
    }
}
