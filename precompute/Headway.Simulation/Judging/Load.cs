using Headway.Core.Vehicles;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>One truck of a row that is to be weighed against a bridge's allowances.</summary>
/// <param name="Axles">The truth, or what was declared where that is all that a unit could know.</param>
/// <param name="GapM">To the truck before it. It means nothing for the first.</param>
internal readonly record struct Load(Vehicle Truck, Truck Axles, double GapM)
{
    public static Load[] Of(IEnumerable<Pass> passes) =>
        [.. passes.Select(pass => new Load(pass.Truck, pass.Truck.Truth, pass.GapM))];

    /// <summary>The row without some trucks. The rest stay where they were.</summary>
    public static Load[] Only(Load[] row, Func<Vehicle, bool> stays)
    {
        var kept = new List<Load>();
        double emptiedM = 0;
        foreach (Load load in row)
        {
            if (stays(load.Truck))
            {
                kept.Add(load with { GapM = load.GapM + emptiedM });
                emptiedM = 0;
            }
            else
            {
                emptiedM += load.GapM + load.Truck.LengthM;
            }
        }

        return [.. kept];
    }

    /// <summary>The row as it would be had its trucks kept a headway.</summary>
    public static Load[] Spread(Load[] row, double headwayM) =>
        Array.ConvertAll(row, load => load with { GapM = Math.Max(load.GapM, headwayM) });

    /// <summary>The parts of a row between the gaps that are at least so wide.</summary>
    public static IEnumerable<Load[]> Split(Load[] row, double gapM)
    {
        for (int first = 0, next = 1; next <= row.Length; next++)
        {
            if (next == row.Length || row[next].GapM >= gapM)
            {
                yield return row[first..next];
                first = next;
            }
        }
    }
}
