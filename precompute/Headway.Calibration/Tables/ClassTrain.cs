using Headway.Core.Tables;

namespace Headway.Calibration.Tables;

/// <summary>
/// Bounds the effect of platoons of one class, per kip of gross weight, over every gap of at least a headway and
/// every spacing that the class allows. Holds scratch space, so it serves one thread.
/// </summary>
internal sealed class ClassTrain
{
    /// <summary>Platoons of 1 to this many trucks get a result each; one more result covers any longer platoon.</summary>
    public const int CountedTrucks = 8;
    public const int Counts = CountedTrucks + 1;

    private readonly double[] shares;
    private readonly int[] leastCells;
    private readonly int[]? mostCells;
    private readonly int lengthCells;
    private readonly Dictionary<GridLine, double[]> rigidHistories = [];
    private double[] best = [], behind = [];

    public ClassTrain(TruckClass truckClass)
    {
        // The grid must hold the spacings exactly. Half a foot is the coarsest that steps the headway finely enough.
        CellMm = ClassLibrary.UnitMm * (truckClass.LeastSpacingMm.All(mm => mm % (2 * ClassLibrary.UnitMm) == 0) ? 2 : 1);
        shares = [.. truckClass.Shares.Select(share => (double)share / TruckClass.WholeShare)];
        leastCells = [.. truckClass.LeastSpacingMm.Select(mm => mm / CellMm)];
        mostCells = truckClass.IsFitted ? [.. truckClass.MostSpacingMm.Select(mm => (mm + CellMm - 1) / CellMm)] : null;
        lengthCells = leastCells.Sum();
    }

    public int CellMm { get; }

    /// <summary>Fills <paramref name="effects"/> by truck count. The line is read from the platoon's rear to its front.</summary>
    public void Bound(GridLine line, int headwayCells, Span<double> effects)
    {
        // best[x]: the most that the axles placed so far can do, with the foremost of them at node x.
        int nodes = line.Ordinates.Length + (mostCells?.Sum() ?? lengthCells);
        if (best.Length < nodes)
        {
            (best, behind) = (new double[nodes], new double[nodes]);
        }

        best.AsSpan(0, nodes).Clear();
        int trucks = 0;
        do
        {
            double largest = line.IsSinglePeaked ? Place(RigidHistory(line), 1, lengthCells + headwayCells, nodes) : PlaceAxles(line, headwayCells, nodes);
            effects[Math.Min(trucks++, CountedTrucks)..].Fill(largest);
        }
        while ((trucks * (lengthCells + headwayCells)) - lengthCells < line.Ordinates.Length);
    }

    // On a line with one peak, stretching a truck moves its axles away from the peak, so the least spacings are worst.
    private double[] RigidHistory(GridLine line)
    {
        if (!rigidHistories.TryGetValue(line, out double[]? history))
        {
            history = rigidHistories[line] = new double[line.Ordinates.Length + lengthCells];
            for (int axle = 0, back = 0; axle < shares.Length; back += leastCells.ElementAtOrDefault(axle++))
            {
                for (int node = 0; node < line.Ordinates.Length; node++)
                {
                    history[node + back] += shares[axle] * line.Ordinates[node];
                }
            }
        }

        return history;
    }

    private double PlaceAxles(GridLine line, int headwayCells, int nodes)
    {
        double largest = Place(line.Ordinates, shares[^1], headwayCells, nodes);
        for (int axle = shares.Length - 2; axle >= 0; axle--)
        {
            largest = mostCells == null
                ? Place(line.Ordinates, shares[axle], leastCells[axle], nodes)
                : PlaceWithin(line.Ordinates, shares[axle], leastCells[axle], mostCells[axle], nodes);
        }

        return largest;
    }

    // Puts a load at least `cells` ahead of all that is placed, and returns the largest total.
    private double Place(double[] ordinates, double weight, int cells, int nodes)
    {
        (best, behind) = (behind, best);
        Span<double> next = best.AsSpan(0, nodes), placed = behind.AsSpan(0, nodes);
        double rear = 0, largest = 0;
        for (int x = 0; x < next.Length; x++)
        {
            rear = x >= cells ? double.MaxNative(rear, placed[x - cells]) : 0;
            largest = double.MaxNative(largest, next[x] = rear + (x < ordinates.Length ? weight * ordinates[x] : 0));
        }

        return largest;
    }

    // The same, and at most `mostCells` ahead of the last axle placed.
    private double PlaceWithin(double[] ordinates, double weight, int cells, int mostCells, int nodes)
    {
        (best, behind) = (behind, best);
        Span<double> next = best.AsSpan(0, nodes), placed = behind.AsSpan(0, nodes);

        // Doubling turns each entry into the largest of the window that ends there.
        for (int covered = 1, window = mostCells - cells + 1; covered < window; covered += Math.Min(covered, window - covered))
        {
            for (int x = nodes - 1, step = Math.Min(covered, window - covered); x >= step; x--)
            {
                placed[x] = double.MaxNative(placed[x], placed[x - step]);
            }
        }

        double largest = 0;
        for (int x = 0; x < next.Length; x++)
        {
            largest = double.MaxNative(largest, next[x] = (x >= cells ? placed[x - cells] : 0) + (x < ordinates.Length ? weight * ordinates[x] : 0));
        }

        return largest;
    }
}
