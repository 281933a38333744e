using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Cli.Commands;

/// <summary>What a reader must be told beside any result.</summary>
internal static class Caveats
{
    private const int MostNamed = 12;

    /// <summary>A few bridges by their ids, and many by their number.</summary>
    public static string Name(IReadOnlyList<string> bridges) =>
        bridges.Count <= MostNamed ? string.Join(", ", bridges) : $"{bridges.Count} bridges, such as {bridges[0]}";

    public static void Warn(Terminal terminal, CalibratedBridge bridge) =>
        Warn(terminal, bridge.Bridge.Id, bridge.Warnings);

    public static void Warn(Terminal terminal, string bridge, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings.Distinct())
        {
            terminal.Warn($"{bridge}: {warning}");
        }
    }

    /// <summary>Ends a text result with what was not checked, and the notice. CSV and JSON carry the first as a column.</summary>
    public static void Close(
        Terminal terminal,
        OutputFormat format,
        IEnumerable<(string Bridge, IReadOnlyList<string> Unchecked)> bridges
    )
    {
        if (format == OutputFormat.Text)
        {
            terminal.Out.WriteLine();
            foreach (
                var alike in bridges.GroupBy(bridge => string.Join("; ", bridge.Unchecked), bridge => bridge.Bridge)
            )
            {
                terminal.Out.WriteParagraph($"Not checked on {Name([.. alike])}: {alike.Key}.");
            }

            terminal.Out.WriteParagraph(Words.Notice);
        }
    }
}
