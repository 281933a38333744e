using Headway.Core.Text;

namespace Headway.Gateway.Monitor.Heard;

/// <summary>A unit's telemetry message.</summary>
internal sealed record UnitTelemetry(
    double? Advisories,
    double? Crossings,
    double? Queued,
    double? Undelivered,
    double? LatencyP50Ms,
    double? LatencyP99Ms
)
{
    public static UnitTelemetry Read(JsonValue json) =>
        new(
            json.NumberOf("advisories"),
            json.NumberOf("crossings"),
            json.NumberOf("queued"),
            json.NumberOf("undelivered"),
            json.NumberOf("latency_p50_ms"),
            json.NumberOf("latency_p99_ms")
        );
}
