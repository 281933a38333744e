using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Calibration.Tables;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Tracking;
using Headway.Core.Units;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Tracking;

/// <summary>
/// A road that runs east over bridges like study-steel-200, with a scale and a roadside unit, in a time that the test moves.
/// Places are metres of road beyond the first bridge, "a". The second is "b".
/// </summary>
internal sealed class Stretch : IPublisher, IMemory
{
    private const double StepS = 0.1;
    private const double LaneM = 3.7;

    private static readonly ConcurrentDictionary<string, Bundle> Bundles = [];
    private static readonly Lazy<(Headway.Calibration.Bridges.Bridge Bridge, TabulatedBridge Tables)> Model = new(() =>
    {
        var model = Make.Calibrated(Repo.Bridge("study-steel-200"));
        return (model.Bridge, TabulatedBridge.Compute(model, [], withExact: false));
    });

    private readonly List<Party> parties = [];
    private readonly DateTimeOffset start = new(2027, 3, 1, 12, 0, 0, default);
    private RoadsideRole role;
    private WimReader reader;
    private long steps;
    private long seq = 1;
    private double readS;
    private double backS = -1e6;

    public double[] BridgesM { get; init; } = [0];

    public bool IsTwoWay { get; init; }

    /// <summary>The way that the road really runs, which the tests call east.</summary>
    public int BearingDeg { get; init; } = 90;

    /// <summary>Where the scale is; null if there is none.</summary>
    public double? ScaleM { get; init; }

    public bool TellsDistance { get; init; } = true;

    public bool TellsPosition { get; init; }

    /// <summary>Before this place the road runs 60 degrees to the north of east.</summary>
    public double BendM { get; init; } = double.NegativeInfinity;

    /// <summary>What the scale calls east and west.</summary>
    public object[] Directions { get; init; } = [0, 1];

    public int MostBytes { get; init; } = int.MaxValue;

    public bool WearsOut { get; init; }

    public double ScaleClockErrorS { get; set; }

    public double UnitClockErrorS { get; set; }

    public SourceTally Wim { get; private set; }

    public byte[] Stored { get; set; }

    public int Writes { get; private set; }

    public List<JsonNode> Advisories { get; } = [];

    public List<Alarm> Alarms { get; } = [];

    public List<JsonNode> Crossings { get; } = [];

    public List<string> Log { get; } = [];

    public RoadsideRole Role => role ?? Restart().role;

    public double TimeS => steps * StepS;

    public long NowMs => start.AddSeconds(TimeS + UnitClockErrorS).ToUnixTimeMilliseconds();

    public Bundle Bundle =>
        Bundles.GetOrAdd($"{string.Join(',', BridgesM)} {IsTwoWay} {BearingDeg}", _ => new Bundle(
            BundleWriter.Assemble(
                new BundleHeader(1, DateTimeOffset.UnixEpoch, new(2090, 1, 1, 0, 0, 0, default), "t", new byte[32]),
                [],
                BridgesM.Select(
                    (atM, i) =>
                        (
                            Model.Value.Bridge with
                            {
                                Id = $"{(char)('a' + i)}",
                                Location = new(
                                    (int)(PoseOf(atM, 1).Lat * 1e7),
                                    (int)(PoseOf(atM, 1).Lon * 1e7),
                                    IsTwoWay ? Location.BothWays : 10 * BearingDeg,
                                    1500
                                ),
                            },
                            Model.Value.Tables
                        )
                )
            )
        ));

    /// <summary>What the bare table says of these trucks, with no tracker.</summary>
    public double TableM(AxleTrain[] trucks, bool weighed = false, Traffic traffic = Traffic.Adjacent) =>
        Bundle
            .Bridges[0]
            .Look(
                [.. trucks.SelectMany(truck => truck.Times(1))],
                traffic,
                weighed ? WeightSource.WimTypeII : WeightSource.Declared
            )
            .HeadwayDm / 10.0;

    public Party Add(Party party)
    {
        parties.Add(party);
        return party;
    }

    public void Remove(Party party) => parties.Remove(party);

    /// <summary>Starts the unit, on whatever it has stored. It gets no warning.</summary>
    public Stretch Restart()
    {
        backS = role == null ? backS : TimeS;
        var adviser = new Adviser("u", Bundle, Traffic.Adjacent, seq, this);
        (double lat, double lon, _) = PoseOf(ScaleM ?? 0, 1);
        var site = new Site(
            Bundle.Bridges,
            WeightSource.WimTypeII,
            TellsDistance && ScaleM != null ? (int)-ScaleM : -1,
            TellsPosition ? Location.At((int)(lat * 1e7), (int)(lon * 1e7)) : null,
            adviser
        );
        Wim = ScaleM == null ? null : new SourceTally("wim", "wim", "records", Log.Add);
        reader = Wim == null ? null : new WimReader(new WimDetector("jsonl"), Wim);
        role = new RoadsideRole(site, Wim, adviser, null, Log.Add);
        role.Recall(this, NowMs);
        return this;
    }

    public void LinkScale(bool isUp)
    {
        _ = Role;
        Wim.Change(isUp ? SourceHealth.Ok : SourceHealth.Down);
        if (isUp)
        {
            backS = TimeS;
            reader.Interrupt();
        }
    }

    public Stretch Drive(double seconds)
    {
        for (long end = steps + (long)Math.Round(seconds / StepS); steps < end; )
        {
            Role.KeepTime(NowMs, steps * 100);
            foreach (Party party in parties.Where(party => party.Id != null && party.IsHeard && steps % 10 == 0))
            {
                Report(party);
            }

            steps++;
            Role.KeepTime(NowMs, steps * 100);
            parties.ForEach(Move);
            Role.Tick(NowMs, last: false);
        }

        return this;
    }

