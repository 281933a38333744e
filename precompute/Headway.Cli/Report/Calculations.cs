using Headway.Calibration.Workings;
using Headway.Cli.Pages;

namespace Headway.Cli.Report;

/// <summary>The worksheets of a whole report. One that several results share is kept once, under a label such as C2.</summary>
internal sealed class Calculations
{
    // In the order of the topics.
    private static readonly string[] Letters = ["I", "S", "D", "L", "P", "C", "R", "A", "F", "Q"];

    private readonly List<Entry> entries = [];

    /// <summary>Takes in the sheets behind one result, and returns them as they are labelled here.</summary>
    public IReadOnlyList<Entry> Add(Workbook book)
    {
        Entry[] added = [.. book.Sheets.Where(sheet => sheet.Steps.Count > 0).Select(Merge)];
        for (int i = 0; i < added.Length; i++)
        {
            // A sheet needs no more than what came before it in every result that it is part of.
            added[i].Uses = [.. added[i].Uses?.Intersect(added[..i]) ?? added[..i]];
        }

        return added;
    }

    public bool Has(Topic topic) => entries.Any(entry => entry.Sheet.Topic == topic);

    public void Write(Page page, Topic topic)
    {
        foreach (Entry entry in entries.Where(entry => entry.Sheet.Topic == topic))
        {
            page.Add(
                WorksheetView.Draw(
                    entry.Sheet,
                    entry.Label,
                    topic >= Topic.Losses && entry.Uses is [_, ..] ? Links(entry.Uses) : null
                )
            );
        }
    }

    public static Html Links(IEnumerable<Entry> some) =>
        Html.Join(
            some.OrderBy(entry => (entry.Sheet.Topic, entry.Label.Length))
                .ThenBy(entry => entry.Label, StringComparer.Ordinal)
                .Select(entry => Html.Of($"<a href=\"#{entry.Label}\">{entry.Label}</a>")),
            ", "
        );

    // Two sheets of one title differ where a section changes, for then each side is checked.
    private static bool Agree(Worksheet first, Worksheet second) =>
        second.Steps.All(step =>
            first.Steps.Contains(step)
            || !first.Steps.Any(other => (other.Symbol, other.Meaning) == (step.Symbol, step.Meaning))
        );

    private Entry Merge(Worksheet sheet)
    {
        Entry? known = entries.Find(entry =>
            (entry.Sheet.Topic, entry.Sheet.Title) == (sheet.Topic, sheet.Title) && Agree(entry.Sheet, sheet)
        );
        if (known == null)
        {
            entries.Add(
                new(sheet, $"{Letters[(int)sheet.Topic]}{1 + entries.Count(entry => entry.Sheet.Topic == sheet.Topic)}")
            );
            return entries[^1];
        }

        foreach (Step step in sheet.Steps)
        {
            known.Sheet.Add(step);
        }

        return known;
    }

    public sealed class Entry(Worksheet sheet, string label)
    {
        public Worksheet Sheet => sheet;

        public string Label => label;

        public Entry[]? Uses { get; set; }
    }
}
