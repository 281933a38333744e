using System.Text.Json.Serialization;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Gateway.Monitor.Heard;

/// <summary>An advisory message.</summary>
internal sealed class Advice
{
    private const double MostHeadwayM = 10_000;
    private const int NoticeLength = 2 * JsonFields.SentenceLength;

    /// <exception cref="InputException">It does not say who advises what, or until when.</exception>
    public Advice(JsonValue json, long nowMs)
    {
        Unit = json.TextOf("unit") is string unit && Ids.IsTopicLevel(unit) ? unit : throw json.Lacks("unit");
        Seq = (long?)json.NumberOf("seq") ?? throw json.Lacks("seq");
        Verdict = Array.Find(Words.Verdicts, json.Require("verdict", "a verdict").Text.Equals)
            ?? throw json.Lacks("verdict");
        HeadwayM = Verdict is "stop" or "unknown"
            ? null
            : json.NumberOf("headway_m", 0, MostHeadwayM) ?? throw json.Lacks("headway_m");
        ExpiresMs = Math.Min(json.TimeOf("expires") ?? throw json.Lacks("expires"), nowMs + Adviser.MostLifeMs);
        Id = json.TextOf("id");
        Reason = json.TextOf("reason", JsonFields.SentenceLength);
        Governs = json.TextOf("governs");
        Basis = json.TextOf("basis");
        Method = json.TextOf("method");
        WeightSource = json.TextOf("weight_source");
        DistanceM = json.NumberOf("distance_m");
        RoadNeededM = json.NumberOf("road_needed_m");
        Late = json.FlagOf("late");
        ReachableGapM = json.NumberOf("reachable_gap_m", 0, MostHeadwayM);
        OthersSeen = json.FlagOf("others_seen");
        Weighing = json.TextOf("weighing");
        Notice = json.TextOf("notice", NoticeLength);
        Bundle = json.NumberOf("bundle");
        Lane = json.NumberOf("lane");
        GrossKg =
        [
            .. json.ItemsOf("gross_kg", Platoon.MostTrucks)
                .Select(kg => kg.AsNumber(0, Truck.MostAxles * Truck.MostAxleKg)),
        ];
        AvoidSpeedMps =
        [
            .. json.ItemsOf("avoid_speed_mps", 2).Select(speed => speed.AsNumber(0, 1000)).OfType<double>(),
        ];
        Unchecked = json.TextsOf("unchecked", 16);
        Flags = json.TextsOf("flags", 16);
        Measured = json.TrucksOf("axles");
    }

    /// <summary>What stands in for an advisory that cannot be read, which may have been stricter than those that could.</summary>
    public Advice(long nowMs)
    {
        (Unit, Seq, Verdict, ExpiresMs) = ("(not known)", nowMs, "unknown", nowMs + PlatoonStatus.StaleMs);
        Reason = "the monitor could not read an advisory to this platoon";
        (GrossKg, AvoidSpeedMps, Unchecked, Flags, Measured) = ([], [], [], [], []);
    }

    public string? Id { get; }

    public string Unit { get; }

    public long Seq { get; }

    public string Verdict { get; }

    public double? HeadwayM { get; }

    public long ExpiresMs { get; }

    public string? Reason { get; }

    public string? Governs { get; }

    public string? Basis { get; }

    public string? Method { get; }

    public string? WeightSource { get; }

    public double? DistanceM { get; }

    public double? RoadNeededM { get; }

    /// <summary>Whether less road is left than is needed. That is also so for a platoon that was told in time and dawdles.</summary>
    public bool? Late { get; }

    /// <summary>The gap that the platoon can have on the bridge, if it obeyed from when it was first told.</summary>
    public double? ReachableGapM { get; }

    /// <summary>Whether the advice itself came too late to be obeyed, as far as the message tells.</summary>
    public bool CameLate => HeadwayM != null && (ReachableGapM == null ? Late == true : ReachableGapM < HeadwayM);

    /// <summary>Whether the unit has sight of trucks that do not report.</summary>
    public bool? OthersSeen { get; }

    public string? Weighing { get; }

    public string? Notice { get; }

    public double? Bundle { get; }

    public double? Lane { get; }

    public double?[] GrossKg { get; }

    public double[] AvoidSpeedMps { get; }

    public string[] Unchecked { get; }

    public string[] Flags { get; }

    /// <summary>Empty unless a WIM site weighed the trucks.</summary>
    [JsonIgnore]
    public Truck?[] Measured { get; }

    /// <summary>Stricter advice compares higher.</summary>
    [JsonIgnore]
    public (int Verdict, double HeadwayM) Strictness => StrictnessOf(Verdict, HeadwayM);

    public static (int Verdict, double HeadwayM) StrictnessOf(string verdict, double? headwayM) =>
        (Array.IndexOf(Words.Verdicts, verdict), headwayM ?? 0);
}
