using Headway.Structures;

namespace Headway.Calibration.Workings;

/// <summary>Where trucks stand when they do the most to an influence line: the arrangement behind <see cref="WorstArrangement.Effect(double)"/>.</summary>
/// <param name="Axles">From the front of the lead truck. Some may be off the bridge.</param>
internal sealed record Placement(IReadOnlyList<Placement.Axle> Axles, bool Rightward)
{
    // An axle at a jump in the line stands this far to its worse side.
    private const double HairFt = 1e-7;

    public double Effect => Axles.Sum(axle => axle.Kip * axle.Ordinate);

    /// <summary>Each axle's weight times its ordinate, added up.</summary>
    public Formula Sum =>
        Formula
            .Sum(Axles.Where(axle => axle.Counts).Select(axle => Formula.Of($"{axle.Kip}×{axle.Ordinate}")))
            .Called("Σ P × η");

    public string Where =>
        $"first axle at {Math.Round(Axles[0].XFt, 2) + 0:0.##} ft, heading {(Rightward ? "right" : "left")}".Replace(
            '-',
            '−'
        );

    /// <summary>The worst in either direction, with every gap at least <paramref name="headwayFt"/>.</summary>
    public static Placement Worst(Curve line, IReadOnlyList<AxleTrain> trucks, double headwayFt = 0)
    {
        (Placement right, Placement left) = (Heading(line, trucks, headwayFt, 1), Heading(line, trucks, headwayFt, -1));
        return left.Effect > right.Effect * (1 + 1e-7) ? left : right;
    }

    /// <summary>The placement of one truck, with its place in a platoon.</summary>
    public Placement OfTruck(int index) => this with { Axles = [.. Axles.Select(axle => axle with { Truck = index })] };

    // The recurrence of the worst arrangement, traced back from the lead truck.
    private static Placement Heading(Curve line, IReadOnlyList<AxleTrain> trucks, double headwayFt, int direction)
    {
        Curve ahead = direction > 0 ? line : line.Mirrored();
        var best = new Curve[trucks.Count];
        for (int k = trucks.Count - 1; k >= 0; k--)
        {
            Curve own = trucks[k].History(ahead);
            best[k] =
                k == trucks.Count - 1
                    ? own
                    : own.Plus(best[k + 1].RunningMax().Scaled(1, trucks[k].LengthFt + headwayFt));
        }

        var axles = new List<Axle>();
        double latestFt = best[0].EndFt + 1;
        for (int k = 0; k < trucks.Count; k++)
        {
            double xFt = Peak(best[k], latestFt, closeUp: k > 0);
            for (int i = 0; i < trucks[k].AxleKip.Count; i++)
            {
                xFt -= i == 0 ? 0 : trucks[k].SpacingFt[i - 1];
                axles.Add(
                    new(
                        k,
                        trucks[k].AxleKip[i],
                        direction * xFt,
                        Math.Max(ahead.At(xFt - HairFt), ahead.At(xFt + HairFt))
                    )
                );
            }

            latestFt = xFt - headwayFt;
        }

        return new(axles, direction > 0);
    }

    // The first place at which a curve reaches its highest value up to a limit. A follower that loses nothing by it closes up to that limit.
    private static double Peak(Curve curve, double latestFt, bool closeUp)
    {
        Curve highest = curve.RunningMax();
        double target = highest.At(latestFt + (HairFt / 2)) * (1 - 1e-11);
        if (target <= 0 || (closeUp && curve.At(latestFt + (HairFt / 2)) >= target))
        {
            return latestFt;
        }

        (double low, double high) = (curve.StartFt - 1, latestFt);
        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = highest.At(middle) < target ? (middle, high) : (low, middle);
        }

        return high;
    }

    public readonly record struct Axle(int Truck, double Kip, double XFt, double Ordinate)
    {
        public bool Counts => Math.Abs(Ordinate) > 1e-6;
    }
}
