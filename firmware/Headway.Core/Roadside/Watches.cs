using System.Collections;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Tracking;

namespace Headway.Core.Roadside;

/// <summary>A unit's bridges, and a watch for each that has traffic. One is made when it is first needed, so the others cost nothing.</summary>
internal sealed class Watches(Tracker tracker, Adviser adviser)
{
    private BridgeTable[] bridges = new BridgeTable[0];
    private TextMap places = new();

    // By the bridge's place, and the same watches again in one short list, in that order.
    private BridgeWatch?[] byPlace = new BridgeWatch?[0];
    private ArrayList busy = new();

    // Those that the scale serves, once it has weighed anything.
    private ArrayList? served;

    public BridgeList Located { get; private set; } = new(new BridgeTable[0]);

    /// <summary>The longest length or reach of any bridge.</summary>
    public int LargestDm { get; private set; }

    /// <summary>The longest approach of any bridge.</summary>
    public int LongestApproachM { get; private set; }

    public BridgeTable this[int place] => bridges[place];

    /// <summary>Negative if the unit has no such bridge.</summary>
    public int PlaceOf(string bridge) => places[bridge] is int place ? place : -1;

    public BridgeWatch At(int place)
    {
        if (byPlace[place] == null)
        {
            byPlace[place] = new BridgeWatch(bridges[place], tracker, adviser);
            busy.Add(byPlace[place]);
        }

        return byPlace[place]!;
    }

    /// <summary>The <see cref="BridgeWatch"/> of each bridge that trucks from the scale may be making for.</summary>
    public ArrayList Served()
    {
        if (served != null)
        {
            return served;
        }

        served = new ArrayList();
        for (int place = 0; place < bridges.Length; place++)
        {
            BridgeTable bridge = bridges[place];
            if (tracker.Place.Serves(bridge))
            {
                BridgeWatch watch = At(place);
                int bearingDeciDeg = bridge.Location == null ? Location.BothWays : bridge.Location.BearingDeciDeg;
                watch.Groups.MostRoadM = tracker.Place.MostRoadM(bridge, bearingDeciDeg, Located);
                watch.Weighed.DistanceM = tracker.Place.RoadM(bridge, Located);
                watch.IsMeasured = true;
                tracker.FurthestM = Numbers.Most(tracker.FurthestM, watch.Groups.MostRoadM);
                served.Add(watch);
            }
        }

        return served;
    }

    public void Tick(long nowMs, bool all)
    {
        int kept = 0;
        for (int i = 0; i < busy.Count; i++)
        {
            var watch = (BridgeWatch)busy[i]!;
            watch.Tick(nowMs, all);
            if (watch.IsMeasured || !watch.Platoons.IsIdle(nowMs) || !watch.Weighed.IsIdle)
            {
                busy[kept++] = watch;
            }
            else
            {
                byPlace[PlaceOf(watch.Groups.Bridge.Id)] = null;
            }
        }

        while (busy.Count > kept)
        {
            busy.RemoveAt(busy.Count - 1);
        }
    }

    /// <summary>Changes to other bridges, keeps what was known of those that stay, and advises everyone again.</summary>
    public void Use(BridgeTable[] bridges, long nowMs)
    {
        ArrayList before = busy;
        this.bridges = bridges;
        byPlace = new BridgeWatch?[bridges.Length];
        busy = new ArrayList();
        served = null;
        Located = new BridgeList(bridges);
        places = new TextMap();
        LargestDm = LongestApproachM = 0;
        for (int place = 0; place < bridges.Length; place++)
        {
            places[bridges[place].Id] = place;
            LargestDm = Numbers.Most(LargestDm, Opening.SizeDm(bridges[place]));
            LongestApproachM = bridges[place].Location is Location at
                ? Numbers.Most(LongestApproachM, at.ApproachM)
                : LongestApproachM;
        }

        foreach (BridgeWatch watch in before)
        {
            CarryOver(watch, nowMs);
        }
    }

    private void CarryOver(BridgeWatch watch, long nowMs)
    {
        int place = PlaceOf(watch.Groups.Bridge.Id);

        // A bridge that has lost its location can follow no platoon.
        bool stays = place >= 0 && (bridges[place].Location != null || watch.Groups.Bridge.Location == null);
        if (stays)
        {
            watch.Groups.Bridge = bridges[place];
            watch.IsMeasured = false;
            byPlace[place] = watch;
            busy.Add(watch);
        }
        else
        {
            watch.Platoons.Doubt = "the bridge is no longer in the bundle";
        }

        watch.Platoons.Review(nowMs);
        watch.Weighed.Review(nowMs);
        if (!stays)
        {
            watch.Tick(nowMs, all: true);
        }
    }
}
