using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>
/// Relates a scale's clock to the unit's. The scale's times are the finer, but its clock may be wrong or be set, and its
/// records may be late. Where the two clocks disagree on how far apart two trucks were, the shorter time holds.
/// </summary>
internal sealed class ScaleClock
{
    /// <summary>The longest that a record takes to come from a scale that is not held up.</summary>
    public const int LatencyMs = 3000;

    /// <summary>A record that seems later than this has the time of a clock that is wrong.</summary>
    public const int MostLateMs = 300_000;

    // Records that come closer together than this were waiting, so their arrival says nothing of the road.
    private const int LeastPauseMs = 150;

    // Ordinary jitter in the latency.
    private const int AgreeMs = 700;

    // The clocks are seen to run together over this long.
    private const int LeastSpanMs = 1000;

    private bool hasRecord;
    private bool runsTogether;
    private long scaleMs;
    private long arrivedMs;
    private long orderMs;

    // The unit's time less the scale's, for a record that came as promptly as any.
    private long offsetMs;

    /// <summary>The scale's time, without its steps, at a moment of the unit's.</summary>
    public long OrderAt(long nowMs) => orderMs + nowMs - arrivedMs;

    /// <summary>The latest record's time, without the steps.</summary>
    public long OrderMs => orderMs;

    /// <summary>Goes on from a weighing that was recalled after a restart.</summary>
    public void Resume(Weighing last)
    {
        hasRecord = true;
        scaleMs = last.Record.TimeMs;
        arrivedMs = last.ArrivedMs;
        orderMs = last.OrderMs;
        offsetMs = last.PassedMs - scaleMs;
    }

    /// <summary>Takes any record that has a time, a car's too, and gives the best guess of when it passed.</summary>
    public long Take(WimRecord record, long nowMs)
    {
        long ownOffsetMs = nowMs - record.TimeMs;
        if (!hasRecord)
        {
            hasRecord = true;
            orderMs = record.TimeMs;
            offsetMs = ownOffsetMs;
        }
        else
        {
            Advance(record.TimeMs - scaleMs, nowMs - arrivedMs, ownOffsetMs, IsPrompt(record, nowMs - arrivedMs));
        }

        scaleMs = record.TimeMs;
        arrivedMs = nowMs;
        return record.TimeMs + offsetMs;
    }

    // Whether the pause before a record may be a gap on the road. Until the two clocks have been seen to run together, a
    // pause in which not half the truck could pass is more likely a break in a burst. An outage is doubted by its own rule.
    private bool IsPrompt(WimRecord record, long pauseMs)
    {
        long passedMicrometres = pauseMs * Numbers.Most(record.SpeedMmps, WimRecord.CrawlMmps);
        bool couldPass = record.Vehicle == null || 2 * passedMicrometres >= record.Vehicle.WheelbaseMicrometres;
        return !record.WasWaiting && !record.FollowsOutage && pauseMs >= LeastPauseMs && (runsTogether || couldPass);
    }

    private void Advance(long byScaleMs, long byArrivalMs, long ownOffsetMs, bool isPrompt)
    {
        long disagreeMs = Numbers.Size(byScaleMs - byArrivalMs);

        // No record comes before its truck has passed, so one that seems to shows a clock that was set forward.
        bool isEarly = runsTogether && ownOffsetMs < offsetMs - AgreeMs;
        if (disagreeMs <= AgreeMs || !(isPrompt || isEarly))
        {
            orderMs += byScaleMs;
        }
        else
        {
            // Lateness cannot explain a wide disagreement, and may be there besides.
            long leastMs = Numbers.Most(0, byArrivalMs - (disagreeMs > LatencyMs + AgreeMs ? LatencyMs : 0));
            bool isSetBack = byScaleMs < -LatencyMs;
            orderMs += isSetBack ? leastMs : Numbers.Least(byScaleMs, leastMs);
        }

        bool agrees = isPrompt && byArrivalMs >= LeastSpanMs && disagreeMs <= AgreeMs;
        runsTogether = agrees || (runsTogether && !isEarly);
        long lateMs = ownOffsetMs - offsetMs;
        if (lateMs < 0 || lateMs > MostLateMs || (agrees && lateMs > LatencyMs))
        {
            offsetMs = ownOffsetMs;
        }
    }
}
