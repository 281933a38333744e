using Headway.Simulation.World;

namespace Headway.Simulation.Results;

/// <summary>Picks from an episode's diary what bears on some trucks at one bridge.</summary>
internal sealed class Timeline(PlacedBridge bridge, Vehicle lead, IEnumerable<Vehicle> trucks)
{
    // Of what happens every second, only this much before the crossing is told.
    private const double RoutineS = 4;
    private const double AfterS = 3;

    // Advice that keeps changing is told only at its start and its end.
    private const int FirstChanges = 10;
    private const int LastChanges = 16;

    private readonly HashSet<Vehicle> cast = [.. trucks];
    private readonly double entryS = lead.TimeAt(bridge.StartM(lead.Way))!.Value;

    public IEnumerable<string> Tell(IEnumerable<Diary.Line> diary)
    {
        Diary.Line[] lines = [.. diary.Where(Bears).OrderBy(line => line.TimeS)];
        Diary.Line[] leftOut = [.. lines.Where(line => line.Bridge != null).Skip(FirstChanges).SkipLast(LastChanges)];
        foreach (Diary.Line line in lines.Except(leftOut.Skip(1)))
        {
            double leftM = bridge.StartM(lead.Way) - lead.FrontAt(line.TimeS);
            string text =
                line == leftOut.FirstOrDefault()
                    ? $"({leftOut.Length} lines of changing advice are left out)"
                    : line.Text;
            yield return $"{line.TimeS, 7:F2} s {leftM, 6:F0} m  {text}";
        }
    }

    private bool Bears(Diary.Line line)
    {
        bool isOurs =
            line.About.Length == 0
                ? line.IsLasting || cast.Any(truck => truck.EnteredS <= line.TimeS)
                : cast.Overlaps(line.About);
        bool isInTime = line.IsRoutine
            ? line.TimeS >= entryS - RoutineS && line.TimeS <= entryS
            : line.TimeS <= entryS + AfterS;
        return isOurs && isInTime && (line.Bridge ?? bridge.Index) == bridge.Index;
    }
}
