using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>One platoon on its way to one bridge. Distances are metres before the bridge's location; negative is past it.</summary>
internal sealed class Approach
{
    // Within this distance of the bridge's ends, GPS error makes the direction to it meaningless.
    public const int NearM = 50;

    // The bridge may lie up to 60 degrees off the heading, since roads curve.
    public const double LeastCosine = 0.5;

    private readonly double leadM;

    private Approach(PlatoonStatus status, double leadM)
    {
        Status = Fix = status;
        this.leadM = leadM;
    }

    /// <summary>The latest status.</summary>
    public PlatoonStatus Status { get; private set; }

    /// <summary>The latest status that had a position.</summary>
    public PlatoonStatus Fix { get; }

    /// <summary>What the platoon was last told.</summary>
    public Answer Told { get; set; } = new();

    public Passage? Passage { get; set; }

    /// <summary>The WIM group that holds its trucks, if one does.</summary>
    public WimGroup? Group => Passage?.Weighed?.Group;

    /// <summary>As measured, or else as declared. One unreadable truck stands for a platoon that could not be read.</summary>
    public Truck?[] Trucks =>
        Group != null ? Group.ToConvoy().Trucks
        : Status.Platoon == null ? new Truck?[1]
        : Status.Platoon.Trucks;

    public bool MayBePlatoon =>
        Status.Platoon == null || Status.Platoon.Trucks.Length > 1 || (Group != null && Group.Count > 1);

    /// <summary>The length if it is as close as it says, or else as close as trucks may be.</summary>
    public int ShortestM =>
        Convoy.LengthM(Trucks, Fix.HeadwayDm == PlatoonStatus.NotGiven ? Answer.LeastHeadwayDm : Fix.HeadwayDm);

    /// <summary>The length at the gaps it reports (50 ft if none) or those it was told to open, whichever are wider.</summary>
    public int LongestM
    {
        get
        {
            int gapDm = Fix.HeadwayDm == PlatoonStatus.NotGiven ? Answer.MostProceedDm : Fix.HeadwayDm;
            return Convoy.LengthM(Trucks, Told.HeadwayDm > gapDm ? Told.HeadwayDm : gapDm);
        }
    }

    /// <summary>How far past a bridge's end the lead of a platoon that is first heard may be, with its last truck still on it.</summary>
    public static int TailM(PlatoonStatus status) => NearM + new Approach(status, 0).LongestM;

    /// <summary>The approach that a status describes, or null if the platoon is not bound for this bridge.</summary>
    /// <param name="earlier">Its approach so far, which lasts until the last truck is off the bridge.</param>
    public static Approach? Of(PlatoonStatus status, BridgeTable bridge, Approach? earlier)
    {
        if (!status.HasPosition)
        {
            if (earlier != null)
            {
                earlier.Status = status;
            }

            return earlier;
        }

        Location at = bridge.Location!;
        var toBridge = Vector.Between(status.LatE7, status.LonE7, at.LatE7, at.LonE7);
        double distance = toBridge.Length,
            near = NearM + (bridge.LengthDm / 10.0);
        bool inRange = distance <= at.ApproachM,
            past = false;

        // With no heading it may be going anywhere, so it is advised.
        if (status.HeadingDeciDeg != PlatoonStatus.NotGiven)
        {
            var heading = Vector.Toward(status.HeadingDeciDeg);
            double ahead = toBridge.Dot(heading);
            bool onCarriageway =
                at.BearingDeciDeg == Location.BothWays || heading.Dot(Vector.Toward(at.BearingDeciDeg)) > 0;
            past = ahead < 0;
            inRange =
                onCarriageway
                && (
                    past
                        ? distance <= near + (earlier ?? new Approach(status, 0)).LongestM
                        : inRange && (distance <= near || ahead >= LeastCosine * distance)
                );
        }

        return inRange
            ? new Approach(status, past ? -distance : distance) { Told = earlier == null ? new Answer() : earlier.Told }
            : null;
    }

    /// <summary>Whether the way from here to a later status leads over the bridge.</summary>
    public bool Crosses(BridgeTable bridge, PlatoonStatus later)
    {
        Location at = bridge.Location!;
        Vector from = Vector.Between(at.LatE7, at.LonE7, Fix.LatE7, Fix.LonE7),
            to = Vector.Between(at.LatE7, at.LonE7, later.LatE7, later.LonE7);

        // Over a long silence the road may bend well away from the straight line.
        return leadM < 0 || from.Dot(to) < 0 || Vector.NearestM(from, to) <= NearM + (bridge.LengthDm / 10.0);
    }

    /// <summary>Where the lead axle should be by now.</summary>
    public double LeadM(long nowMs) =>
        leadM - (Fix.SpeedMmps > 0 ? Fix.SpeedMmps * (double)(nowMs - Fix.TimeMs) / 1e6 : 0);

    public bool IsSilent(long nowMs) => nowMs - Fix.TimeMs > PlatoonStatus.StaleMs;

    /// <summary>Whether its last truck must be off the bridge by now, even at 80% of the speed that it last gave.</summary>
    public bool MustHaveCrossed(BridgeTable bridge, long nowMs) =>
        leadM - (0.8 * (leadM - LeadM(nowMs))) < -(NearM + (bridge.LengthDm / 10.0) + LongestM);

    public bool Opposes(Approach other) =>
        Fix.HeadingDeciDeg != PlatoonStatus.NotGiven
        && other.Fix.HeadingDeciDeg != PlatoonStatus.NotGiven
        && Vector.Toward(Fix.HeadingDeciDeg).Dot(Vector.Toward(other.Fix.HeadingDeciDeg)) < 0;

    /// <summary>How far the other platoon is to the side; zero if that cannot be told.</summary>
    public double SidewaysM(Approach other) =>
        Fix.HeadingDeciDeg == PlatoonStatus.NotGiven
            ? 0
            : Vector
                .Between(Fix.LatE7, Fix.LonE7, other.Fix.LatE7, other.Fix.LonE7)
                .Across(Vector.Toward(Fix.HeadingDeciDeg));
}
