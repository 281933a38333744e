using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Text;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Hosting;

namespace Headway.Gateway.Roadside;

/// <summary>The messages in which a unit speaks of itself (docs/messages.md).</summary>
internal sealed class UnitReport(RoadsideOptions options, IReadOnlyList<Tally> sources)
{
    /// <summary>It is written when the unit connects, so it can hold nothing that changes.</summary>
    public Outgoing Will() => Retained(Identity(online: false));

    public Outgoing Status(bool online, long nowMs)
    {
        JsonObject status = Identity(online);
        status["time"] = IsoTime.Format(nowMs);
        status["bundle_valid_until"] = IsoTime.Format(options.Bundle.ValidUntilMs);
        status["bundle_problem"] = options.Bundle.OutOfDate(nowMs);
        status["bridges"] = options.Bridges.Count;
        status["traffic"] = Words.Of(options.Traffic);
        status["sources"] = Sources();
        return Retained(status);
    }

    public Outgoing Telemetry(long advisories, BrokerLink link, long nowMs) => new(
        Topics.UnitTelemetry(options.Unit),
        JsonSerializer.SerializeToUtf8Bytes(new JsonObject
        {
            ["unit"] = options.Unit,
            ["time"] = IsoTime.Format(nowMs),
            ["advisories"] = advisories,
            ["queued"] = link.Pending,
            ["undelivered"] = link.Lost,
            ["sources"] = Sources(),
        }),
        AtLeastOnce: false);

    private JsonObject Identity(bool online) => new()
    {
        ["unit"] = options.Unit,
        ["online"] = online,
        ["mode"] = "roadside",
        ["version"] = Product.Version,
        ["bundle"] = options.Bundle.Serial,
    };

    private JsonArray Sources() => [.. sources.Select(source => source.ToJson())];

    private Outgoing Retained(JsonObject status) => new(Topics.UnitStatus(options.Unit), JsonSerializer.SerializeToUtf8Bytes(status), Retain: true);
}
