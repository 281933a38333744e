using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Gateway.Sources;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Core's roadside decisions for mill-creek (120 ft, eastbound), on a clock that the test moves.</summary>
internal sealed class Road : IPublisher
{
    private readonly List<JsonNode> published = [];
    private readonly WimFormat format = new();
    private readonly WimScreen screen = new();

    public Road(Bundle bundle = null, Traffic traffic = Traffic.Adjacent, int wimDistanceM = -1)
    {
        bundle ??= Make.Corridor.Value;
        Bridge = bundle.Bridges.Single(bridge => bridge.Id == "mill-creek");
        Adviser = new Adviser("u", bundle, traffic, 100, this);
        Site = new Site([Bridge], WeightSource.WimTypeII, wimDistanceM, Adviser);
    }

    public static Lazy<Bundle> TwoWay { get; } =
        new(() => Make.Bundle([], Drive.Placed("mill-creek", "mill-creek", 41, -99, null)));

    public BridgeTable Bridge { get; }

    public Adviser Adviser { get; }

    public Site Site { get; }

    public List<Alarm> Alarms { get; } = [];

    public List<JsonNode> Crossings { get; } = [];

    public DateTimeOffset Now { get; set; } = new(2027, 3, 1, 12, 0, 0, default);

    public long NowMs => Now.ToUnixTimeMilliseconds();

    /// <summary>The advisories that these records cause.</summary>
    public JsonNode[] Weigh(params string[] lines) =>
        Caused(() =>
        {
            foreach (
                WimRecord record in lines
                    .Select(line => format.Read(Encoding.Latin1.GetBytes(line)))
                    .Where(record => record != null)
            )
            {
                screen.Check(record);
                Site.Take(record, NowMs);
            }
        });

    public JsonNode[] Report(string id, byte[] status) =>
        Caused(() => Site.Take(new PlatoonStatus(id, status, NowMs), NowMs));

    public void Ack(string platoon, JsonNode advisory, bool accepted = true) =>
        Site.Acknowledge(
            platoon,
            Bridge.Id,
            JsonSerializer.SerializeToUtf8Bytes(new { id = (string)advisory["id"], accepted }),
            NowMs
        );

    /// <summary>What is sent while so many seconds pass.</summary>
    public JsonNode[] Wait(int seconds) =>
        Caused(() =>
        {
            for (int second = 0; second < seconds; second++)
            {
                Now += TimeSpan.FromSeconds(1);
                Site.Tick(NowMs);
            }
        });

    public double HeadwayM(
        Truck[] trucks,
        Traffic traffic = Traffic.Adjacent,
        WeightSource source = WeightSource.Declared
    ) => Bridge.Look(trucks, traffic, source).HeadwayDm / 10.0;

    public void Publish(Advisory advisory) => published.Add(JsonNode.Parse(advisory.Payload));

    public void Repeat(Advisory advisory) => Publish(advisory);

    public void Raise(Alarm alarm) => Alarms.Add(alarm);

    public void Record(Crossing crossing) => Crossings.Add(JsonNode.Parse(crossing.Payload));

    public JsonNode[] Caused(Action input)
    {
        published.Clear();
        input();
        return [.. published];
    }
}
