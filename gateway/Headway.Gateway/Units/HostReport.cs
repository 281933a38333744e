using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Gateway.Mqtt;
using Headway.Hosting;

namespace Headway.Gateway.Units;

/// <summary>What a hosted unit has to report, in its messages and in its metrics.</summary>
internal sealed class HostReport(
    UnitHost unit,
    IRole role,
    CrossingRecorder recorder,
    StateFolder state,
    UnitMetrics metrics
) : UnitReport(unit.Options.Unit, role.Mode, Product.Version, unit.Options.Traffic, unit.Link)
{
    protected override Bundle Bundle => unit.Adviser.Bundle;

    protected override int BridgeCount => unit.Bridges.Count;

    protected override SignEntry Showing => unit.Showing;

    protected override SourceTally[] Sources => [.. role.Sources];

    protected override string? UpdateProblem => unit.UpdateProblem;

    protected override string? DiskProblem => recorder.Problem ?? state.Problem;

    protected override string? ClockProblem => role.Decisions.ClockProblem;

    protected override string? IdProblem => Link.IdProblem;

    protected override bool HasGpio => unit.Options.Panel?.IsWorking ?? false;

    protected override bool IsExact => unit.Options.Exact;

    private BrokerLink Link => unit.Link;

    public void AddMetrics()
    {
        metrics.Watch("headway_broker_connected", "1 while the broker answers.", () => Link.IsConnected ? 1 : 0);
        metrics.Watch("headway_broker_outages_total", "Times that the link was lost or not found.", () => Link.Outages);
        metrics.Watch("headway_queued_messages", "Messages waiting for the broker.", () => Link.Pending);
        metrics.Watch("headway_undelivered_total", "Messages that expired, were pushed out or were refused.", () =>
            Link.Lost
        );
        metrics.Watch("headway_bundle_serial", "The serial number of the bundle in use.", () =>
            unit.Adviser.Bundle.Serial
        );
        metrics.Watch("headway_bundle_valid", "1 while the bundle is in date.", () =>
            unit.Adviser.OutOfDate(UnitHost.NowMs) == null ? 1 : 0
        );
        metrics.Watch("headway_bundle_expiry_timestamp_seconds", "When the bundle expires.", () =>
            unit.Adviser.Bundle.ValidUntilMs / 1000.0
        );
        metrics.Watch("headway_disk_ok", "1 while the state folder can be written.", () => DiskProblem == null ? 1 : 0);
        metrics.Watch("headway_crossings_total", "Crossings committed to the log.", () => recorder.Logged);
        metrics.Watch(
            "headway_crossings_dropped_total",
            "Crossings that made way in the log, or that the disk refused.",
            () => recorder.Dropped
        );
        foreach (SourceTally source in role.Sources)
        {
            metrics.Watch(
                "headway_source_ok",
                "1 while the source delivers.",
                () => source.Health == SourceHealth.Ok ? 1 : 0,
                source.ShortName
            );
            metrics.Watch("headway_source_read_total", "Items read.", () => source.Read, source.ShortName);
            metrics.Watch(
                "headway_source_rejected_total",
                "Items that could not be read.",
                () => source.Rejected,
                source.ShortName
            );
        }
    }

    protected override string? BundleProblem(long nowMs) => unit.Adviser.OutOfDate(nowMs);

    protected override UnitCounts Count() =>
        new()
        {
            Advisories = UnitMetrics.Total(metrics.Advisories),
            Repeats = (long)metrics.Repeats.Value,
            Alarms = UnitMetrics.Total(metrics.Alarms),
            Crossings = recorder.Logged,
            CrossingsDropped = recorder.Dropped,
            LatencyP50 = Latency(0.5),
            LatencyP99 = Latency(0.99),
        };

    private long Latency(double quantile) =>
        metrics.LatencyMs(quantile) is double ms ? (long)Math.Round(ms * 100) : UnitCounts.NoLatency;
}
