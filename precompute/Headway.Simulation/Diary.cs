using Headway.Simulation.World;

namespace Headway.Simulation;

/// <summary>All that happened in an episode, in words, from which a story takes what bears on one crossing.</summary>
internal sealed class Diary(Agenda agenda)
{
    public List<Line> Lines { get; } = [];

    /// <param name="about">The trucks that it concerns; none if it concerns everyone.</param>
    public void Note(string text, params Vehicle[] about) => Lines.Add(new(agenda.NowS, text, about));

    /// <summary>Notes something that concerns everyone, even those who come long after.</summary>
    public void NoteLasting(string text) => Lines.Add(new(agenda.NowS, text, []) { IsLasting = true });

    /// <summary>Notes one of the things that happen every second, of which a story shows only the last few.</summary>
    public void NoteRoutine(string text, Vehicle[] about) =>
        Lines.Add(new(agenda.NowS, text, about) { IsRoutine = true });

    /// <summary>Notes something that bears on one bridge alone.</summary>
    public void NoteAt(int bridge, string text, Vehicle[] about) =>
        Lines.Add(new(agenda.NowS, text, about) { Bridge = bridge });

    public sealed record Line(double TimeS, string Text, Vehicle[] About)
    {
        public bool IsRoutine { get; init; }

        public bool IsLasting { get; init; }

        public int? Bridge { get; init; }
    }
}
