using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor.Alarms;

/// <summary>Raises what an advisory admits of itself: that it came too late to obey, or that a scale missed the platoon.</summary>
internal static class Shortcomings
{
    /// <summary>Call for each advisory, since the next one may no longer say it.</summary>
    public static void Review(Passage passage, AlarmBook alarms, long nowMs)
    {
        foreach (Voice voice in passage.Voices)
        {
            foreach (MonitorAlarm alarm in Of(voice.Advice).Where(alarm => voice.Raised.Add(alarm.Kind)))
            {
                alarms.Infer(alarm with { Platoon = passage.Platoon, Bridge = passage.Bridge }, nowMs);
            }
        }
    }

    private static IEnumerable<MonitorAlarm> Of(Advice advice)
    {
        if (advice.CameLate)
        {
            string outcome = advice.ReachableGapM is double reachableM
                ? $"and can reach only {reachableM:0.0#} m by the bridge"
                : "with too little road left to open its gaps";
            yield return new("late-advice", advice.Unit, $"the platoon was advised {advice.HeadwayM:0.0#} m, {outcome}")
            {
                Urgent = true,
            };
        }

        if (advice.Weighing == "missed")
        {
            yield return new(
                "weighing-missed",
                advice.Unit,
                "the platoon passed a working scale and was not weighed, so nothing confirms the weights that it gives"
            );
        }
    }
}
