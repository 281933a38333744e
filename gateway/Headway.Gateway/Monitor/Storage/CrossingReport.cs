using Headway.Gateway.Monitor.Heard;
using Headway.Hosting.Crossings;

namespace Headway.Gateway.Monitor.Storage;

/// <summary>One unit's message of one crossing.</summary>
internal sealed record CrossingReport(
    string Unit,
    string Id,
    string Bridge,
    string Platoon,
    long TimeMs,
    string Message
)
{
    /// <summary>Units that report the same platoon on the same bridge within this time saw one crossing.</summary>
    public const int SameCrossingMs = 300_000;

    /// <summary>One record from all that saw a crossing: the strictest advice, measured trucks before declared ones, and the time of one who saw it.</summary>
    public static LoggedCrossing Merge(IReadOnlyList<LoggedCrossing> reports)
    {
        LoggedCrossing strictest = reports.MaxBy(report => Advice.StrictnessOf(report.Verdict, report.HeadwayM))!;
        LoggedCrossing weighed = reports.MaxBy(report =>
            (
                report.WeightSource.StartsWith("wim", StringComparison.Ordinal),
                report.Trucks.Count,
                report.KeptGapsM.Count(gap => gap != null)
            )
        )!;
        LoggedCrossing first = reports.MinBy(report => (!report.Seen, report.Time))!;
        return weighed with
        {
            Id = string.Join("; ", reports.Select(report => report.Id)),
            Unit = string.Join("; ", reports.Select(report => report.Unit)),
            Time = first.Time,
            Seen = first.Seen,
            Verdict = strictest.Verdict,
            HeadwayM = strictest.HeadwayM,
            Bundle = strictest.Bundle,
        };
    }
}
