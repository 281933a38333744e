using Headway.Core.Onboard;
using Headway.Core.Roads;
using Headway.Core.Roadside;
using Headway.Core.Tables;

namespace Headway.Core.Tracking;

/// <summary>When one platoon may have been over the scale, worked out from its sightings and the scale's place.</summary>
internal sealed class ScaleVisit
{
    // With no place for the scale, a platoon may be at it anywhere on its approach, or shortly before it was first heard.
    private const int UnheardMs = 30_000;

    // A platoon that goes by further off than this is on another road.
    private const int OtherRoadM = 200;

    // No truck comes round to the scale again in less.
    private const int LeastRoundTripMs = 300_000;

    // The passage of the bridge from which the scale's distance is measured back.
    private Passage? anchor;

    private Way? lastWay;
    private int earlierChanges;

    /// <summary>On an ordinary road.</summary>
    public Period Likely { get; } = new(isWide: false);

    /// <summary>On any road. It is searched when the likely period does not hold all the platoon's trucks.</summary>
    public Period Possible { get; } = new(isWide: true);

    /// <summary>How often its periods have moved.</summary>
    public int Changes => earlierChanges + Likely.Changes + Possible.Changes;

    /// <summary>The platoon's heading when it was nearest the scale.</summary>
    public int HeadingDeciDeg { get; set; } = Way.NoHeading;

    /// <summary>False if the scale's place is not known, so that the platoon may not have met it at all.</summary>
    public bool IsPlaced { get; set; }

    /// <summary>Whether it is from before a restart, and so final.</summary>
    public bool IsRecalled { get; set; }

    /// <summary>Brings a track's visit up to its latest sighting.</summary>
    public static void Follow(Track track, ScalePlace place, ScaleDirections directions, BridgeList bridges)
    {
        Sighting sighting = track.Sighting!;
        if (track.Visit != null && sighting.IsBack && !sighting.IsJump)
        {
            // It has come round unheard. What was kept of its last trip still counts, beside what this one shows.
            track.Visit = new ScaleVisit { IsPlaced = place.IsKnown, earlierChanges = track.Visit.Changes + 1 };
        }

        if (place.At is Location at)
        {
            ByPosition(track, sighting.WayTo(at.LatE7, at.LonE7));
        }
        else if (track.Visit is not { IsRecalled: true } && NextPassage(track) is Passage next)
        {
            if (!place.IsKnown)
            {
                (track.Visit ??= new ScaleVisit()).Extend(sighting, next);
            }
            else if (track.Visit != null || !directions.WeighsOnlyAgainst(sighting.HeadingDeciDeg))
            {
                (track.Visit ??= new ScaleVisit()).ByDistance(track, next, place, bridges);
            }
        }
    }

    private static void ByPosition(Track track, Way way)
    {
        Sighting sighting = track.Sighting!;
        bool isComingUp =
            way.HasHeading && way.AheadM > Approach.NearM && way.StraightM <= OtherRoadM && !sighting.IsJump;
        if (isComingUp && track.Match is Match match && match.IsOlderThan(sighting.ArrivedMs - LeastRoundTripMs))
        {
            track.BeginTrip();
        }

        if (track.Visit == null && way.StraightM > ScalePlace.StretchM)
        {
            return;
        }

        ScaleVisit visit = track.Visit ??= new ScaleVisit { IsPlaced = true };
        Way? before = visit.lastWay;
        visit.lastWay = way;

        // Once it has passed, a bend that brings the scale a little ahead does not bring the platoon back there.
        if (visit.Possible.IsClosed && !sighting.IsBack && way.AheadM < Approach.LeastCosine * way.StraightM)
        {
            return;
        }

        if (before != null && !before.IsPast && way.IsPast && !sighting.IsJump)
        {
            visit.IsPlaced = before.Passes(way, OtherRoadM);
        }

        visit.HeadingDeciDeg = visit.Likely.IsClosed ? visit.HeadingDeciDeg : sighting.HeadingDeciDeg;

        // With no heading it may be on either side.
        visit.Likely.Narrow(sighting, way.HasHeading ? way.LeastM(false) : -way.MostM(false), way.MostM(false));
        visit.Possible.Narrow(sighting, way.HasHeading ? way.LeastM(true) : -way.MostM(true), way.MostM(true));
    }

    // The passage of the first bridge that the platoon has not left behind.
    private static Passage? NextPassage(Track track)
    {
        Passage? next = null;
        foreach (Passage passage in track.Passages)
        {
            if (passage.IsOnItsWay && (next == null || passage.Latest.Way.BeforeM < next.Latest.Way.BeforeM))
            {
                next = passage;
            }
        }

        return next;
    }

    private void Extend(Sighting sighting, Passage next)
    {
        if (anchor == null || (anchor == next && !next.Latest.Way.IsPast))
        {
            long earliestMs = anchor == null ? sighting.EarliestMs - UnheardMs : Likely.EarliestMs;
            anchor = next;
            HeadingDeciDeg = sighting.HeadingDeciDeg;
            Likely.Set(earliestMs, sighting.LatestMs + PlatoonStatus.StaleMs, false);
            Possible.Set(earliestMs, Likely.LatestMs, false);
        }
    }

    private void ByDistance(Track track, Passage next, ScalePlace place, BridgeList bridges)
    {
        Sighting sighting = track.Sighting!;
        if (next.ScaleRoadM < 0)
        {
            next.ScaleRoadM = place.MostRoadM(next.Bridge, sighting.HeadingDeciDeg, bridges);
        }

        // A later bridge says less of where the scale is. It may yet be the first beyond the scale, so it widens a search
        // that has found nothing.
        bool isLater = Likely.IsClosed && anchor!.State != PassageState.Away && next.ScaleRoadM > anchor.ScaleRoadM;
        if (isLater && track.Match is { IsFound: true })
        {
            return;
        }

        Way way = next.Latest.Way;
        if (!isLater)
        {
            anchor = next;
            IsPlaced = true;
            HeadingDeciDeg = Likely.IsClosed ? HeadingDeciDeg : sighting.HeadingDeciDeg;
            Likely.Narrow(sighting, way.LeastM(false) - next.ScaleRoadM, way.MostM(false) - place.FirstBridgeM);
        }
        else if (Possible.IsClosed && way.MostM(true) > place.FirstBridgeM)
        {
            Possible.Set(Possible.EarliestMs, Possible.LatestMs, isClosed: false);
        }

        Possible.Narrow(sighting, way.LeastM(true) - next.ScaleRoadM, way.MostM(true) - place.FirstBridgeM);
    }
}
