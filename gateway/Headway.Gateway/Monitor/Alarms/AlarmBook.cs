using Headway.Core.Roadside;

namespace Headway.Gateway.Monitor.Alarms;

/// <summary>The alarms. One stays open until it has both ended and been acknowledged. It serves one thread at a time.</summary>
internal sealed class AlarmBook
{
    public const int MostAlarms = 5000;

    // Two units report one event within this time of each other.
    private const int SameEventMs = 120_000;

    // A road can be empty for a while, and nobody should have to acknowledge that.
    private const int HarmlessSilenceMs = 300_000;

    private readonly Dictionary<long, MonitorAlarm> alarms = [];
    private readonly Dictionary<MonitorAlarm.Subject, long> latest = [];
    private HashSet<long> changed = [];
    private long lastId;

    public AlarmBook(IEnumerable<MonitorAlarm> stored)
    {
        foreach (MonitorAlarm alarm in stored.OrderBy(alarm => alarm.Id))
        {
            (alarms[alarm.Id], latest[alarm.About], lastId) = (alarm, alarm.Id, alarm.Id);
        }
    }

    public IReadOnlyCollection<MonitorAlarm> All => alarms.Values;

    /// <summary>How many went for want of room before anyone had acknowledged them.</summary>
    public long Dropped { get; private set; }

    /// <summary>Takes an event, at the time that its unit gave it.</summary>
    public void Report(MonitorAlarm alarm, long timeMs)
    {
        MonitorAlarm? known = Find(alarm);
        if (known != null && known.Unit != alarm.Unit && Math.Abs(timeMs - known.LastMs) < SameEventMs)
        {
            Write(known with { AlsoUnit = alarm.Unit });
        }
        else if (known is { IsInferred: true } && Math.Abs(timeMs - known.LastMs) < SameEventMs)
        {
            Write(known with { Detail = alarm.Detail, IsInferred = false });
        }
        else if (known != null && known.LastMs - timeMs is >= 0 and < SameEventMs)
        {
            // Delivered twice, or late.
        }
        else
        {
            Raise(known, alarm, timeMs);
        }
    }

    /// <summary>Takes what other messages show, unless it was raised within the life of an advisory.</summary>
    public void Infer(MonitorAlarm alarm, long timeMs)
    {
        MonitorAlarm? known = Find(alarm);
        if (known == null || (!known.Active && Math.Abs(timeMs - known.LastMs) > Adviser.MostLifeMs))
        {
            Raise(known, alarm with { IsInferred = true }, timeMs);
        }
    }

    /// <summary>Takes a condition that holds now.</summary>
    public void Hold(MonitorAlarm condition, long nowMs)
    {
        MonitorAlarm? known = Find(condition);
        if (known is not { Active: true } && !condition.IsTentative)
        {
            Raise(known, condition with { Active = true }, nowMs);
        }
        else if (known is { Active: true } && known.Detail != condition.Detail)
        {
            Write(known with { Detail = condition.Detail });
        }
    }

    /// <summary>Takes every condition that holds now, and ends the others.</summary>
    /// <param name="isKnown">Whether enough has been heard to say that an alarm's condition has ended.</param>
    public void Review(IEnumerable<MonitorAlarm> conditions, Func<MonitorAlarm, bool> isKnown, long nowMs)
    {
        var holding = new HashSet<MonitorAlarm.Subject>();
        foreach (MonitorAlarm condition in conditions)
        {
            // Beyond half the book, conditions would push each other out at every review.
            if (
                holding.Add(condition.About) && (holding.Count <= MostAlarms / 2 || Find(condition) is { Active: true })
            )
            {
                Hold(condition, nowMs);
            }
        }

        foreach (
            MonitorAlarm ended in alarms
                .Values.Where(alarm => alarm.Active && !holding.Contains(alarm.About) && isKnown(alarm))
                .ToArray()
        )
        {
            if (
                ended is { Kind: Conditions.SourceSilent, Times: 1, AcknowledgedMs: null }
                && nowMs - ended.LastMs < HarmlessSilenceMs
            )
            {
                Remove(ended);
            }
            else
            {
                Write(ended with { Active = false });
            }
        }
    }

    /// <param name="lastMs">As the operator saw it. An alarm that has been raised again since is left open.</param>
    /// <param name="user">Null if the page needs no login.</param>
    public void Acknowledge(long id, long? lastMs, string? user, long nowMs)
    {
        if (alarms.GetValueOrDefault(id) is { AcknowledgedMs: null } alarm && (lastMs ?? alarm.LastMs) == alarm.LastMs)
        {
            Write(alarm with { AcknowledgedMs = nowMs, AcknowledgedBy = user });
        }
    }

    /// <summary>What has changed since the last call; null for an alarm that is gone.</summary>
    public Dictionary<long, MonitorAlarm?> TakeChanges() =>
        Interlocked.Exchange(ref changed, []).ToDictionary(id => id, alarms.GetValueOrDefault);

    /// <summary>Takes back changes that the disk refused.</summary>
    public void ReturnChanges(IEnumerable<long> ids) =>
        changed.UnionWith(ids.OrderByDescending(alarms.ContainsKey).Take(2 * MostAlarms));

    private MonitorAlarm? Find(MonitorAlarm like) => latest.TryGetValue(like.About, out long id) ? alarms[id] : null;

    private void Raise(MonitorAlarm? known, MonitorAlarm alarm, long timeMs)
    {
        if (known is { AcknowledgedMs: null })
        {
            Write(alarm with { Id = known.Id, FirstMs = known.FirstMs, LastMs = timeMs, Times = known.Times + 1 });
            return;
        }

        MakeRoom();
        latest[alarm.About] = ++lastId;
        Write(alarm with { Id = lastId, FirstMs = timeMs, LastMs = timeMs });
    }

    // A hundred go at once, so that a flood does not sort the book for each alarm.
    private void MakeRoom()
    {
        if (alarms.Count >= MostAlarms)
        {
            foreach (
                MonitorAlarm least in alarms
                    .Values.OrderBy(alarm => (!alarm.IsClosed, alarm.Active, alarm.Urgent, alarm.Id))
                    .Take(100)
                    .ToArray()
            )
            {
                Dropped += least.AcknowledgedMs == null ? 1 : 0;
                Remove(least);
            }
        }
    }

    private void Write(MonitorAlarm alarm)
    {
        alarms[alarm.Id] = alarm;
        changed.Add(alarm.Id);
    }

    private void Remove(MonitorAlarm alarm)
    {
        alarms.Remove(alarm.Id);
        changed.Add(alarm.Id);
        if (latest.GetValueOrDefault(alarm.About) == alarm.Id)
        {
            latest.Remove(alarm.About);
        }
    }
}