    /// <summary>Lets time pass in which the unit does not run.</summary>
    public Stretch Stall(int seconds)
    {
        steps += 10 * seconds;
        Role.KeepTime(NowMs, steps * 100);
        return this;
    }

    /// <summary>Drives until a party's lead is at a place.</summary>
    public Stretch DriveTo(Party party, double placeM) => Drive((placeM - party.FrontM) / party.SpeedMps);

    /// <summary>The latest advisory, or null. The id "wim" stands for any group.</summary>
    public JsonNode Told(string id, string bridge = "a") => To(id, bridge).LastOrDefault();

    public IEnumerable<JsonNode> To(string id, string bridge = "a") =>
        Advisories.Where(advisory =>
            (string)advisory["bridge"] == bridge
            && (id == "wim" ? ((string)advisory["platoon"]).StartsWith("u-wim-") : (string)advisory["platoon"] == id)
        );

    /// <summary>The latest advice in short: "17.8", "stop", "unknown" or "nothing".</summary>
    public string Says(string id, string bridge = "a") =>
        Told(id, bridge) is not { } told ? "nothing" : told["headway_m"]?.ToString() ?? (string)told["verdict"];

    public string[] Raised(string kind) =>
        [.. Alarms.Where(alarm => alarm.Kind == kind).Select(alarm => alarm.Platoon)];

    /// <param name="shiftM">How far along the road its position is wrong.</param>
    public void Report(Party party, double shiftM = 0)
    {
        (double lat, double lon, double heading) = PoseOf(
            party.FrontM + shiftM - (party.DelayS * party.SpeedMps),
            party.Lane
        );
        Role.Receive(
            Topics.PlatoonStatus(party.Id),
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    time = start.AddSeconds(TimeS + party.ClockErrorS - party.DelayS),
                    lat,
                    lon,
                    heading_deg = party.TellsHeading ? (heading + (party.SpeedMps < 0 ? 180 : 0)) % 360 : (double?)null,
                    speed_mps = party.TellsSpeed ? Math.Abs(party.SpeedMps) : (double?)null,
                    weight_source = party.Source,
                    headway_m = party.TellsGap && party.Trucks.Length > 1 ? party.GapM : (double?)null,
                    trucks = (party.Declared ?? party.Trucks).Select(truck => new
                    {
                        axle_kip = truck.AxleKip,
                        spacing_ft = truck.SpacingFt,
                    }),
                }
            ),
            NowMs
        );
    }

    /// <summary>Sends the unit the record of a truck whose first axle passed so long ago.</summary>
    public void Weigh(AxleTrain truck, double speedMps = 29, int lane = 1, double agoS = 0, bool isTorn = false)
    {
        string line = JsonSerializer.Serialize(
            new
            {
                time = start.AddSeconds(TimeS - agoS + ScaleClockErrorS).ToString("yyyy-MM-ddTHH:mm:ss.fffZ"),
                lane,
                direction = Directions[speedMps < 0 ? 1 : 0],
                speed_mps = Math.Abs(speedMps),
                axle_kip = truck.AxleKip,
                spacing_ft = truck.SpacingFt,
            }
        );
        _ = Role;
        if (Wim.Health != SourceHealth.Down)
        {
            WimRecord record = reader.Read(Encoding.ASCII.GetBytes(isTorn ? line[..^20] : line), 1, false);
            Role.Take(record, (long)((TimeS - readS) * 1000), (long)((TimeS - backS) * 1000), NowMs);
            readS = TimeS;
        }
    }

    public void Publish(Advisory advisory)
    {
        seq = advisory.Seq + 1;
        Advisories.Add(JsonNode.Parse(advisory.Payload));
    }

    public void Repeat(Advisory advisory) { }

    public void Raise(Alarm alarm) => Alarms.Add(alarm);

    public void Record(Crossing crossing) => Crossings.Add(JsonNode.Parse(crossing.Payload));

    public byte[] Read() => Stored;

    public void Write(byte[] content) => (Stored, Writes) = (content, Writes + 1);

    private void Move(Party party)
    {
        party.FrontM += party.SpeedMps * StepS;
        double speedMps = Math.Abs(party.SpeedMps);
        for (int i = 0; i < party.Trucks.Length && ScaleM is double scaleM; i++)
        {
            double beyondM = ((party.FrontM - scaleM) * Math.Sign(party.SpeedMps)) - party.TailOf(i);
            if (beyondM >= 0 && beyondM < speedMps * StepS && !party.Missed.Contains(i))
            {
                double agoS = (beyondM + Party.WheelbaseM(party.Trucks[i])) / speedMps;
                Weigh(party.Trucks[i], party.SpeedMps, party.Lane, agoS, party.Torn.Contains(i));
            }
        }
    }

    private (double Lat, double Lon, double Heading) PoseOf(double placeM, int lane)
    {
        double backM = Math.Max(0, BendM - placeM);
        double eastM = placeM + (backM * (1 - Math.Cos(Math.PI / 3)));
        double northM = ((lane - 1) * LaneM) - (backM * Math.Sin(Math.PI / 3));
        (double sin, double cos) = Math.SinCos((BearingDeg - 90) * Math.PI / 180);
        (eastM, northM) = ((eastM * cos) + (northM * sin), (northM * cos) - (eastM * sin));
        return (41 + (northM / 111_054), -99 + (eastM / 84_135), (BearingDeg + (backM > 0 ? 300 : 0)) % 360);
    }
}
