using System.Text.Json;

namespace Headway.PlatoonClient;

/// <summary>The fields of an advisory that a platoon must act on (docs/messages.md). Others are ignored.</summary>
public sealed record Advisory(
    string Id,
    string Unit,
    long Seq,
    string Verdict,
    DateTimeOffset Expires,
    decimal? HeadwayM = null,
    string? Reason = null
)
{
    private static readonly string[] MildestFirst = ["proceed", "separate", "unknown", "stop"];
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public (int, decimal?) Strictness => (Array.IndexOf(MildestFirst, Verdict), HeadwayM);

    /// <summary>Null if it is no advisory. A verdict that is new to this client, or lacks its headway, reads as unknown.</summary>
    public static Advisory? Read(string payload)
    {
        try
        {
            return JsonSerializer.Deserialize<Advisory>(payload, Json) switch
            {
                null => null,
                { Verdict: "proceed" or "separate", HeadwayM: > 0 } advisory => advisory,
                { Verdict: "stop" or "unknown" } advisory => advisory with { HeadwayM = null },
                var advisory => advisory with
                {
                    Verdict = "unknown",
                    HeadwayM = null,
                    Reason = "the advisory was not understood",
                },
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static Advisory Unknown(string reason, DateTimeOffset expires) =>
        new("", "", 0, "unknown", expires, null, reason);

    public override string ToString() =>
        HeadwayM == null
            ? $"{Verdict}, do not cross as a platoon ({Reason})"
            : $"{Verdict}, keep at least {HeadwayM} m";
}
