using Headway.Calibration;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Cli.Routes;

/// <summary>A platoon against the federal weight limits, which hold for each truck by itself.</summary>
/// <param name="Limits">Each truck's governing one, lead first.</param>
internal sealed record PlatoonWeight(IReadOnlyList<WeightLimit> Limits)
{
    public bool IsLegal => !Limits.Any(limit => limit.IsExceeded);

    /// <summary>Of the truck that is furthest over any limit, rounded up to 0.1; 0 if all are legal.</summary>
    public decimal OverPercent => Limits.Max(Over);

    /// <summary>A phrase for each truck, or for each set of trucks that are alike.</summary>
    public IEnumerable<string> Phrases =>
        Limits
            .Index()
            .GroupBy(each => Describe(each.Item), each => each.Index + 1)
            .Select(alike => $"{(alike.Count() == 1 ? "truck" : "trucks")} {string.Join(", ", alike)}: {alike.Key}");

    /// <summary>Null if the weights cannot be believed.</summary>
    public static PlatoonWeight? Of(Platoon platoon) =>
        new Answer().Doubts(platoon.Trucks)
            ? null
            : new([.. platoon.Trucks.Select(truck => LegalWeight.Governing(truck.ToTrain()))]);

    /// <summary>Whether every truck would be legal with its limits so much higher.</summary>
    public bool IsWithin(double? percent) =>
        Limits.All(limit => !(limit with { LimitKip = limit.LimitKip * (1 + ((percent ?? 0) / 100)) }).IsExceeded);

    private static decimal Over(WeightLimit limit) =>
        limit.IsExceeded ? (int)Math.Ceiling(Math.Round((limit.Used - 1) * 1000, 3)) * 0.1m : 0;

    private static string Describe(WeightLimit limit) =>
        $"{limit.Description}{(limit.Rule == WeightRule.Tandem && limit.LastAxle - limit.FirstAxle > 1 ? " (96 in. or less)" : "")}, "
        + $"{limit.WeightKip * 1000:#,0} lb of {limit.LimitKip * 1000:#,0} allowed{(limit.IsExceeded ? $", {Over(limit)}% over" : "")}";
}
