using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>Works out one <see cref="Match"/>: which weighings may be a platoon's trucks (docs/tracker.md, "Matching").</summary>
internal sealed class Matcher
{
    // A truck that has joined may have passed the scale this long before or after the rest.
    private const int JoinedWithinMs = 120_000;

    // A period this short comes from a platoon that was heard as it passed.
    private const int HeardPassingMs = 15_000;

    private readonly Track track;
    private readonly Scale scale;
    private readonly ScaleVisit visit;
    private readonly Truck[] declared;
    private readonly Match before;
    private readonly Match match;
    private readonly double lengthM;
    private readonly ArrayList pool = new();

    private Matcher(Track track, Scale scale)
    {
        this.track = track;
        this.scale = scale;
        visit = track.Visit!;
        declared = track.Declared!.Trucks;
        lengthM = Alignment.BehindLeadM(declared, declared.Length - 1);
        before = track.Match ?? new Match(track);
        match = new Match(track) { Declared = track.Declared };
    }

    /// <summary>Brings a track's match up to date after a status, or as time passes. True if it was worked out again.</summary>
    public static bool Refresh(Track track, Scale scale, long nowMs)
    {
        Match? match = track.Match;
        bool isCurrent =
            match?.Declared != null
            && nowMs < match.DueMs
            && match.Periods == track.Visit!.Changes
            && match.Declared == track.Declared;
        return !isCurrent && Run(track, scale, nowMs);
    }

    /// <summary>Works a track's match out again, if a new weighing may be one of its trucks. True if it did.</summary>
    public static bool Offer(Track track, Weighing weighing, Scale scale, long nowMs)
    {
        if (track.Visit == null || track.Declared == null)
        {
            return false;
        }

        Truck[] trucks = track.Declared.Trucks;
        return Alignment.Overlaps(weighing, track.Visit.Possible, Alignment.BehindLeadM(trucks, trucks.Length - 1))
            && Run(track, scale, nowMs);
    }

    private static bool Run(Track track, Scale scale, long nowMs)
    {
        if (track.Visit == null || track.Declared == null || !scale.Exists)
        {
            return false;
        }

        track.Match = new Matcher(track, scale).Find(nowMs);
        track.Measure();
        return true;
    }

    private Match Find(long nowMs)
    {
        NoteChanges(nowMs);
        FillPool();
        long passedByMs = PassedByMs();
        bool hasPassed = nowMs >= passedByMs;
        ArrayList held = match.HasMoved ? before.Kept : new ArrayList();
        var alignment = new Alignment(track, visit.Likely, pool, held);
        alignment = alignment.IsComplete || !hasPassed ? alignment : new Alignment(track, visit.Possible, pool, held);
        before.Release();
        bool isContested = Take(alignment, nowMs);
        var versions = new TruckVersions(declared, match.Taken);
        new Rivals(match, alignment, visit, versions).Consider(pool);
        FindNeighbours();

        match.IsFound = match.IsComplete && visit.IsPlaced && IsLikely();
        match.IsSure = match.IsFound && match.Lookalikes.Count == 0 && !isContested;
        versions.Write(match);
        JudgeDeclaration(versions, isContested, hasPassed);
        bool isAccountedFor = match.IsFound || match.UnderDeclared != null || !visit.IsPlaced;
        match.IsMissed = hasPassed && !isAccountedFor && scale.WasWorking(visit.Likely.LatestMs, passedByMs);
        if (match.IsSure && !before.IsComplete && versions.AgreeWithDeclared())
        {
            scale.Directions.Learn(match.First!.Record, visit.HeadingDeciDeg);
        }

        match.DueMs = hasPassed ? long.MaxValue : passedByMs;
        match.Periods = visit.Changes;
        return match;
    }

    // When the record of its last truck must have come.
    private long PassedByMs()
    {
        double speedMps = Numbers.Most(track.Sighting == null ? 0 : track.Sighting.SpeedMps, Sighting.CrawlMps);
        return visit.Likely.LatestMs + (long)(1000 * lengthM / speedMps) + ScaleClock.LatencyMs;
    }

