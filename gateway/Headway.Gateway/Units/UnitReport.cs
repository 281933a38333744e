using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Text;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Hosting;

namespace Headway.Gateway.Units;

/// <summary>How a unit speaks of itself: its status, its telemetry and its metrics (docs/messages.md).</summary>
internal sealed class UnitReport(UnitHost unit, IRole role, CrossingRecorder recorder, StateFolder state, UnitMetrics metrics)
{
    private BrokerLink Link => unit.Link;

    private string? DiskProblem => recorder.Problem ?? state.Problem;

    /// <summary>It is written when the unit connects, so it can hold nothing that changes.</summary>
    public Outgoing Will() => Retained(Identity(online: false));

    /// <summary>All that is wrong now, in one line.</summary>
    public string Health(long nowMs, bool withSilence = true)
    {
        string?[] problems =
        [
            Link.IsConnected ? null : $"no link to the broker{(Link.Problem == null ? "" : $" ({Link.Problem})")}",
            .. role.Sources.Where(source => source.State != SourceState.Ok && (withSilence || source.State != SourceState.Silent))
                .Select(source => $"{source.ShortName} is {source.State.ToString().ToLowerInvariant()}"),
            unit.Adviser.OutOfDate(nowMs), DiskProblem,
        ];
        return problems.Any(problem => problem != null) ? string.Join("; ", problems.OfType<string>()) : "ok";
    }

    public Outgoing Status(bool online, long nowMs, bool? linked = null)
    {
        JsonObject status = Identity(online);
        SignEntry shown = unit.Showing;
        status["time"] = IsoTime.Format(nowMs);
        status["bundle_valid_until"] = IsoTime.Format(unit.Adviser.Bundle.ValidUntilMs);
        status["bundle_problem"] = unit.Adviser.OutOfDate(nowMs);
        status["update_problem"] = unit.UpdateProblem;
        status["disk_problem"] = DiskProblem;
        status["bridges"] = unit.Bridges.Count;
        status["traffic"] = Words.Of(unit.Options.Traffic);
        status["method"] = unit.Options.Exact ? "exact" : "table";
        status["gpio"] = unit.Options.Panel?.IsWorking ?? false;
        status["broker"] = new JsonObject { ["connected"] = linked ?? Link.IsConnected, ["outages"] = Link.Outages, ["last_problem"] = Link.Problem };
        status["showing"] = new JsonObject
        {
            ["verdict"] = Words.Of(shown.Answer.Verdict),
            ["headway_m"] = shown.Answer.HeadwayDm == Answer.NoHeadway ? null : shown.Answer.HeadwayDm / 10m,
            ["bridge"] = shown.Bridge,
            ["reason"] = shown.Answer.Reason,
        };
        status["sources"] = Sources();
        return Retained(status);
    }

    public Outgoing Telemetry(long nowMs) => new(
        Topics.UnitTelemetry(unit.Options.Unit),
        JsonSerializer.SerializeToUtf8Bytes(new JsonObject
        {
            ["unit"] = unit.Options.Unit,
            ["time"] = IsoTime.Format(nowMs),
            ["advisories"] = UnitMetrics.Total(metrics.Advisories),
            ["repeats"] = (long)metrics.Repeats.Value,
            ["alarms"] = UnitMetrics.Total(metrics.Alarms),
            ["crossings"] = recorder.Logged,
            ["crossings_dropped"] = recorder.Dropped,
            ["queued"] = Link.Pending,
            ["undelivered"] = Link.Lost,
            ["latency_p50_ms"] = metrics.LatencyMs(0.5),
            ["latency_p99_ms"] = metrics.LatencyMs(0.99),
            ["sources"] = Sources(),
        }),
        AtLeastOnce: false);

    public void AddMetrics()
    {
        metrics.Watch("headway_broker_connected", "1 while the broker answers.", () => Link.IsConnected ? 1 : 0);
        metrics.Watch("headway_broker_outages_total", "Times that the link was lost or not found.", () => Link.Outages);
        metrics.Watch("headway_queued_messages", "Messages waiting for the broker.", () => Link.Pending);
        metrics.Watch("headway_undelivered_total", "Messages that expired, were pushed out or were refused.", () => Link.Lost);
        metrics.Watch("headway_bundle_serial", "The serial number of the bundle in use.", () => unit.Adviser.Bundle.Serial);
        metrics.Watch("headway_bundle_valid", "1 while the bundle is in date.", () => unit.Adviser.OutOfDate(UnitHost.NowMs) == null ? 1 : 0);
        metrics.Watch("headway_bundle_expiry_timestamp_seconds", "When the bundle expires.", () => unit.Adviser.Bundle.ValidUntilMs / 1000.0);
        metrics.Watch("headway_disk_ok", "1 while the state folder can be written.", () => DiskProblem == null ? 1 : 0);
        metrics.Watch("headway_crossings_total", "Crossings committed to the log.", () => recorder.Logged);
        metrics.Watch("headway_crossings_dropped_total", "Crossings that made way in the log, or that the disk refused.", () => recorder.Dropped);
        foreach (Tally source in role.Sources)
        {
            metrics.Watch("headway_source_ok", "1 while the source delivers.", () => source.State == SourceState.Ok ? 1 : 0, source.ShortName);
            metrics.Watch("headway_source_read_total", "Items read.", () => source.Read, source.ShortName);
            metrics.Watch("headway_source_rejected_total", "Items that could not be read.", () => source.Rejected, source.ShortName);
        }
    }

    private JsonObject Identity(bool online) => new()
    {
        ["unit"] = unit.Options.Unit,
        ["online"] = online,
        ["mode"] = role.Mode,
        ["version"] = Product.Version,
        ["bundle"] = unit.Adviser.Bundle.Serial,
    };

    private JsonArray Sources() => [.. role.Sources.Select(source => source.ToJson())];

    private Outgoing Retained(JsonObject status) => new(Topics.UnitStatus(unit.Options.Unit), JsonSerializer.SerializeToUtf8Bytes(status), Retain: true);
}
