using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>
/// A roadside unit's one model of who may be where and how heavy (docs/tracker.md). It holds what belongs to no one
/// bridge: the platoons, the scale, and which weighings may be whose.
/// </summary>
/// <param name="source">The kind of the scale.</param>
internal sealed class Tracker(WeightSource source, ScalePlace place)
{
    // A weighing waits for its platoon to be heard for as long as the furthest bridge takes at this speed, and some more.
    private const int SlowMps = 12;
    private const int LeastWaitMs = 180_000;

    private Memory? memory;
    private long offsetMs;

    public SteadyClock Clock { get; } = new();

    public Tracks Tracks { get; } = new();

    public Scale Scale { get; } = new(source);

    public ScalePlace Place { get; } = place;

    /// <summary>The most road that there may be from the scale to any bridge.</summary>
    public double FurthestM { get; set; }

    /// <summary>Reads the memory, and keeps it from now on. It gives the weighings that were recalled, oldest first.</summary>
    /// <exception cref="Text.InputException">What was stored is damaged. Nothing of it is used, and it will be replaced.</exception>
    public ArrayList Recall(IMemory store, long wallMs)
    {
        memory = new Memory(store);
        if (store.Read() is not byte[] content)
        {
            return new ArrayList();
        }

        var stored = new MemoryReader(content, Scale.Source, wallMs, Clock.Now(wallMs));
        foreach (Weighing weighing in stored.Weighings)
        {
            Scale.Keep(weighing);
        }

        foreach (Track track in stored.Platoons)
        {
            Tracks.Add(track);
        }

        return stored.Weighings;
    }

    /// <summary>Brings what the scale shows of a platoon up to its latest status, once its passages have been moved.</summary>
    public void Weigh(Track track, BridgeList bridges, long nowMs)
    {
        if (track.Status!.HasPosition && (Scale.Exists || Place.IsKnown))
        {
            ScaleVisit.Follow(track, Place, Scale.Directions, bridges);
        }

        Rematch(track, nowMs);
    }

    /// <summary>Keeps a new weighing, and offers it to each platoon that it may belong to.</summary>
    public void Take(Weighing weighing, BridgeList bridges, long nowMs)
    {
        Scale.Keep(weighing);
        bool isKept = false;
        foreach (Track track in Tracks.All)
        {
            // Until now the unit may not have known that it has a scale.
            if (track.Visit == null && !Place.IsKnown && track.Passages.Count > 0)
            {
                ScaleVisit.Follow(track, Place, Scale.Directions, bridges);
            }

            if (!Tracks.IsCarried(track, nowMs) && Matcher.Offer(track, weighing, Scale, nowMs))
            {
                isKept |= track.Match!.Kept.Contains(weighing);
                Unsettle(track);
            }
        }

        // A platoon is told nothing of a weighing that a restart could take back.
        memory?.Touch(pressing: !weighing.IsLegal);
        Save(nowMs, atOnce: isKept);
    }

    /// <summary>Keeps the truck that may have passed as the source was lost. It is no platoon's, but it stays a doubt.</summary>
    public void Keep(Weighing lost, long nowMs)
    {
        Scale.Keep(lost);
        memory?.Touch(pressing: true);
        Save(nowMs, atOnce: false);
    }

    /// <summary>Notes the advice that a platoon has just been given, if a restart could otherwise make it milder.</summary>
    public void Remember(Passage passage, bool restsOnOthers)
    {
        Answer told = passage.Told!;
        bool matters = restsOnOthers && told.HeadwayDm != Answer.LeastHeadwayDm;
        Floor? before = passage.Floor;
        passage.Floor = matters ? new Floor(passage.Bridge.Id, told, passage.Delivery!.ExpiresMs) : null;
        if (matters && (before == null || told.IsStricterThan(before.Answer)))
        {
            memory?.Touch(pressing: true);
        }
    }

    public void Save(long nowMs, bool atOnce) => memory?.Save(Scale, Tracks, Clock, nowMs, atOnce);

    /// <summary>Lets time pass.</summary>
    public void Tick(long nowMs)
    {
        foreach (Track track in Tracks.All)
        {
            if (track.Match is Match match && match.DueMs <= nowMs && Rematch(track, nowMs))
            {
                Unsettle(track);
            }
        }

        // The memory is dated by the unit's clock, so it is out of date once that has been set.
        if (offsetMs != Clock.OffsetMs)
        {
            offsetMs = Clock.OffsetMs;
            memory?.Touch(pressing: true);
        }

        Tracks.Sweep(nowMs);
        Scale.ForgetBefore(nowMs - (long)Numbers.Least(LeastWaitMs + (1000 * FurthestM / SlowMps), Adviser.MostLifeMs));
    }

    private static void Unsettle(Track track)
    {
        foreach (Passage passage in track.Passages)
        {
            passage.IsUnsettled = true;
        }
    }

    private bool Rematch(Track track, long nowMs)
    {
        int kept = track.Match == null ? 0 : track.Match.Kept.Count;
        bool wasRun = Matcher.Refresh(track, Scale, nowMs);
        if (wasRun && track.Match!.Kept.Count > kept)
        {
            memory?.Touch(pressing: true);
            Save(nowMs, atOnce: true);
        }

        return wasRun;
    }
}
