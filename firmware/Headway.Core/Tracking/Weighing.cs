using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>One truck that passed the scale, or may have: what was read of it, and bounds on when it passed.</summary>
internal sealed class Weighing(WimRecord record, WeightSource source)
{
    /// <summary>The flag of a truck that may have passed just as the source was lost.</summary>
    public const string Lost = "lost";

    // Two axle spacings that were measured to half a foot (ASTM E1318), at a speed that was measured to 3%.
    private const int SpacingToleranceMicrometres = 305_000;
    private const int SpacingTolerancePercent = 3;

    public WimRecord Record { get; } = record;

    /// <summary>Null if its axles could not be read.</summary>
    public Truck? Truck { get; } = record.Vehicle?.WeighedBy(source);

    /// <summary>Rises with each weighing, across restarts.</summary>
    public long Number { get; set; }

    /// <summary>The scale's time for it, with the steps of the scale's clock taken out. Only differences mean anything.</summary>
    public long OrderMs { get; set; }

    /// <summary>For one whose time could not be read, that of the record after it; otherwise <see cref="OrderMs"/>.</summary>
    public long LastOrderMs { get; set; }

    /// <summary>The best guess of when its first axle passed.</summary>
    public long PassedMs { get; set; }

    public long EarliestMs { get; set; }

    /// <summary>The earliest that it may have passed if all the scale's records are held up, or the unit was off for longer than it knows.</summary>
    public long OwnEarliestMs { get; set; }

    /// <summary>When its record came, which is the latest that it can have passed.</summary>
    public long ArrivedMs { get; set; }

    /// <summary>For how long the source had been up.</summary>
    public long WatchedMs { get; set; }

    /// <summary>Whether it is from before a restart.</summary>
    public bool IsRecalled { get; set; }

    /// <summary>Its line in the unit's memory, once that has been written.</summary>
    public byte[]? Line { get; set; }

    /// <summary>The platoon whose trucks it is counted among, or null.</summary>
    public Track? Owner { get; set; }

    /// <summary>Whether it fits another platoon too.</summary>
    public bool IsContested { get; set; }

    /// <summary>The mark of the latest list that has taken it, so that none takes it twice.</summary>
    public object? CountedBy { get; set; }

    /// <summary>Whether it was read whole, and is within the federal limits.</summary>
    public bool IsLegal { get; } =
        record.Flag == null && record.Vehicle != null && LegalLimits.Federal.Admit(record.Vehicle.WeighedBy(source));

    public bool IsLost => Record.Flag == Lost;

    public double SpeedMps => Numbers.Most(Record.SpeedMmps, WimRecord.CrawlMmps) / 1000.0;

    public double LengthM => Truck == null ? Truck.MostSpacingMm / 1000.0 : Truck.WheelbaseMicrometres / 1e6;

    /// <summary>Why nothing that is judged with it can be trusted, or null.</summary>
    public string? Doubt =>
        Record.Flag switch
        {
            null => null,
            Lost => Group.Interrupted,
            _ => "a WIM record is doubtful (" + Record.Flag + ")",
        };

    /// <summary>Why it may be heavier than it reads, or null.</summary>
    public string? Suspicion =>
        Record.Underweighed == null ? null : "a truck may weigh more than the WIM read (" + Record.Underweighed + ")";

    /// <summary>Whether it is a truck of a platoon that was found whole and is still heard, and so is where that says it is.</summary>
    public bool IsFollowed(long nowMs) => Owner is { Match.IsFound: true, Status: not null } && !Owner.IsSilent(nowMs);

    public bool IsInLaneOf(Weighing other) =>
        Record.Lane == other.Record.Lane && Record.Direction == other.Record.Direction;

    public bool Precedes(Weighing other) =>
        OrderMs < other.OrderMs || (OrderMs == other.OrderMs && Number <= other.Number);

    /// <summary>How far its first axle was ahead of the other's, as that passed the scale; negative if it was behind.</summary>
    public double AheadM(Weighing other) => SpeedMps * (other.OrderMs - OrderMs) / 1000;

    /// <summary>Whether the two records overlap on the road, and so are of one truck.</summary>
    public bool IsDoubleOf(Weighing other) =>
        !Record.IsToTheSecond
        && WimRecord.GapMm(Record, other.Record) < -(long)(500 * Numbers.Least(LengthM, other.LengthM));

    /// <summary>The least that the gap to the other may have been at the scale, in either order; negative if they overlap.</summary>
    public double GapM(Weighing other)
    {
        double gapM = Numbers.Least(GapM(OrderMs, other, other.LastOrderMs), GapM(LastOrderMs, other, other.OrderMs));
        return Record.IsPlaced && other.Record.IsPlaced
            ? Numbers.Least(gapM, WimRecord.GapMm(Record, other.Record) / 1000.0)
            : gapM;
    }

    /// <summary>Whether the two may come within reach of each other between the scale and a bridge, at the speeds measured.</summary>
    /// <param name="roadM">The most road that there may be between the two.</param>
    public bool MayClose(Weighing other, double reachM, double roadM)
    {
        if (!Record.IsPlaced || !other.Record.IsPlaced)
        {
            return GapM(other) <= reachM;
        }

        Weighing leader = OrderMs <= other.OrderMs ? this : other;
        Weighing follower = leader == this ? other : this;
        double closingMps = Numbers.Most(0, follower.SpeedMps - leader.SpeedMps + Approach.SpeedErrorMps);
        return GapM(other) - (closingMps * Numbers.Least(roadM, ScalePlace.StretchM) / follower.SpeedMps) <= reachM;
    }

    /// <summary>Whether one in another lane may be within reach of it so far beyond the scale, at the speeds measured.</summary>
    public bool MayBeBeside(Weighing other, double reachM, double roadM)
    {
        double reckonedM = Numbers.Least(roadM, ScalePlace.StretchM);
        double laterS = ((other.OrderMs - OrderMs) / 1000.0) + (reckonedM / other.SpeedMps) - (reckonedM / SpeedMps);
        Weighing leader = laterS >= 0 ? this : other;
        double gapM = (Numbers.Size(laterS) * Numbers.Least(SpeedMps, other.SpeedMps)) - leader.LengthM;
        return roadM <= 0 ? GapM(other) <= reachM : gapM - (Approach.SpeedErrorMps * reckonedM / SpeedMps) <= reachM;
    }

    /// <summary>Whether it has the declared truck's axles, as nearly as a scale measures them.</summary>
    public bool Fits(Truck declared)
    {
        if (Truck == null || !Record.IsPlaced || Truck.AxleCount != declared.AxleCount)
        {
            return false;
        }

        for (int i = 0; i < declared.AxleCount - 1; i++)
        {
            long spacing = declared.SpacingMicrometres(i);
            long tolerance = SpacingToleranceMicrometres + (spacing * SpacingTolerancePercent / 100);
            if (Numbers.Size(Truck.SpacingMicrometres(i) - spacing) > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    private double GapM(long ownMs, Weighing other, long otherMs) =>
        (
            ownMs <= otherMs
                ? WimRecord.GapMm(Record, other.Record, otherMs - ownMs)
                : WimRecord.GapMm(other.Record, Record, ownMs - otherMs)
        ) / 1000.0;
}
