using System;
using Headway.Core.Text;
using Headway.SelfTest.Stages;

namespace Headway.SelfTest;

/// <summary>Times Core on this runtime, by playing recordings again with their output dropped.</summary>
public static class Timings
{
    /// <summary>The recordings that are timed. They hold only sound input.</summary>
    public const string Lookups = "lookups",
        Groups = "WIM groups",
        Platoons = "platoon approach",
        Drive = "journey";

    /// <param name="leastMs">Each recording is repeated for this long, since a board's clock may be coarse.</param>
    public static void Run(Recording[] recordings, byte[] bundle, int leastMs, LineWriter print)
    {
        foreach (Recording recording in recordings)
        {
            string name = recording.Name;
            if (name == Lookups)
            {
                print("time per bundle opened: " + Mean(recording, "open", bundle, leastMs));
                print("time per lookup: " + Mean(recording, "look", bundle, leastMs));
            }
            else if (name == Groups || name == Platoons || name == Drive)
            {
                string verb =
                    name == Groups ? "weigh"
                    : name == Platoons ? "status"
                    : "gps";
                print(
                    "time per "
                        + (
                            name == Groups ? "WIM record"
                            : name == Platoons ? "status"
                            : "GPS fix"
                        )
                        + ": "
                        + Mean(recording, verb, bundle, leastMs)
                );
            }
        }
    }

    private static string Mean(Recording recording, string verb, byte[] bundle, int leastMs)
    {
        long ticks = 0,
            count = 0,
            startTicks = DateTime.UtcNow.Ticks;
        do
        {
            Stage stage = Stage.Named(recording.Stage, bundle, new Transcript(null));
            foreach (string text in recording.Steps)
            {
                var step = new Step(text);
                long before = DateTime.UtcNow.Ticks;
                stage.Play(step);
                ticks += step.Verb == verb ? DateTime.UtcNow.Ticks - before : 0;
                count += step.Verb == verb ? stage.Repeats : 0;
            }
        } while (DateTime.UtcNow.Ticks - startTicks < leastMs * TimeSpan.TicksPerMillisecond);

        // A tick is a ten-thousandth of a millisecond.
        return Escaped.From(new JsonWriter().Number(ticks / count, 4).ToBytes()) + " ms, mean of " + count.ToString();
    }
}
