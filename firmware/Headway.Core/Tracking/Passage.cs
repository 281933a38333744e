using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;

namespace Headway.Core.Tracking;

/// <summary>One platoon on its way over one bridge: its state, and the stretch of road that its trucks may take up.</summary>
internal sealed class Passage(Track track, BridgeTable bridge, Approach first)
{
    /// <summary>A platoon that gives no headway may have gaps of up to 300 ft.</summary>
    public const int WidestGapDm = 915;

    private readonly long beganMs = first.Sighting.ArrivedMs;

    // The approach before the latest. Either of the two may be a wild position.
    private Approach? former;
    private long leftMs;
    private Strangers? strangers;

    public Track Track { get; } = track;

    public BridgeTable Bridge { get; set; } = bridge;

    public PassageState State { get; private set; }

    /// <summary>The latest sighting that had it bound for the bridge.</summary>
    public Approach Latest { get; private set; } = first;

    /// <summary>Its advisories for this bridge; null until it has had one.</summary>
    public Delivery? Delivery { get; set; }

    /// <summary>What it was last told, or null.</summary>
    public Answer? Told => Delivery?.Told.Answer;

    public Opening Opening { get; } = new();

    public Judgement Judgement { get; } = new();

    public long JudgedMs { get; set; }

    /// <summary>How far out it needed its first advice, when it was last judged.</summary>
    public double LeadM { get; set; }

    /// <summary>Each other <see cref="Passage"/> that it was last judged with.</summary>
    public ArrayList Others { get; set; } = new();

    /// <summary>The mark of the latest <see cref="Company"/> that has counted it, so that none counts it twice.</summary>
    public object? CountedBy { get; set; }

    /// <summary>What a restart must not make milder, or null.</summary>
    public Floor? Floor { get; set; }

    /// <summary>The most road that there may be from the scale to the bridge; negative until that is worked out.</summary>
    public double ScaleRoadM { get; set; } = -1;

    /// <summary>It is made when it is first asked for, which is only once the platoon has a <see cref="Track.Match"/>.</summary>
    public Strangers Strangers => strangers ??= new Strangers(this);

    /// <summary>Whether its answer may have changed since it was last judged.</summary>
    public bool IsUnsettled { get; set; }

    public bool IsOnItsWay => State == PassageState.Followed || State == PassageState.Advised;

    /// <summary>The gap that it reports, or <see cref="PlatoonStatus.NotGiven"/>.</summary>
    public int GapDm => Latest.Sighting.GapDm;

    public bool MayBePlatoon => Track.Status!.Platoon == null || Track.Trucks.Length > 1;

    /// <inheritdoc cref="Track.ShortestM"/>
    public int ShortestM => Track.ShortestM;

    /// <summary>The longest that it may be, now or once it has obeyed.</summary>
    public double LongestM => Numbers.Most(Track.LongestM, ShortestM + Opening.LeftM);

    /// <summary>Whether it has only just left. The status that had it elsewhere may have been wild.</summary>
    public bool Lingers(long nowMs) => !IsOnItsWay && nowMs - leftMs < Track.BlinkMs;

    /// <summary>Whether its trucks count for the other. Once it has left, they count a moment longer for those that were there with it.</summary>
    public bool IsCompanyOf(Passage other, long nowMs) => IsOnItsWay || (Lingers(nowMs) && other.beganMs < leftMs);

    public void Move(Approach approach)
    {
        former = approach.Sighting == Latest.Sighting ? former : Latest;
        Latest = approach;
        if (State == PassageState.Away)
        {
            Become(PassageState.Followed);
        }
    }

    /// <summary>Notes that a status has it off the approach, so that it lingers once its state has changed.</summary>
    public void Leave(long nowMs) => leftMs = nowMs;

    public void Become(PassageState next)
    {
        Invariant.Require(State != PassageState.Over, "no state follows the end of a passage");
        Invariant.Require(next != PassageState.Advised || IsOnItsWay, "only a platoon on its way is advised");
        Invariant.Require(next != PassageState.Advised || Delivery != null, "an advised platoon has an advisory");
        State = next;

        // A chain of platoons that ran together must not keep each other in memory.
        Others = IsOnItsWay ? Others : new ArrayList();
    }

    public bool MustHaveCrossed(long nowMs) => Latest.LatestS(Approach.EndM(Bridge) + LongestM, nowMs) < 0;

    /// <summary>Whether some truck of each may be within reach of the other.</summary>
    /// <param name="byTheBridge">Whether that is at any time until both have crossed, or only now.</param>
    /// <param name="spareM">How much further apart they may be.</param>
    public bool MayClose(Passage other, bool byTheBridge, int spareM, long nowMs)
    {
        // The gap behind the one in front settles it nearly always, so that is tried first.
        Passage front = Latest.Way.BeforeM <= other.Latest.Way.BeforeM ? this : other;
        Passage back = front == this ? other : this;
        double reachM = (Bridge.ReachDm / 10.0) + spareM;
        return front.LeastBehindM(back, byTheBridge, nowMs) <= front.LongestM + reachM
            && back.LeastBehindM(front, byTheBridge, nowMs) <= back.LongestM + reachM;
    }

    /// <summary>Whether the two may be on the bridge at one time, if each keeps its speed in a lane of its own.</summary>
    public bool MayBeBeside(Passage other, long nowMs)
    {
        double lengthM = Bridge.LengthDm / 10.0;
        double driftM = Latest.DriftM(other.Latest);
        double errorM = Approach.SpeedErrorMps * Latest.LeftS;
        return LeastBehindM(other, byTheBridge: false, nowMs) + driftM - errorM <= LongestM + lengthM
            && other.LeastBehindM(this, byTheBridge: false, nowMs) - driftM - errorM <= other.LongestM + lengthM;
    }

    /// <summary>Whether the two may be on the bridge at one time, coming from its two ends.</summary>
    public bool MayMeet(Passage other, long nowMs)
    {
        // The bridge's location may be any point of it.
        double lengthM = Bridge.LengthDm / 10.0;
        return Latest.SoonestS(lengthM, nowMs) <= other.Latest.LatestS(lengthM + other.LongestM, nowMs)
            && other.Latest.SoonestS(lengthM, nowMs) <= Latest.LatestS(lengthM + LongestM, nowMs);
    }

    // The least that the other's lead may be behind this one's, by the last two sightings of each.
    private double LeastBehindM(Passage other, bool byTheBridge, long nowMs)
    {
        double leastM = Latest.LeastBehindM(other.Latest, nowMs);
        if (Former(nowMs) is Approach mine)
        {
            leastM = Numbers.Least(leastM, mine.LeastBehindM(other.Latest, nowMs));
        }

        if (other.Former(nowMs) is Approach theirs)
        {
            leastM = Numbers.Least(leastM, Latest.LeastBehindM(theirs, nowMs));
        }

        return byTheBridge ? leastM - Latest.MostGainM(other.Latest, Bridge, nowMs) : leastM;
    }

    private Approach? Former(long nowMs) =>
        former != null && nowMs - former.Sighting.ArrivedMs <= Track.BlinkMs ? former : null;
}
