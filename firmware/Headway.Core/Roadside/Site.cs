using System.Collections;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Roadside;

/// <summary>All that a roadside unit decides, for each of its bridges. It serves one thread, and reads no clock.</summary>
public sealed class Site
{
    /// <summary>For each bridge. Beyond it, every answer there is unknown.</summary>
    public const int MostPlatoons = 4096;

    public const int MostAckBytes = 1024;

    private readonly Followers followers = new();
    private readonly Adviser adviser;
    private readonly WeightSource source;
    private readonly int wimDistanceM;
    private BridgeTable[] bridges = new BridgeTable[0];
    private BridgeList located = new(new BridgeTable[0]);
    private TextMap places = new();
    private int longestM;
    private bool hasWeighed;

    // By the bridge's place. One is made when it is first needed, so a unit pays only for the bridges that have traffic.
    private Watch?[] watches = new Watch?[0];

    /// <param name="source">The kind of the WIM.</param>
    /// <param name="wimDistanceM">From the WIM site to the bridges; negative if not known.</param>
    public Site(BridgeTable[] bridges, WeightSource source, int wimDistanceM, Adviser adviser)
    {
        this.adviser = adviser;
        this.source = source;
        this.wimDistanceM = wimDistanceM < 0 ? Convoy.NotKnown : wimDistanceM;
        Use(bridges, 0);
    }

    /// <param name="backAtMs">When the source last came back after it was lost; long ago if it never was.</param>
    public void Take(WimRecord record, long nowMs, long backAtMs = 0)
    {
        hasWeighed = true;
        for (int place = 0; place < bridges.Length; place++)
        {
            At(place).Wim.Take(record, nowMs, nowMs - backAtMs);
        }
    }

    /// <summary>A status bears only on the bridges near it, and on those where the platoon is followed already.</summary>
    public void Take(PlatoonStatus status, long nowMs)
    {
        ArrayList concerned = status.HasPosition
            ? located.PlacesNear(status.LatE7, status.LonE7, longestM + Approach.TailM(status))
            : new ArrayList();
        foreach (PlatoonWatch follower in followers.Of(status.Id) ?? new ArrayList())
        {
            int at = 0;
            for (; at < concerned.Count && (int)concerned[at]! < follower.Place; at++) { }

            if (at == concerned.Count || (int)concerned[at]! != follower.Place)
            {
                concerned.Insert(at, follower.Place);
            }
        }

        foreach (int place in concerned)
        {
            At(place).Platoons.Take(status, At(place).Wim.Recent, nowMs);
        }
    }

    /// <summary>Takes an ack, with the ids from its topic. One for another unit, or for replaced advice, is passed over.</summary>
    /// <exception cref="InputException">It is no ack.</exception>
    public void Acknowledge(string platoon, string bridge, byte[] payload, long nowMs)
    {
        JsonValue json =
            payload.Length <= MostAckBytes
                ? JsonReader.ReadOne(payload)
                : throw new InputException(0, "", "expected at most 1024 bytes");
        string id = json.Require("id", "the advisory's id").Text,
            prefix = adviser.Unit + "-";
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
            && places[bridge] is int place
            && watches[place] is Watch watch
        )
        {
            watch.Platoons.Acknowledge(platoon, seq, accepted.Kind == JsonKind.True, nowMs);
        }
    }

    /// <summary>Call at least once a second.</summary>
    /// <param name="last">Whether the unit is stopping, so that all who are on their way are logged as crossing.</param>
    public void Tick(long nowMs, bool last = false)
    {
        for (int place = 0; place < watches.Length; place++)
        {
            if (watches[place] is Watch watch)
            {
                watch.Platoons.Tick(nowMs, last);
                watch.Wim.Tick(nowMs, last);
                watches[place] = hasWeighed || !watch.Platoons.IsIdle(nowMs) ? watch : null;
            }
        }
    }

    /// <summary>Changes to a new bundle's bridges, keeps what was measured, and advises everyone again.</summary>
    public void Use(BridgeTable[] bridges, long nowMs)
    {
        Watch?[] before = watches;
        this.bridges = bridges;
        watches = new Watch?[bridges.Length];
        located = new BridgeList(bridges);
        places = new TextMap();
        longestM = 0;
        for (int place = 0; place < bridges.Length; place++)
        {
            places[bridges[place].Id] = place;
            longestM = bridges[place].LengthDm / 10 >= longestM ? (bridges[place].LengthDm / 10) + 1 : longestM;
        }

        for (int i = before.Length - 1; i >= 0; i--)
        {
            if (before[i] is Watch watch)
            {
                CarryOver(watch, nowMs);
            }
        }
    }

    private void CarryOver(Watch watch, long nowMs)
    {
        if (places[watch.Platoons.Bridge.Id] is int place)
        {
            watch.Platoons.Bridge = bridges[place];
            watch.Platoons.Place = place;
            watches[place] = watch;
        }
        else
        {
            watch.Platoons.Doubt = "the bridge is no longer in the bundle";
        }

        watch.Platoons.Review(nowMs);
        watch.Wim.Review(nowMs);
        if (watch.Platoons.Doubt != null)
        {
            watch.Platoons.Tick(nowMs, all: true);
            watch.Wim.Tick(nowMs, all: true);
        }
    }

    private Watch At(int place)
    {
        if (watches[place] == null)
        {
            var platoons = new PlatoonWatch(bridges[place], adviser, followers) { Place = place };
            watches[place] = new Watch(platoons, new WimWatch(platoons, source, wimDistanceM, adviser));
        }

        return watches[place]!;
    }

    private sealed class Watch(PlatoonWatch platoons, WimWatch wim)
    {
        public PlatoonWatch Platoons { get; } = platoons;

        public WimWatch Wim { get; } = wim;
    }
}
