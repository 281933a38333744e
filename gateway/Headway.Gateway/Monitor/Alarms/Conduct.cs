using Headway.Gateway.Monitor.Heard;
using Headway.Hosting.Crossings;

namespace Headway.Gateway.Monitor.Alarms;

/// <summary>Raises what a platoon's own messages show, in case its unit sends no alarm or that alarm is lost.</summary>
internal static class Conduct
{
    // Longer than a unit waits, so that its own alarm comes first.
    private const int AnswerWithinMs = 15_000;

    // A second's travel, so that one status falls within it.
    private const double AtBridgeM = 35;

    public static void Review(Corridor corridor, long nowMs)
    {
        foreach (Passage passage in corridor.Passages.Values)
        {
            PlatoonFix? fix = corridor.Platoons.GetValueOrDefault(passage.Platoon);
            foreach (Voice voice in passage.Voices)
            {
                // Nobody answers the unit in the cab.
                bool isAsked =
                    voice.EndMs > nowMs
                    && corridor.Units.GetValueOrDefault(voice.Advice.Unit)?.Status.IsOnboard != true;
                foreach (
                    MonitorAlarm alarm in isAsked ? Of(voice, fix?.IsSilent(nowMs) == false ? fix : null, nowMs) : []
                )
                {
                    if (voice.Raised.Add(alarm.Kind))
                    {
                        corridor.Alarms.Infer(alarm with { Platoon = passage.Platoon, Bridge = passage.Bridge }, nowMs);
                    }
                }
            }
        }
    }

    /// <summary>A broker keeps no advisory for a monitor that is away, so a crossing may be all that tells of a stop.</summary>
    public static void Review(LoggedCrossing crossing, Passage? passage, AlarmBook alarms)
    {
        if (
            crossing.Verdict == Conditions.Stop
            && passage?.Voices.Any(voice => voice.Advice.Verdict == Conditions.Stop) != true
        )
        {
            var alarm = new MonitorAlarm(
                Conditions.Stop,
                crossing.Unit,
                "its crossing was logged under a stop that the monitor did not hear"
            )
            {
                Platoon = crossing.Platoon,
                Bridge = crossing.Bridge,
                IsCondition = true,
                Urgent = true,
            };
            alarms.Infer(alarm, crossing.Time.ToUnixTimeMilliseconds());
        }
    }

    private static IEnumerable<MonitorAlarm> Of(Voice voice, PlatoonFix? fix, long nowMs)
    {
        Advice advice = voice.Advice;
        if (voice.Accepted == false)
        {
            yield return new("refused", advice.Unit, "the platoon did not accept its advisory");
        }

        if (fix != null && voice.Accepted == null && nowMs - voice.AskedMs > AnswerWithinMs)
        {
            yield return new(
                "unanswered",
                advice.Unit,
                $"the platoon has not acknowledged its advisory for {AnswerWithinMs / 1000} s"
            );
        }

        if (
            fix is { Trucks.Length: > 1, HeadwayM: double keptM }
            && advice.DistanceM <= AtBridgeM
            && keptM < advice.HeadwayM
        )
        {
            yield return new(
                "too-close",
                advice.Unit,
                $"the platoon reports {keptM:0.0#} m at the bridge, and was advised {advice.HeadwayM:0.0#} m"
            )
            {
                Urgent = true,
            };
        }
    }
}
