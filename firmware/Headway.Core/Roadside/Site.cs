using System.Collections;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Tracking;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Roadside;

/// <summary>
/// All that a roadside unit decides, for each of its bridges. It serves one thread, and reads no clock: each
/// <c>nowMs</c> is the unit's own time.
/// </summary>
public sealed class Site
{
    /// <summary>For each bridge. Beyond it, every answer there is unknown.</summary>
    public const int MostPlatoons = 4096;

    public const int MostAckBytes = 1024;

    // Platoons are followed this far beyond where they could need advice, since they may be company for those that do.
    private const int CompanyM = 1500;

    // A platoon may have to open the gaps to this many others besides its own.
    private const int GapsToOthers = 3;

    private readonly Adviser adviser;
    private readonly Tracker tracker;
    private readonly Watches watches;

    /// <param name="source">The kind of the WIM.</param>
    /// <param name="wimDistanceM">The road from the WIM site to the first bridge; negative if not known.</param>
    public Site(BridgeTable[] bridges, WeightSource source, int wimDistanceM, Adviser adviser)
        : this(bridges, source, wimDistanceM, null, adviser) { }

    /// <param name="wimAt">Where the WIM site is; null if not known. Only its latitude and longitude are used.</param>
    public Site(BridgeTable[] bridges, WeightSource source, int wimDistanceM, Location? wimAt, Adviser adviser)
    {
        this.adviser = adviser;
        tracker = new Tracker(source, new ScalePlace(wimDistanceM < 0 ? ScalePlace.NotKnown : wimDistanceM, wimAt));
        watches = new Watches(tracker, adviser);
        watches.Use(bridges, 0);
    }

    /// <summary>Whether a WIM site is near enough to a bridge for its groups to be advised there.</summary>
    public static bool IsServed(BridgeTable bridge, int wimDistanceM, Location? wimAt) =>
        new ScalePlace(wimDistanceM, wimAt).Serves(bridge);

    /// <summary>Takes up the weighings and advice from before a restart, and keeps them from now on. Call it before any input.</summary>
    /// <exception cref="InputException">What was stored is damaged. The site works without it, and will replace it.</exception>
    public void Recall(IMemory memory, long nowMs)
    {
        foreach (Weighing weighing in tracker.Recall(memory, nowMs))
        {
            foreach (BridgeWatch watch in watches.Served())
            {
                watch.Weighed.Recall(weighing);
            }
        }
    }

    /// <summary>Call before each input and tick, so that a clock that is set moves no truck.</summary>
    /// <param name="uptimeMs">From a clock that nothing sets.</param>
    public void KeepTime(long nowMs, long uptimeMs) => tracker.Clock.Compare(nowMs, uptimeMs);

    /// <param name="backAtMs">When the source last came back after it was lost; long ago if it never was.</param>
    public void Take(WimRecord record, long nowMs, long backAtMs = 0)
    {
        long steadyMs = tracker.Clock.Now(nowMs);
        Weighing? weighing = tracker.Scale.Take(record, steadyMs, nowMs, nowMs - backAtMs);
        if (weighing != null && !record.IsHourOnly)
        {
            // The road to each bridge sets how long a weighing is kept.
            watches.Served();
            tracker.Take(weighing, watches.Located, steadyMs);
        }

        foreach (BridgeWatch watch in watches.Served())
        {
            if (record.FollowsOutage)
            {
                watch.Groups.Interrupt();
            }

            if (weighing != null)
            {
                watch.Weighed.Take(weighing, steadyMs);
            }
        }
    }

    /// <summary>A status bears only on the bridges near it, and on those where the platoon is followed already.</summary>
    public void Take(PlatoonStatus status, long nowMs)
    {
        long steadyMs = tracker.Clock.Now(nowMs);
        Track? known = tracker.Tracks.Find(status.Id);
        Track track = known ?? new Track(status.Id);
        if (!track.Take(status, status.TimeMs + tracker.Clock.OffsetMs, steadyMs) || track.Sighting == null)
        {
            return;
        }

        ArrayList passages = status.HasPosition ? Follow(track, steadyMs) : OnTheirWay(track);
        if (known == null && (track.Passages.Count > 0 || tracker.Tracks.HasRoom))
        {
            tracker.Tracks.Add(track);
        }

        if (tracker.Tracks.IsCarried(track, steadyMs))
        {
            track.Match?.Release();
        }
        else
        {
            tracker.Weigh(track, watches.Located, steadyMs);
        }

        foreach (Passage passage in passages)
        {
            watches.At(watches.PlaceOf(passage.Bridge.Id)).Platoons.AdviseAll(passage, renew: true, steadyMs);
        }

        tracker.Save(steadyMs, atOnce: false);
    }

    /// <summary>Takes an ack, with the ids from its topic. One for another unit, or for replaced advice, is passed over.</summary>
    /// <exception cref="InputException">It is no ack.</exception>
    public void Acknowledge(string platoon, string bridge, byte[] payload, long nowMs)
    {
        JsonValue json =
            payload.Length <= MostAckBytes
                ? JsonReader.ReadOne(payload)
                : throw new InputException(0, "", "expected at most 1024 bytes");
        string id = json.Require("id", "the advisory's id").Text;
        string prefix = adviser.Unit + "-";
        JsonValue accepted = json.Require("accepted", "true or false");
        if (accepted.Kind != JsonKind.True && accepted.Kind != JsonKind.False)
        {
            throw accepted.Wrong("true or false");
        }

        if (
            id.Length > prefix.Length
            && id.Substring(0, prefix.Length) == prefix
            && Strings.Whole(id.Substring(prefix.Length)) is long seq
            && seq >= 0
        )
        {
            Delivery? delivery = tracker.Tracks.Find(platoon)?.PassageOver(bridge)?.Delivery;
            delivery?.Acknowledge(seq, accepted.Kind == JsonKind.True, tracker.Clock.Now(nowMs));
        }
    }

