using Headway.Core.Units;
using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor;

/// <summary>What is known of one unit.</summary>
internal sealed class WatchedUnit(string id, UnitStatus first)
{
    /// <summary>Three statuses missed, and some grace.</summary>
    public const int StaleMs = 4 * UnitReport.EveryMs;

    private const int MostBridges = 16;

    private readonly List<string> bridges = [];
    private Dictionary<string, long> unwellSinceMs = [];
    private Dictionary<string, double> rejectedInARow = [];
    private (string Problem, long HeardMs)? sharedId;

    public string Id { get; } = id;

    /// <summary>The last status that was no will, if there was one.</summary>
    public UnitStatus Status { get; private set; } = first;

    public UnitTelemetry? Telemetry { get; set; }

    public bool IsOnline { get; private set; }

    /// <summary>When it last spoke for itself; null if only its will has been heard.</summary>
    public long? HeardMs { get; private set; }

    /// <summary>Since when the times of its statuses have been far from the monitor's; null if they are not.</summary>
    public long? ClockOffSinceMs { get; private set; }

    /// <summary>The platoon that it rides with.</summary>
    public string? Platoon { get; private set; }

    /// <summary>Some of those that it has advised on.</summary>
    public IReadOnlyList<string> Bridges => bridges;

    /// <param name="retained">Whether the broker had kept it, so that it may be of any age.</param>
    /// <returns>False if it is older than the one in hand.</returns>
    public bool Take(UnitStatus status, bool retained, long nowMs)
    {
        // A status far behind the last shows a clock that was set back, and the unit is alive all the same.
        if (Status.TimeMs - status.TimeMs is > 0 and < StaleMs)
        {
            return false;
        }

        IsOnline = status.Online;
        if (status.Online || status.TimeMs != null)
        {
            HeardMs = retained ? Math.Min(nowMs, status.TimeMs ?? nowMs) : nowMs;
            ClockOffSinceMs =
                !retained && Math.Abs(nowMs - (status.TimeMs ?? nowMs)) > StaleMs ? ClockOffSinceMs ?? nowMs : null;
            unwellSinceMs = status
                .Sources.Where(source => !IsWell(source))
                .DistinctBy(source => source.Name)
                .ToDictionary(source => source.Name, source => UnwellSinceMs(source) ?? nowMs);
            rejectedInARow = status
                .Sources.DistinctBy(source => source.Name)
                .ToDictionary(source => source.Name, CountRun);
            sharedId = status.IdProblem == null ? sharedId : (status.IdProblem, HeardMs.Value);
            Status = status;
        }

        return true;
    }

    public void Advised(string platoon, string bridge)
    {
        if (Status.IsOnboard)
        {
            Platoon = platoon;
        }
        else if (bridges.Count < MostBridges && !bridges.Contains(bridge))
        {
            bridges.Add(bridge);
        }
    }

    public bool IsStale(long nowMs) => IsOnline && nowMs - HeardMs > StaleMs;

    /// <summary>
    /// Why two units seem to have this id, or null. Their statuses and wills come in turns, and only one of the two may have
    /// noticed, so a report holds until it is stale.
    /// </summary>
    public string? IdProblem(long nowMs) => nowMs - sharedId?.HeardMs <= StaleMs ? sharedId?.Problem : null;

    /// <summary>Null for a source that is well.</summary>
    public long? UnwellSinceMs(UnitStatus.Source source) =>
        unwellSinceMs.TryGetValue(source.Name, out long sinceMs) ? sinceMs : null;

    /// <summary>At least how many of a source's items were rejected since the last good one.</summary>
    public double RejectedInARow(UnitStatus.Source source) => rejectedInARow.GetValueOrDefault(source.Name);

    // A status holds totals since the unit started. Where both totals rose, the order of good and bad is not known.
    private double CountRun(UnitStatus.Source source) =>
        source.Accepted <= 0 ? source.Rejected
        : Status.Sources.FirstOrDefault(before => before.Name == source.Name) is { } before
        && before.Accepted == source.Accepted
        && before.Rejected <= source.Rejected
            ? RejectedInARow(before) + source.Rejected - before.Rejected
        : 0;

    // On a quiet road a scale may be silent at every status, and yet have weighed something between them.
    private bool IsWell(UnitStatus.Source source) =>
        source.State is "ok" or "ended" || (source.State == "silent" && HasRead(source));

    private bool HasRead(UnitStatus.Source source) =>
        Status.Sources.Any(before => before.Name == source.Name && before.Read != source.Read);
}
