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
        PlatoonFix? FixOf(Passage passage) =>
            corridor.Platoons.GetValueOrDefault(passage.Platoon) is { } fix && !fix.IsSilent(nowMs) ? fix : null;

        var byBridge = new Lazy<ILookup<string, Passage>>(() => corridor.Passages.Values.ToLookup(each => each.Bridge));
        IEnumerable<(string Platoon, PlatoonFix Fix)> OthersOf(Passage passage, string unit) =>
            from other in byBridge.Value[passage.Bridge]
            where other != passage && other.Voices.Any(voice => voice.Advice.Unit == unit && voice.EndMs > nowMs)
            let fix = FixOf(other)
            where fix != null
            select (other.Platoon, fix);

        foreach (Passage passage in corridor.Passages.Values)
        {
            PlatoonFix? fix = FixOf(passage);
            foreach (Voice voice in passage.Voices)
            {
                // Nobody answers the unit in the cab.
                string unit = voice.Advice.Unit;
                if (voice.EndMs <= nowMs || corridor.Units.GetValueOrDefault(unit)?.Status.IsOnboard == true)
                {
                    continue;
                }

                IEnumerable<MonitorAlarm> alarms = OfAnswer(voice, fix, nowMs);
                if (fix != null && voice.Advice.DistanceM <= AtBridgeM)
                {
                    alarms = alarms.Concat(OfGaps(voice, fix, OthersOf(passage, unit)));
                }

                foreach (MonitorAlarm alarm in alarms.Where(alarm => voice.Raised.Add(alarm.Kind)))
                {
                    corridor.Alarms.Infer(alarm with { Platoon = passage.Platoon, Bridge = passage.Bridge }, nowMs);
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

    private static IEnumerable<MonitorAlarm> OfAnswer(Voice voice, PlatoonFix? fix, long nowMs)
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
    }

    // Of two that report separately, the one behind is named, since it is the one that can drop back.
    private static IEnumerable<MonitorAlarm> OfGaps(
        Voice voice,
        PlatoonFix fix,
        IEnumerable<(string Platoon, PlatoonFix Fix)> others
    )
    {
        if (fix is { Trucks.Length: > 1, HeadwayM: double keptM } && keptM < voice.OwedGapM)
        {
            yield return TooClose(voice.Advice, $"reports {keptM:0.0#} m");
        }

        foreach ((string platoon, PlatoonFix ahead) in others)
        {
            if (Following.GapM(ahead, fix) is double gapM && gapM + Following.PositionErrorM < voice.OwedGapM)
            {
                yield return TooClose(voice.Advice, $"is about {gapM:0} m behind {platoon}");
            }
        }
    }

    private static MonitorAlarm TooClose(Advice advice, string what) =>
        new("too-close", advice.Unit, $"the platoon {what} at the bridge, and was advised {advice.HeadwayM:0.0#} m")
        {
            Urgent = true,
        };
}
