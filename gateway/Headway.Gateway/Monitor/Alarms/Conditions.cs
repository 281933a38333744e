using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor.Alarms;

/// <summary>Finds what is wrong now. Events come from the units themselves.</summary>
internal sealed class Conditions(Corridor corridor, MonitorOptions options)
{
    public const string SourceSilent = "source-silent";
    public const string Stop = "stop";

    private const long DayMs = 86_400_000;

    // After a connection is made, units need this long to come back and be heard.
    private const int SettleMs = 15_000;

    // A device that is back within this time was only being opened.
    private const int OpeningMs = 5000;

    // More bad records in a row than a banner, or one platoon that straddles two lanes, would give.
    private const int UnreadableRun = 20;

    public static MonitorAlarm? StopOf(Passage passage, long nowMs)
    {
        Voice voice = passage.Governing(nowMs);
        return voice.Advice.Verdict == Stop && passage.EndMs > nowMs
            ? Condition(Stop, voice.Advice.Unit, voice.Advice.Reason ?? "one truck alone is too heavy") with
            {
                Platoon = passage.Platoon,
                Bridge = passage.Bridge,
                Urgent = true,
            }
            : null;
    }

    public void Review(LinkState link, long nowMs)
    {
        // Without a broker, nothing new is known of any unit. One alarm says that, in place of hundreds.
        bool isSettled = link.IsUp && nowMs - link.SinceMs > SettleMs;
        IEnumerable<MonitorAlarm> heard = !link.IsUp
            ? []
            : corridor
                .Units.Values.SelectMany(unit => Of(unit, isSettled, nowMs))
                .Concat(corridor.Passages.Values.Select(passage => StopOf(passage, nowMs)).OfType<MonitorAlarm>());
        corridor.Alarms.Review(
            OfMonitor(link, nowMs).Concat(heard),
            alarm => alarm.Unit == null || (link.IsUp && IsKnown(alarm, isSettled)),
            nowMs
        );
        if (link.IsUp)
        {
            Conduct.Review(corridor, nowMs);
        }
    }

    /// <summary>What is wrong with one unit.</summary>
    public IEnumerable<MonitorAlarm> Of(WatchedUnit unit, bool isSettled, long nowMs)
    {
        // A parked truck turns its unit off, and a bridge is no worse for it.
        UnitStatus status = unit.Status;
        bool urgent = !status.IsOnboard;
        string? idProblem = unit.IdProblem(nowMs);
        if (idProblem != null)
        {
            yield return Condition("unit-id", unit.Id, idProblem) with
            {
                Urgent = true,
            };
        }

        if (!unit.IsOnline)
        {
            string cause = status is { Online: false, TimeMs: not null }
                ? "it was shut down"
                : "the broker has lost its connection";
            yield return Condition("unit-offline", unit.Id, cause) with
            {
                Urgent = urgent,

                // Each time that one of the two is thrown off, the broker publishes its will.
                IsTentative = idProblem != null,
            };
            yield break;
        }

        if (unit.IsStale(nowMs))
        {
            yield return Condition(
                "unit-stale",
                unit.Id,
                $"it has sent no status for over {WatchedUnit.StaleMs / 1000} s"
            ) with
            {
                Urgent = urgent,
                IsTentative = !isSettled,
            };
        }

        if (status.ClockProblem != null)
        {
            yield return Condition("unit-clock", unit.Id, status.ClockProblem) with
            {
                Urgent = true,
            };
        }
        else if (unit.ClockOffSinceMs is long offSinceMs)
        {
            // Statuses that waited out a lost link are late too, but they come all at once.
            string detail =
                $"its clock is over {WatchedUnit.StaleMs / 1000} s from the monitor's, or its messages come that late, so its advice may be missing here or on the road";
            yield return Condition("unit-clock", unit.Id, detail) with
            {
                Urgent = true,
                IsTentative = unit.HeardMs - offSinceMs < SettleMs,
            };
        }

        if (status.BundleProblem != null || status.BundleValidUntilMs <= nowMs)
        {
            yield return Condition("bundle-unusable", unit.Id, status.BundleProblem ?? "the bundle has expired") with
            {
                Urgent = true,
            };
        }
        else if (status.BundleValidUntilMs is long untilMs && untilMs - nowMs < options.ExpiryDays * DayMs)
        {
            string until = DateTimeOffset.FromUnixTimeMilliseconds(untilMs).ToString("yyyy-MM-dd 'at' HH:mm");
            yield return Condition(
                "bundle-expiring",
                unit.Id,
                $"it expires on {until} UTC, and then every advisory is unknown"
            );
        }

        if (status.DiskProblem != null)
        {
            yield return Condition("disk-problem", unit.Id, status.DiskProblem);
        }

        foreach (UnitStatus.Source source in status.Sources)
        {
            if (unit.UnwellSinceMs(source) is long sinceMs)
            {
                yield return Of(unit, source, nowMs - sinceMs);
            }

            if (unit.RejectedInARow(source) >= UnreadableRun)
            {
                string detail =
                    $"{source.Name} is sending, but its last {UnreadableRun} or more records were all rejected";
                yield return Condition("source-unreadable", unit.Id, detail) with
                {
                    Source = source.Name,
                    Urgent = true,
                };
            }
        }
    }

    private static MonitorAlarm Condition(string kind, string? unit, string detail) =>
        new(kind, unit, detail) { IsCondition = true };

    private MonitorAlarm Of(WatchedUnit unit, UnitStatus.Source source, long unwellMs)
    {
        // A receiver reports every second, but a scale only when a vehicle passes.
        MonitorAlarm alarm =
            source.State == "silent"
                ? Condition(SourceSilent, unit.Id, $"{source.Name} is sending nothing") with
                {
                    IsTentative = !unit.Status.IsOnboard && unwellMs < options.SilenceS * 1000,
                }
                : Condition("source-down", unit.Id, $"{source.Name}: {source.Problem ?? source.State}") with
                {
                    Urgent = true,
                    IsTentative = source.State != "down" && unwellMs < OpeningMs,
                };
        return alarm with { Source = source.Name };
    }

    private IEnumerable<MonitorAlarm> OfMonitor(LinkState link, long nowMs)
    {
        if (!link.IsUp)
        {
            // The page says so at once. An alarm is for a loss that lasts.
            yield return Condition("broker-lost", null, link.Problem ?? "the broker has not answered") with
            {
                Urgent = true,
                IsTentative = nowMs - link.SinceMs < SettleMs,
            };
        }

        if (nowMs - corridor.FullMs < Corridor.LingerMs)
        {
            yield return Condition(
                "monitor-full",
                null,
                "more is arriving than the monitor can hold, so this page is incomplete"
            ) with
            {
                Urgent = true,
            };
        }
    }

    // A unit that the broker no longer knows of is still missing, until someone has accepted that.
    private bool IsKnown(MonitorAlarm alarm, bool isSettled) =>
        alarm.Kind == Stop
            ? isSettled || corridor.Passages.ContainsKey(Passage.KeyOf(alarm.Platoon!, alarm.Bridge!))
            : corridor.Units.ContainsKey(alarm.Unit!) || (isSettled && alarm.AcknowledgedMs != null);
}
