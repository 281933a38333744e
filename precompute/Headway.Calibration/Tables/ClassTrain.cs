using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Headway.Core.Tables;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace Headway.Calibration.Tables;

/// <summary>
/// Bounds the effect of platoons of one class, per kip of gross weight, over every gap of at least a headway and
/// every spacing that the class allows. Holds scratch space, so it serves one thread.
/// </summary>
internal sealed class ClassTrain
{
    /// <summary>Platoons of 1 to this many trucks get a result each; one more result covers any longer platoon.</summary>
    public const int CountedTrucks = Curves.MostCounted;
    public const int Counts = CountedTrucks + 1;

    // Where a stand-in has room for more trucks than this, an endless platoon is bounded without placing them.
    private const int MostPlaced = 24;

    private readonly float[] shares;
    private readonly int[] leastCells;
    private readonly int[]? mostCells;
    private readonly int lengthCells;
    private readonly Dictionary<GridLines, Lanes[]> rigidHistories = [];
    private readonly Dictionary<int, ClassTrain> byCell = [];
    private Lanes[] best = [],
        behind = [];

    // The grid holds the spacings exactly. Half a foot is the coarsest that steps the headway finely enough.
    public ClassTrain(TruckClass truckClass)
        : this(
            truckClass,
            ClassLibrary.UnitMm * (truckClass.LeastSpacingMm.All(mm => mm % (2 * ClassLibrary.UnitMm) == 0) ? 2 : 1)
        ) { }

    private ClassTrain(TruckClass truckClass, int cellMm)
    {
        (Class, CellMm) = (truckClass, cellMm);
        shares = [.. truckClass.Shares.Select(share => (float)share / TruckClass.WholeShare)];
        leastCells = [.. truckClass.LeastSpacingMm.Select(mm => mm / CellMm)];
        mostCells = truckClass.IsFitted ? [.. truckClass.MostSpacingMm.Select(mm => (mm + CellMm - 1) / CellMm)] : null;
        lengthCells = leastCells.Sum();
    }

    public int CellMm { get; }

    public TruckClass Class { get; }

    /// <summary>The same class on another grid. Where that cannot hold a spacing, it allows the next ones, and so is a bound.</summary>
    public ClassTrain On(int cellMm) =>
        cellMm == CellMm ? this : byCell.GetValueOrDefault(cellMm) ?? (byCell[cellMm] = new(Class, cellMm));

    /// <summary>The effects by truck count. Each line is read from the platoon's rear to its front.</summary>
    public Lanes[] Bound(GridLines line, int headwayCells)
    {
        var effects = new Lanes[Counts];

        // best[x]: the most that the axles placed so far can do, with the foremost of them at node x.
        Lanes[]? history = line.IsSinglePeaked ? RigidHistory(line) : null;
        int nodes = (history ?? line.Ordinates).Length;
        if (best.Length < nodes)
        {
            (best, behind) = (new Lanes[nodes], new Lanes[nodes]);
        }

        best.AsSpan(0, nodes).Clear();
        int trucks = 0;
        int pitchCells = lengthCells + headwayCells;
        bool isCrowded = line.IsShared && line.Ordinates.Length > MostPlaced * pitchCells;
        do
        {
            Lanes largest =
                history != null ? Place(history, 1, lengthCells + headwayCells) : PlaceAxles(line, headwayCells);

            // No term is negative, so each addition and product can have lost one rounding of the total at most.
            float rounding = 1 + ((((trucks + 1) * shares.Length) + 8) * 1.2e-7f);
            effects.AsSpan(Math.Min(trucks++, CountedTrucks)).Fill(largest * rounding);
        } while (isCrowded ? trucks < CountedTrucks : (trucks * pitchCells) - lengthCells < line.Ordinates.Length);

        if (isCrowded)
        {
            effects[^1] = Vector256.MaxNative(effects[^1], shares.Sum() * line.MostOfEndlessRow(pitchCells));
        }

        return effects;
    }

    // On a line with one peak, stretching a truck moves its axles away from the peak, so the least spacings are worst.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] RigidHistory(GridLines line)
    {
        if (!rigidHistories.TryGetValue(line, out Lanes[]? history))
        {
            history = rigidHistories[line] = new Lanes[line.Ordinates.Length + lengthCells];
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

    // The axles ahead of any one may have left the bridge, so the largest total can come after any of them.
    private Lanes PlaceAxles(GridLines line, int headwayCells)
    {
        Lanes largest = Place(line.Ordinates, shares[^1], headwayCells);
        for (int axle = shares.Length - 2; axle >= 0; axle--)
        {
            largest = Vector256.MaxNative(
                largest,
                mostCells == null
                    ? Place(line.Ordinates, shares[axle], leastCells[axle])
                    : PlaceWithin(line.Ordinates, shares[axle], leastCells[axle], mostCells[axle])
            );
        }

        return largest;
    }

    // Puts a load at least `cells` ahead of all that is placed, and returns the largest total.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Place(Lanes[] ordinates, float weight, int cells)
    {
        Lanes largest = PlaceFirst(ordinates, weight, ref cells),
            rear = default,
            load = Vector256.Create(weight);
        ReadOnlySpan<Lanes> line = ordinates.AsSpan(cells),
            placed = behind.AsSpan(0, line.Length);
        Span<Lanes> next = best.AsSpan(cells, line.Length);
        for (int x = 0; x < line.Length; x++)
        {
            rear = Vector256.MaxNative(rear, placed[x]);
            largest = Vector256.MaxNative(largest, next[x] = rear + (load * line[x]));
        }

        return largest;
    }

    // The same, and at most `mostCells` ahead of the last axle placed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes PlaceWithin(Lanes[] ordinates, float weight, int cells, int mostCells)
    {
        int window = mostCells - cells + 1;
        Lanes largest = PlaceFirst(ordinates, weight, ref cells),
            load = Vector256.Create(weight);
        ReadOnlySpan<Lanes> line = ordinates.AsSpan(cells);
        Span<Lanes> next = best.AsSpan(cells, line.Length),
            placed = behind.AsSpan(0, line.Length);

        // Doubling turns each entry into the largest of the window that ends there.
        for (int covered = 1; covered < window; covered += Math.Min(covered, window - covered))
        {
            for (int x = placed.Length - 1, step = Math.Min(covered, window - covered); x >= step; x--)
            {
                placed[x] = Vector256.MaxNative(placed[x], placed[x - step]);
            }
        }

        for (int x = 0; x < line.Length; x++)
        {
            largest = Vector256.MaxNative(largest, next[x] = placed[x] + (load * line[x]));
        }

        return largest;
    }

    // Starts a placing with the nodes that have no room for anything behind them. Cuts `cells` to the line's length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes PlaceFirst(Lanes[] ordinates, float weight, ref int cells)
    {
        (best, behind, cells) = (behind, best, Math.Min(cells, ordinates.Length));
        Lanes largest = default;
        Span<Lanes> next = best.AsSpan(0, cells);
        for (int x = 0; x < next.Length; x++)
        {
            largest = Vector256.MaxNative(largest, next[x] = weight * ordinates[x]);
        }

        return largest;
    }
}
