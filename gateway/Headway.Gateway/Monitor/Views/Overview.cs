using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor.Views;

/// <summary>
/// The page's lists at one moment. A row equals its former self unless something that a list shows has changed, so a
/// renewed advisory or a routine status costs the page nothing. It never changes once made.
/// </summary>
internal sealed class Overview
{
    private const int MostClosedAlarms = 200;

    public Overview(
        Corridor corridor,
        Conditions conditions,
        IReadOnlyDictionary<string, long> crossingCounts,
        long nowMs
    )
    {
        // An onboard unit publishes no table, so its bridges are known by their ids alone.
        string[] bridges =
        [
            .. corridor
                .Bridges.Keys.Union(corridor.Passages.Values.Select(passage => passage.Bridge))
                .Union(crossingCounts.Keys)
                .Take(Corridor.MostBridges),
        ];
        ILookup<string?, string> bridgesOfUnit = corridor.Bridges.ToLookup(
            bridge => bridge.Value.Unit,
            bridge => bridge.Key
        );
        IEnumerable<MonitorAlarm> closed = corridor
            .Alarms.All.Where(alarm => alarm.IsClosed)
            .OrderByDescending(alarm => alarm.AcknowledgedMs)
            .Take(MostClosedAlarms);
        NowMs = nowMs;
        Lists = new Dictionary<string, Dictionary<string, object>>
        {
            ["alarms"] = corridor
                .Alarms.All.Where(alarm => !alarm.IsClosed)
                .Concat(closed)
                .ToDictionary(alarm => $"{alarm.Id}", object (alarm) => alarm),
            ["advisories"] = corridor.Passages.ToDictionary(
                each => each.Key,
                object (each) => RowOf(each.Value, corridor, nowMs)
            ),
            ["platoons"] = corridor.Platoons.ToDictionary(each => each.Key, object (each) => RowOf(each.Value, nowMs)),
            ["bridges"] = bridges.ToDictionary(
                id => id,
                object (id) => RowOf(corridor.Bridges.GetValueOrDefault(id), crossingCounts.GetValueOrDefault(id))
            ),
            ["units"] = corridor.Units.ToDictionary(
                each => each.Key,
                object (each) => RowOf(each.Value, bridgesOfUnit[each.Key], conditions, nowMs)
            ),
        };
    }

    public long NowMs { get; }

    public required MonitorRow Monitor { get; init; }

    /// <summary>By the list's name, and then by id.</summary>
    public IReadOnlyDictionary<string, Dictionary<string, object>> Lists { get; }

    private static AdvisoryRow RowOf(Passage passage, Corridor corridor, long nowMs)
    {
        Advice advice = passage.Governing(nowMs).Advice;
        return new AdvisoryRow(
            passage.Platoon,
            passage.Bridge,
            advice.Verdict,
            advice.HeadwayM,
            Details.StateOf(passage, corridor, nowMs),
            passage.EndMs > nowMs,
            advice.GrossKg.Length,
            advice.GrossKg.Max(),
            passage.Voices.Count,
            passage.FirstHeardMs,
            advice.CameLate ? true : null
        );
    }

    // Five decimals of a degree are a metre.
    private static PlatoonRow RowOf(PlatoonFix fix, long nowMs) =>
        new(
            Math.Round(fix.Lat, 5),
            Math.Round(fix.Lon, 5),
            (int?)fix.HeadingDeg,
            (int?)fix.SpeedMps,
            fix.IsSilent(nowMs) ? true : null
        );

    private static BridgeRow RowOf(BridgeSheet? sheet, long crossings) =>
        new(sheet?.Name, sheet?.Lat, sheet?.Lon, sheet?.LengthM, crossings);

    private static UnitRow RowOf(WatchedUnit unit, IEnumerable<string> published, Conditions conditions, long nowMs)
    {
        MonitorAlarm? problem = conditions
            .Of(unit, isSettled: true, nowMs)
            .Where(condition => !condition.IsTentative)
            .MaxBy(condition => condition.Urgent);
        return new UnitRow(
            unit.Status.Mode,
            unit.IsOnline && !unit.IsStale(nowMs),
            problem?.Kind,
            unit.Status.Bundle,
            unit.Telemetry?.LatencyP99Ms,
            unit.Status.Sources.Sum(source => source.Rejected),
            string.Join('/', published.Union(unit.Bridges).Take(64)),
            unit.Platoon
        );
    }

    /// <param name="Units">How many advise this platoon of this bridge.</param>
    private sealed record AdvisoryRow(
        string Platoon,
        string Bridge,
        string Verdict,
        double? HeadwayM,
        string State,
        bool Live,
        int Trucks,
        double? HeaviestKg,
        int Units,
        long FirstMs,
        bool? CameLate
    );

    private sealed record PlatoonRow(double Lat, double Lon, int? HeadingDeg, int? SpeedMps, bool? Silent);

    private sealed record BridgeRow(string? Name, double? Lat, double? Lon, double? LengthM, long Crossings);

    /// <param name="Problem">The kind of its worst condition.</param>
    /// <param name="Bridges">Ids with slashes between, since a list would not compare by value.</param>
    private sealed record UnitRow(
        string? Mode,
        bool Reporting,
        string? Problem,
        double? Bundle,
        double? LatencyP99Ms,
        double Rejected,
        string Bridges,
        string? Platoon
    );
}
