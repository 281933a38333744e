using System.Text.Json;
using System.Text.Json.Serialization;

namespace Headway.Gateway.Monitor;

/// <summary>The JSON that the page is sent, and that alarms are stored in. What is null is left out.</summary>
internal static class MonitorJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        };
}
