using Headway.Simulation.Equipment;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>
/// What one roadside unit had been told, in time to act on it, of the trucks in one crossing. It applies the rules of
/// docs/simulation.md to what was delivered, and never asks the unit.
/// </summary>
internal sealed class Knowledge
{
    /// <summary>The time that a unit gets to decide, and for its answer to get back.</summary>
    public const double AnswerS = 1.5;

    /// <summary>A status that is this recent makes its trucks known company.</summary>
    public const double RecentS = 10;

    private readonly Evidence evidence;
    private readonly ScaleSight sight;
    private readonly double byS;

    // The trucks that the unit should have had in this crossing.
    private readonly HashSet<Vehicle> present = [];
    private readonly Vehicle[] own;

    public Knowledge(Evidence evidence, Entry entry, Load[] row, Layout layout)
    {
        (this.evidence, own) = (evidence, entry.Trucks);

        // A unit can tell a platoon nothing unless it has heard that platoon since it last started.
        double dueS = entry.TimeS - AnswerS;
        double heardS = evidence.Statuses.FindLast(status => status.From == entry.Party && status.TimeS <= dueS).TimeS;
        double stoppedS = evidence.Runs.FindLast(run => run.FromS <= heardS).ToS;
        WasDown = stoppedS < entry.TimeS;
        byS = Math.Min(entry.TimeS, stoppedS) - AnswerS;
        foreach ((double timeS, Party from, Vehicle[] trucks) in evidence.Statuses.TakeWhile(each => each.TimeS <= byS))
        {
            present.UnionWith(timeS >= entry.TimeS - RecentS ? trucks : []);
            present.UnionWith(from == entry.Party ? trucks.Where(own.Contains) : []);
        }

        sight = new ScaleSight(evidence, byS, entry.Bridge, layout);
        present.UnionWith(sight.CompanyOf(own.Where(present.Contains), row.Select(load => load.Truck)));
    }

    public bool WasDown { get; }

    /// <summary>The row as the unit should have seen it.</summary>
    public Load[] Of(Load[] row) =>
        Array.ConvertAll(WithTrueWeights(row), load =>
            KnowsWeight(load.Truck) ? load : load with { Axles = load.Truck.Declared }
        );

    /// <summary>The trucks that it should have known to be there, whether or not it could know their weights.</summary>
    public Load[] WithTrueWeights(Load[] row) => Load.Only(row, present.Contains);

    /// <summary>Why it could not know of a truck; null if it could.</summary>
    public Cause? WhyUnknown(Vehicle truck)
    {
        if (present.Contains(truck))
        {
            return null;
        }

        if (own.Contains(truck) || truck.Party.Id != null)
        {
            return Cause.PlatoonUnheard;
        }

        return sight.WasWeighed(truck) && own.Any(sight.WasWeighed) ? Cause.TruckMoved : Cause.TruckUnseen;
    }

    /// <summary>A truck that an outage hid from the scale is in doubt if others of its platoon were weighed.</summary>
    public bool KnowsWeight(Vehicle truck) =>
        truck.IsHonest
        || sight.WasWeighed(truck)
        || (
            evidence.NewsOf(truck, byS) == ScaleNews.Outage
            && own.Contains(truck)
            && sight.CompanyOf(own.Where(sight.WasWeighed), own).Contains(truck)
        );
}
