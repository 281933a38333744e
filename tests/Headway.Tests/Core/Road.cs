using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Core's roadside decisions for mill-creek (120 ft, eastbound), on a clock that the test moves.</summary>
internal sealed class Road : IPublisher
{
    private readonly List<JsonNode> published = [];
    private readonly WimWatch wim;
    private readonly PlatoonWatch platoons;

    public Road(Bundle bundle = null, Traffic traffic = Traffic.Adjacent)
    {
        bundle ??= Make.Corridor.Value;
        Bridge = bundle.Bridges.Single(bridge => bridge.Id == "mill-creek");
        var adviser = new Adviser("u", bundle, traffic, 100, this);
        (wim, platoons) = (new WimWatch(Bridge, WeightSource.WimTypeII, -1, adviser), new PlatoonWatch(Bridge, adviser));
    }

    public BridgeTable Bridge { get; }

    public DateTimeOffset Now { get; set; } = new(2027, 3, 1, 12, 0, 0, default);

    /// <summary>The advisories that these records cause.</summary>
    public JsonNode[] Weigh(params string[] lines) =>
        Caused(() => Array.ForEach(lines, line => wim.Take(MonParser.Parse(Encoding.ASCII.GetBytes(line), line.Length), Now.ToUnixTimeMilliseconds())));

    public JsonNode[] Report(string id, byte[] status) =>
        Caused(() => platoons.Take(new PlatoonStatus(id, status, Now.ToUnixTimeMilliseconds()), Now.ToUnixTimeMilliseconds()));

    public double HeadwayM(Truck[] trucks, Traffic traffic = Traffic.Adjacent, WeightSource source = WeightSource.Declared) => Bridge.Look(trucks, traffic, source).HeadwayDm / 10.0;

    public void Publish(Advisory advisory) => published.Add(JsonNode.Parse(advisory.Payload));

    private JsonNode[] Caused(Action input)
    {
        published.Clear();
        input();
        return [.. published];
    }
}
