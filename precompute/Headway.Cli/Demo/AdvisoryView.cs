using System.Text.Json.Nodes;
using Headway.Cli.Commands;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Cli.Demo;

/// <summary>Prints each advisory in words. It knows only what the messages say.</summary>
internal sealed class AdvisoryView(TextWriter output)
{
    private readonly SortedDictionary<string, string[]> notChecked = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, string> lines = new(StringComparer.Ordinal);
    private readonly Lock printing = new();
    private TaskCompletionSource? shown;
    private int awaited;

    /// <summary>Prints a heading. The task completes once so many advisories have been shown under it.</summary>
    public Task Expect(string heading, int advisories)
    {
        lock (printing)
        {
            output.WriteLine($"\n{heading}");
            lines.Clear();
            (awaited, shown) = (advisories, new(TaskCreationOptions.RunContinuationsAsynchronously));
            return shown.Task;
        }
    }

    /// <summary>Prints the key to the verdicts, and what the advisories said was not checked.</summary>
    public void Close()
    {
        lock (printing)
        {
            output.WriteLine(
                """

                proceed   keep the headway, which is 50 ft or less
                separate  keep the headway, which is over 50 ft
                stop      one truck alone is too heavy: it needs the owner's permit
                unknown   no trusted answer: do not cross as a platoon

                """
            );
            IEnumerable<string> everywhere = notChecked
                .Values.SelectMany(items => items)
                .Distinct()
                .Where(item => notChecked.Values.All(items => items.Contains(item)));
            output.WriteParagraph(
                $"Not checked on any of these bridges: {string.Join("; ", everywhere)}. Each advisory lists all that its bridge leaves out."
            );
        }
    }

    /// <summary>The units answer in any order, so their lines wait until all have.</summary>
    public void Take(JsonNode advisory)
    {
        string? governs = (string?)advisory["governs"],
            reason = (string?)advisory["reason"];
        string why = (double?)advisory["headway_m"] switch
        {
            <= 1.6 => "keep  1.6 m (  5.3 ft): the bridge can carry them at any gap",
            double metres =>
                $"keep {metres, 4:0.0} m ({HeadwayText.Feet((int)Math.Round(10 * metres)), 5} ft): {reason ?? $"limited by {InWords(governs!)}"}",
            null => reason!,
        };
        lock (printing)
        {
            lines[(string)advisory["bridge"]!] = Terminal.Printable(
                $"  {(string?)advisory["bridge"]}  {(string?)advisory["verdict"], -9} {why}"
            );
            notChecked[(string)advisory["bridge"]!] = [.. advisory["unchecked"]!.AsArray().GetValues<string>()];
            if (lines.Count == awaited)
            {
                output.WriteLine(string.Join(output.NewLine, lines.Values));
                awaited = 0;
                shown?.SetResult();
            }
        }
    }

    private static string InWords(string governs) =>
        governs.Split(' ', 2) switch
        {
            ["strength-i", _] => $"girder strength ({governs})",
            ["service-ii", _] => $"yield of the steel ({governs})",
            ["service-iii", _] => $"tension in the concrete ({governs})",
            ["service-i", _] => $"stress in the strands ({governs})",
            _ => governs,
        };
}
