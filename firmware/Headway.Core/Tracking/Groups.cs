using System.Collections;
using Headway.Core.Tables;

namespace Headway.Core.Tracking;

/// <summary>Sorts the scale's weighings into groups for one bridge. Every doubt about a damaged or missing record is applied here.</summary>
internal sealed class Groups(BridgeTable bridge)
{
    // The latest records that could not be placed. Each may be a truck in any lane.
    private const int MostStrays = 4;

    private readonly ArrayList strays = new();

    public BridgeTable Bridge { get; set; } = bridge;

    /// <summary>The most road that there may be from the scale to the bridge; zero if that is not known.</summary>
    public double MostRoadM { get; set; }

    /// <summary>Each <see cref="Group"/> that may still grow or meet a platoon, oldest first.</summary>
    public ArrayList Open { get; } = new();

    private double ReachM => Bridge.ReachDm / 10.0;

    /// <summary>Marks the open groups: a truck that joins one may follow another that was missed.</summary>
    public void Interrupt()
    {
        foreach (Group group in Open)
        {
            group.IsInterrupted = true;
        }
    }

    /// <summary>Adds a truck whose time, lane and speed are known, and gives its group.</summary>
    public Group Add(Weighing weighing)
    {
        Group group = Join(weighing);
        foreach (Weighing stray in strays)
        {
            if (group.Doubt == null && stray.GapM(weighing) <= ReachM)
            {
                group.Add(stray);
            }
        }

        group.Add(weighing);
        MeetAbreast(group, weighing);
        return group;
    }

    /// <summary>Adds a truck that could not be placed to each group that it may have been within reach of, and gives those.</summary>
    public ArrayList AddStray(Weighing stray)
    {
        // Trucks that come after an outage are doubted by how soon they come, and not by when it began.
        if (!stray.IsLost)
        {
            strays.Add(stray);
        }

        if (strays.Count > MostStrays)
        {
            strays.RemoveAt(0);
        }

        var touched = new ArrayList();
        foreach (Group group in Open)
        {
            if (group.Last.Record.IsPlaced && !group.Last.Record.IsHourOnly && group.MayClose(stray, ReachM, 0))
            {
                group.Add(stray);
                touched.Add(group);
            }
        }

        return touched;
    }

    private Group Join(Weighing weighing)
    {
        Group? joined = null;
        Group? latest = null;
        bool joinsLatest = false;
        for (int i = 0; i < Open.Count; i++)
        {
            var group = (Group)Open[i]!;
            if (!IsOpenTo(group, weighing))
            {
                continue;
            }

            bool joins = group.MayClose(weighing, ReachM, MostRoadM);
            if (latest == null || group.Last.Number > latest.Last.Number)
            {
                latest = group;
                joinsLatest = joins;
            }

            if (joins && joined != null)
            {
                joined.Absorb(group);
                Open.RemoveAt(i--);
            }

            joined ??= joins ? group : null;
        }

        // A record that passes over the one before it, or is older, shows that one of the two has a wrong time.
        bool isOutOfOrder =
            latest != null && !joinsLatest && (joined != null || weighing.OrderMs < latest.Last.OrderMs);
        joined ??= Begin(weighing);
        joined.IsOutOfOrder |= isOutOfOrder;
        return joined;
    }

    // A recording that is played again after a restart has the times of the trucks that were recalled.
    private static bool IsOpenTo(Group group, Weighing weighing) =>
        group.Last.IsInLaneOf(weighing)
        && group.Last.Record.IsPlaced
        && !group.Last.Record.IsHourOnly
        && !(group.Last.IsRecalled && weighing.Record.WasWaiting);

    private Group Begin(Weighing lead)
    {
        string name =
            lead.Record.Direction.ToString() + lead.Record.Lane.ToString() + "-" + lead.Record.TimeMs.ToString();

        // A truck within reach ahead of this one would have passed while the source was lost.
        double watchedM = lead.WatchedMs * lead.SpeedMps / 1000;
        var group = new Group(name, lead)
        {
            IsInterrupted = watchedM <= ReachM + (lead.Truck == null ? 0 : lead.LengthM),
        };
        Open.Add(group);
        return group;
    }

    // A lone truck in another lane is routine traffic. A bridge with a bearing carries one direction; any other carries both.
    private void MeetAbreast(Group group, Weighing weighing)
    {
        bool isOneWay = Bridge.Location != null && Bridge.Location.BearingDeciDeg != Location.BothWays;

        // Trucks that meet at the scale meet on the bridge only if the two may be at one place.
        bool meetsBothWays = !isOneWay && MostRoadM <= Approach.EndM(Bridge) + ReachM;
        for (int i = 0; i < Open.Count && group.Members.Count > 1; i++)
        {
            var other = (Group)Open[i]!;
            if (
                other.Members.Count > 1
                && !other.Last.IsInLaneOf(weighing)
                && (meetsBothWays || other.Last.Record.Direction == weighing.Record.Direction)
                && !(other.Last.IsRecalled && weighing.Record.WasWaiting)
                && other.MayBeBeside(weighing, ReachM, MostRoadM)
            )
            {
                group.Meet(other);
                other.Meet(group);
            }
        }
    }
}
