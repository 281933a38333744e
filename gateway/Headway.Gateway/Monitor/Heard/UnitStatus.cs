using System.Text.Json.Serialization;
using Headway.Core.Text;
using Headway.Core.Units;

namespace Headway.Gateway.Monitor.Heard;

/// <summary>A unit's status message, or its will.</summary>
internal sealed class UnitStatus
{
    /// <exception cref="InputException">It does not say whether the unit is online.</exception>
    public UnitStatus(JsonValue json)
    {
        JsonValue? showing = json.Field("showing");
        Online = json.FlagOf("online") ?? throw json.Lacks("online");
        TimeMs = json.TimeOf("time");
        Mode = json.TextOf("mode");
        Version = json.TextOf("version");
        Traffic = json.TextOf("traffic");
        Method = json.TextOf("method");
        Bundle = json.NumberOf("bundle");
        BundleValidUntilMs = json.TimeOf("bundle_valid_until");
        BundleProblem = json.TextOf("bundle_problem", JsonFields.SentenceLength)
            ?? (json.IsNull("bundle") ? "it has no bundle" : null);
        UpdateProblem = json.TextOf("update_problem", JsonFields.SentenceLength);
        DiskProblem = json.TextOf("disk_problem", JsonFields.SentenceLength);
        ClockProblem = json.TextOf("clock_problem", JsonFields.SentenceLength);
        IdProblem = json.TextOf("id_problem", JsonFields.SentenceLength);
        Outages = json.Field("broker")?.NumberOf("outages");
        Showing =
            showing == null
                ? null
                : new Sign(
                    showing.TextOf("verdict"),
                    showing.NumberOf("headway_m"),
                    showing.TextOf("reason", JsonFields.SentenceLength)
                );
        Sources = [.. json.ItemsOf("sources", 8).Select(ReadSource)];
    }

    public bool Online { get; }

    /// <summary>Null in a will.</summary>
    public long? TimeMs { get; }

    public string? Mode { get; }

    public bool IsOnboard => Mode == OnboardRole.Mode;

    public string? Version { get; }

    public string? Traffic { get; }

    public string? Method { get; }

    public double? Bundle { get; }

    public long? BundleValidUntilMs { get; }

    public string? BundleProblem { get; }

    public string? UpdateProblem { get; }

    public string? DiskProblem { get; }

    public string? ClockProblem { get; }

    public string? IdProblem { get; }

    public double? Outages { get; }

    public Sign? Showing { get; }

    public Source[] Sources { get; }

    // Another make of unit may key its sources by name, and give each one's health as a word.
    private static Source ReadSource(JsonValue json) =>
        new(
            json.TextOf("name") ?? JsonFields.Clip(json.Name ?? "source", JsonFields.NameLength),
            json.Kind == JsonKind.Text
                ? JsonFields.Clip(json.Text, JsonFields.NameLength)
                : json.TextOf("state") ?? json.TextOf("health"),
            json.TextOf("problem", JsonFields.SentenceLength),
            json.NumberOf("read") ?? 0,
            json.NumberOf("rejected") ?? 0,
            ReadCounts(json, "rejected_by_reason"),
            ReadCounts(json, "flagged_by_rule")
        );

    private static Count[] ReadCounts(JsonValue json, string key) =>
        [
            .. json.ItemsOf(key, 32)
                .Select(field => new Count(JsonFields.Clip(field.Name ?? "", 40), field.AsNumber(0, 1L << 53) ?? 0)),
        ];

    internal sealed record Sign(string? Verdict, double? HeadwayM, string? Reason);

    internal sealed record Source(
        string Name,
        string? State,
        string? Problem,
        double Read,
        double Rejected,
        Count[] RejectedByReason,
        Count[] FlaggedByRule
    )
    {
        [JsonIgnore]
        public double Accepted => Read - Rejected;
    }

    internal sealed record Count(string Reason, double Times);
}
