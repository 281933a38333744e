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

    private readonly Vehicle[] own;
    private readonly ScaleSight sight;
    private readonly double entryS;

    // The trucks that the unit should have had in this crossing.
    private readonly HashSet<Vehicle> present = [];

    /// <param name="party">The platoon that crosses.</param>
    /// <param name="own">Its trucks.</param>
    /// <param name="row">Every truck that was on the bridge with it.</param>
    public Knowledge(Evidence evidence, Party party, Vehicle[] own, Load[] row, Approach approach)
    {
        this.own = own;

        // A unit can tell a platoon nothing unless it has heard that platoon since it last started.
        entryS = approach.EntryS;
        double heardS = evidence.Statuses.FindLast(each => each.From == party && each.TimeS <= entryS - AnswerS).TimeS;
        (double startedS, double stoppedS) = evidence.Runs.FindLast(run => run.FromS <= heardS);
        WasDown = stoppedS < entryS;
        double byS = Math.Min(entryS, stoppedS) - AnswerS;
        double recentS = Math.Max(startedS, entryS - RecentS);
        foreach ((double timeS, Party from, Vehicle[] trucks) in evidence.Statuses.TakeWhile(each => each.TimeS <= byS))
        {
            present.UnionWith(timeS >= recentS ? trucks : []);
            present.UnionWith(from == party ? trucks.Where(own.Contains) : []);
        }

        // A platoon that has fallen silent may be anywhere, so only the company that it had then can be foreseen.
        if (heardS < entryS - RecentS)
        {
            double reachM = approach.Bridge.Stock.ReachM;
            present.RemoveWhere(other => !own.Any(truck => truck.ApartAt(other, heardS) <= reachM));
        }

        sight = new ScaleSight(evidence, byS, approach);
        present.UnionWith(sight.CompanyOf(own.Where(present.Contains), row.Select(load => load.Truck)));
    }

    /// <summary>Whether the unit was dead, or had restarted and not heard the platoon since.</summary>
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

        if (own.Contains(truck) || truck.PartyAt(entryS).Id != null)
        {
            return Cause.PlatoonUnheard;
        }

        return sight.WasWeighed(truck) && own.Any(sight.WasWeighed) ? Cause.TruckMoved : Cause.TruckUnseen;
    }

    // A truck that an outage hid from the scale is in doubt if its neighbour in the platoon was weighed.
    private bool KnowsWeight(Vehicle truck) =>
        truck.IsHonest || sight.WasWeighed(truck) || sight.CompanyOf(own.Where(sight.WasWeighed), own).Contains(truck);
}
