using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Roads;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>All that a unit knows of one platoon that reports, whichever bridge it is bound for: where it is, and how heavy.</summary>
internal sealed class Track(string id)
{
    /// <summary>One wild or misplaced status is outvoted for this long by the one before it.</summary>
    public const int BlinkMs = 3000;

    private const int MostCrossings = 16;

    // For a platoon whose trucks were never read: eight semis at gaps of 300 ft.
    private const int UnreadLengthM = 800;

    // No truck gets round to a bridge that it has crossed in less.
    private const int LeastRoundTripMs = 60_000;

    private readonly ArrayList crossings = new();

    public string Id { get; } = id;

    /// <summary>The latest status; null if the track was only recalled after a restart.</summary>
    public PlatoonStatus? Status { get; private set; }

    /// <summary>Of the latest status that had a position.</summary>
    public Sighting? Sighting { get; private set; }

    /// <summary>The latest trucks that could be read.</summary>
    public Platoon? Declared { get; private set; }

    public long HeardMs { get; set; }

    /// <summary>When it may have been over the scale; null if the scale is not known to be on its way.</summary>
    public ScaleVisit? Visit { get; set; }

    /// <summary>The weighings that may be its trucks; null until one has been looked for.</summary>
    public Match? Match { get; set; }

    /// <summary>Its length if it is as close as it says, or else as close as trucks may be.</summary>
    public int ShortestM { get; private set; }

    /// <summary>Its length at the gaps that it may have, or at the widest that any bridge has asked of it.</summary>
    public int LongestM { get; private set; }

    /// <summary>Each <see cref="Passage"/> of this platoon that some bridge still holds.</summary>
    public ArrayList Passages { get; } = new();

    /// <summary>Each <see cref="Floor"/> from before a restart.</summary>
    public ArrayList Floors { get; } = new();

    /// <summary>Its trucks as best known. One unreadable truck stands for a platoon that could not be read.</summary>
    public Truck?[] Trucks => Version(0);

    /// <summary>In how many ways its trucks must be judged, since it is not certain which are its own.</summary>
    public int Versions => Match == null ? 1 : Match.Versions;

    /// <summary>Whether its latest status is too old to earn advice.</summary>
    public bool IsSilent(long nowMs) => Status!.IsStale || nowMs - Sighting!.EarliestMs > PlatoonStatus.StaleMs;

    public Truck?[] Version(int index)
    {
        Truck?[] declared = Status?.Platoon == null ? new Truck?[1] : Declared!.Trucks;
        return Match == null || Status?.Platoon == null ? declared : Match.Version(index, declared);
    }

    /// <summary>False if the status is passed over, because a later one has just overtaken it.</summary>
    /// <param name="ownMs">The status's own time.</param>
    public bool Take(PlatoonStatus status, long ownMs, long nowMs)
    {
        // Once that one has aged, an earlier time may as well mean that the sender's clock was set back.
        bool isOlder = Sighting != null && Sighting.HasOwnTime && status.HasTime && ownMs < Sighting.OwnMs;
        if (isOlder && nowMs - Sighting!.ArrivedMs <= BlinkMs)
        {
            return false;
        }

        Status = status;
        HeardMs = nowMs;
        Declare(status);
        Sighting = status.HasPosition ? new Sighting(status, ownMs, nowMs, Sighting) : Sighting;
        Measure();
        return true;
    }

    /// <summary>Works out its lengths again, after its trucks, its gaps or its advice have changed.</summary>
    public void Measure()
    {
        int gapDm = Sighting == null ? PlatoonStatus.NotGiven : Sighting.GapDm;
        int widestDm = gapDm == PlatoonStatus.NotGiven ? Passage.WidestGapDm : gapDm;
        foreach (Passage passage in Passages)
        {
            widestDm = passage.Told == null ? widestDm : Numbers.Most(widestDm, passage.Told.HeadwayDm);
        }

        ShortestM = Convoy.LengthM(Trucks, gapDm == PlatoonStatus.NotGiven ? Answer.LeastHeadwayDm : gapDm);
        LongestM = Convoy.LengthM(Trucks, widestDm);
        if (Status?.Platoon == null)
        {
            LongestM =
                Declared == null ? UnreadLengthM : Numbers.Most(LongestM, Convoy.LengthM(Declared.Trucks, widestDm));
        }
    }

    public Passage? PassageOver(string bridge)
    {
        foreach (Passage passage in Passages)
        {
            if (passage.Bridge.Id == bridge)
            {
                return passage;
            }
        }

        return null;
    }

    /// <summary>Notes a crossing, and tells whether it is the first over that bridge on this trip.</summary>
    public bool Cross(Passage passage, bool seen, long nowMs)
    {
        Crossed? earlier = CrossingOf(passage.Bridge.Id);
        crossings.Remove(earlier);
        if (crossings.Count == MostCrossings)
        {
            crossings.RemoveAt(0);
        }

        crossings.Add(new Crossed(passage.Bridge.Id, passage.Latest.Way, seen ? nowMs : long.MaxValue));
        return earlier == null;
    }

    /// <summary>Forgets the weighing if the platoon has come round to a bridge that it was seen to cross, in the same direction.</summary>
    public void NoticeNewTrip(string bridge, Approach approach, long nowMs)
    {
        if (
            CrossingOf(bridge) is Crossed last
            && nowMs - LeastRoundTripMs >= last.SeenMs
            && !approach.Way.IsPast
            && !approach.Way.Opposes(last.Way)
            && approach.Way.HasHeading
            && !approach.Sighting.IsJump
            && !Status!.IsStale
        )
        {
            BeginTrip();
        }
    }

    public void BeginTrip()
    {
        Match?.Release();
        Match = null;
        Visit = null;
        crossings.Clear();
    }

    // Trucks that are declared again stay the same objects, which is how a load is known not to have changed.
    private void Declare(PlatoonStatus status)
    {
        Platoon? platoon = status.Listed;
        bool isNew =
            platoon != null
            && (
                Declared == null
                || platoon.WeightSource != Declared.WeightSource
                || !TruckVersions.AreSame(platoon.Trucks, Declared.Trucks)
            );
        Declared = isNew ? platoon : Declared;
        status.Share(Declared);
    }

    private Crossed? CrossingOf(string bridge)
    {
        foreach (Crossed crossed in crossings)
        {
            if (crossed.Bridge == bridge)
            {
                return crossed;
            }
        }

        return null;
    }

    /// <param name="seenMs">When it reported from beyond the bridge; never, if the crossing was only presumed.</param>
    private sealed class Crossed(string bridge, Way way, long seenMs)
    {
        public string Bridge { get; } = bridge;

        public Way Way { get; } = way;

        public long SeenMs { get; } = seenMs;
    }
}