    /// <summary>Call at least once a second.</summary>
    /// <param name="last">Whether the unit is stopping, so that all who are on their way are logged as crossing.</param>
    public void Tick(long nowMs, bool last = false)
    {
        long steadyMs = tracker.Clock.Now(nowMs);
        tracker.Tick(steadyMs);
        tracker.Save(steadyMs, atOnce: last);
        watches.Tick(steadyMs, last);
    }

    /// <summary>Changes to a new bundle's bridges, keeps what was measured, and advises everyone again.</summary>
    public void Use(BridgeTable[] bridges, long nowMs) => watches.Use(bridges, tracker.Clock.Now(nowMs));

    /// <summary>Notes that the WIM source is up.</summary>
    internal void GainScale(long nowMs) => tracker.Scale.Gain(tracker.Clock.Now(nowMs));

    /// <summary>Notes that WIM records may have been lost. One may be of the next truck of a group that has been cleared.</summary>
    /// <param name="agoMs">How long ago the source was last known to be whole.</param>
    internal void LoseScale(long agoMs, long nowMs)
    {
        long steadyMs = tracker.Clock.Now(nowMs);
        Weighing lost = tracker.Scale.Lose(steadyMs - agoMs, steadyMs);
        if (tracker.Scale.Recent.Count > 0)
        {
            tracker.Keep(lost, steadyMs);
            foreach (BridgeWatch watch in watches.Served())
            {
                watch.Weighed.Take(lost, steadyMs);
            }
        }
    }

    private static ArrayList OnTheirWay(Track track)
    {
        var passages = new ArrayList();
        foreach (Passage passage in track.Passages)
        {
            if (passage.IsOnItsWay)
            {
                passages.Add(passage);
            }
        }

        return passages;
    }

    // Moves, begins and ends the platoon's passages, and gives those of the bridges that it is bound for.
    private ArrayList Follow(Track track, long nowMs)
    {
        Sighting sighting = track.Sighting!;
        int lengthM = track.LongestM;
        double widestM = Numbers.Most(
            FollowM(watches.LargestDm, watches.LongestApproachM, track),
            watches.LargestDm / 10.0
        );
        ArrayList places = watches.Located.PlacesNear(sighting.LatE7, sighting.LonE7, (int)widestM + lengthM);
        foreach (Passage passage in track.Passages)
        {
            AddInOrder(places, watches.PlaceOf(passage.Bridge.Id));
        }

        var bound = new ArrayList();
        foreach (int place in places)
        {
            if (Follow(track, place, lengthM, nowMs) is Passage passage)
            {
                bound.Add(passage);
            }
        }

        return bound;
    }

    private Passage? Follow(Track track, int place, int lengthM, long nowMs)
    {
        BridgeTable bridge = watches[place];
        Passage? passage = track.PassageOver(bridge.Id);
        var approach = new Approach(track.Sighting!, bridge.Location!);

        // A platoon that slows needs less road, but its advice stands.
        double withinM = FollowM(Opening.SizeDm(bridge), bridge.Location!.ApproachM, track);
        withinM =
            passage == null || !approach.Way.HasHeading
                ? withinM
                : Numbers.Most(withinM, passage.Latest.Way.StraightM + CompanyM);
        if (!approach.IsBoundFor(bridge, withinM, lengthM))
        {
            if (passage != null)
            {
                watches.At(place).Platoons.Leave(passage, approach, nowMs);
            }

            return null;
        }

        if (IsSpokenFor(track, bridge, passage == null && approach.Way.IsPast, nowMs))
        {
            passage?.Become(PassageState.Away);
            return null;
        }

        if (passage == null)
        {
            track.NoticeNewTrip(bridge.Id, approach, nowMs);
            return watches.At(place).Platoons.Begin(track, approach, nowMs);
        }

        passage.Move(approach);
        return passage;
    }

    // A member's trucks are in its lead's status, but only if the lead says so. Past the bridge, the lead may have left already.
    private bool IsSpokenFor(Track track, BridgeTable bridge, bool isPast, long nowMs) =>
        track.Status!.MemberOf is string lead
        && (
            isPast
            || (
                tracker.Tracks.IsCarried(track, nowMs)
                && tracker.Tracks.Find(lead)!.PassageOver(bridge.Id) is { IsOnItsWay: true }
            )
        );

    // How far from a bridge of this size a platoon is followed: from where it could need advice, or be over the scale.
    private double FollowM(int sizeDm, int approachM, Track track)
    {
        double leadM = Opening.WidestLeadM(sizeDm, track.Sighting!.SpeedMps, track.Trucks.Length - 1 + GapsToOthers);
        double neededM = Numbers.Most(leadM, tracker.Place.At == null ? tracker.Place.FirstBridgeM : 0);
        return Numbers.Most(approachM, Numbers.Least(neededM, ScalePlace.StretchM)) + CompanyM;
    }

    private static void AddInOrder(ArrayList places, int place)
    {
        int at = 0;
        while (at < places.Count && (int)places[at]! < place)
        {
            at++;
        }

        if (at == places.Count || (int)places[at]! != place)
        {
            places.Insert(at, place);
        }
    }
}