    private void NoteChanges(long nowMs)
    {
        Truck[]? former = before.Declared?.Trucks;
        bool isChanged = former != null && visit.Likely.EarliestMs < nowMs && !TruckVersions.AreAlike(former, declared);
        match.IsRecomposed = before.IsRecomposed || isChanged;
        bool isMoving = former == null || isChanged || before.Periods != visit.Changes;
        match.HasMoved = before.HasMoved || (isMoving && before.Kept.Count > 0);
        foreach (Weighing weighing in before.Dropped)
        {
            match.Dropped.Add(weighing);
        }

        // A weighing that the new declaration accounts for is taken out of these again.
        for (int i = 0; i < before.Taken.Length && isChanged && before.IsComplete; i++)
        {
            match.Dropped.Add(before.Taken[i]);
        }
    }

    private void FillPool()
    {
        foreach (Weighing weighing in before.Kept)
        {
            match.Kept.Add(weighing);
            AddToPool(weighing);
        }

        long spareMs = match.IsRecomposed ? JoinedWithinMs : 0;
        for (int i = scale.Recent.Count - 1; i >= 0; i--)
        {
            var weighing = (Weighing)scale.Recent[i]!;
            if (weighing.ArrivedMs < visit.Possible.EarliestMs - spareMs)
            {
                return;
            }

            if (
                Alignment.Overlaps(weighing, visit.Possible, lengthM, spareMs)
                && !scale.Directions.IsOpposite(weighing.Record, visit.HeadingDeciDeg)
                && !before.Kept.Contains(weighing)
                && !weighing.IsLost
            )
            {
                AddToPool(weighing);
            }
        }
    }

    private void AddToPool(Weighing weighing)
    {
        int place = 0;
        while (place < pool.Count && ((Weighing)pool[place]!).Precedes(weighing))
        {
            place++;
        }

        pool.Insert(place, weighing);
    }

    // True if another platoon fits any of the same weighings.
    private bool Take(Alignment alignment, long nowMs)
    {
        bool isContested = false;
        match.Taken = alignment.Taken;
        match.IsComplete = alignment.IsComplete;
        foreach (Weighing? weighing in match.Taken)
        {
            if (weighing != null)
            {
                match.Keep(weighing);
                match.Dropped.Remove(weighing);
                match.First ??= weighing;
                weighing.Owner ??= track;
                isContested |= weighing.IsContested;
            }
        }

        foreach (Weighing weighing in match.Dropped)
        {
            weighing.Owner ??= track;
        }

        if (match.First is Weighing first && track.Sighting is Sighting sighting)
        {
            double sinceM = first.SpeedMps * (nowMs - first.PassedMs) / 1000;
            match.OdometerM =
                first == before.First ? before.OdometerM : sighting.OdometerM + sighting.TravelM(nowMs) - sinceM;
        }

        return isContested;
    }

    // Whether the trucks that were taken passed in the likely period, or did before that was moved.
    private bool IsLikely() =>
        (before.IsFound && before.First == match.First) || Alignment.Overlaps(match.First!, visit.Likely, 0);

    // With none of its own trucks found, its lane is not known, so any truck that went its way then may be beside it.
    private void FindNeighbours()
    {
        for (int i = 0; i < pool.Count && match.First == null; i++)
        {
            var weighing = (Weighing)pool[i]!;
            if (
                scale.Directions.IsSame(weighing.Record, visit.HeadingDeciDeg)
                && Alignment.Overlaps(weighing, visit.Likely, lengthM, ScaleClock.LatencyMs)
            )
            {
                match.Neighbours.Add(weighing);
            }
        }
    }

    private void JudgeDeclaration(TruckVersions versions, bool isContested, bool hasPassed)
    {
        string? underDeclared = versions.UnderDeclared();
        if (match.IsComplete)
        {
            // Until it has passed, some of these may be the trucks of a like platoon, or like strangers just ahead.
            bool isPlain = hasPassed || (!isContested && versions.AreAllOver());
            match.UnderDeclared = isPlain ? underDeclared : null;
        }
        else if (
            underDeclared != null
            && hasPassed
            && visit.Likely.LatestMs - visit.Likely.EarliestMs <= HeardPassingMs
        )
        {
            match.Suspicion ??= "one truck may weigh more than it declares, and another was not weighed";
        }
    }
}
