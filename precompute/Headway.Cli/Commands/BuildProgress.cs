using Headway.Calibration.Bridges;
using Headway.Core.Advice;
using Headway.Hosting.Commands;

namespace Headway.Cli.Commands;

/// <summary>Tells of a build's progress: a line for each bridge that has its own analysis or spans, and few for the many rows.</summary>
internal sealed class BuildProgress(Terminal terminal, int bridgeCount)
{
    // Up to this many bridges, each gets a line.
    private const int MostListed = 20;
    private const int RowLines = 20;

    private readonly List<(string Bridge, string Warning)> heldBack = [];
    private int started;

    /// <summary>Whether to say so of a bridge that has no location.</summary>
    public bool NeedsLocations { get; init; } = true;

    /// <param name="isRow">Whether it comes from an inventory or a ratings sheet, whose summary speaks for it.</param>
    /// <param name="isUnchanged">Whether its tables are taken from an earlier build.</param>
    public void Starting(Bridge bridge, bool isRow, bool isUnchanged)
    {
        started++;
        bool isUnplaced = NeedsLocations && bridge.Location == null;
        bool isOneOfMany = isRow || (bridgeCount > MostListed && bridge.Girder.Basis == Basis.Screening);
        if (!isOneOfMany)
        {
            string unplaced = isUnplaced ? " (no [location]: no unit will find it by position)" : "";
            terminal.Note($"[{started}/{bridgeCount}] {bridge.Id}{(isUnchanged ? ", unchanged" : "")}{unplaced}");
            Caveats.Warn(terminal, bridge.Id, bridge.Warnings);
            return;
        }

        if (started == 1 || started * RowLines / bridgeCount > (started - 1) * RowLines / bridgeCount)
        {
            terminal.Note($"[{started}/{bridgeCount}] {bridge.Id}");
        }

        if (!isRow)
        {
            string[] unplaced = isUnplaced ? ["no [location]: no unit will find it by position"] : [];
            heldBack.AddRange(bridge.Warnings.Concat(unplaced).Select(warning => (bridge.Id, warning)));
        }
    }

    /// <summary>Gives each warning of the many screened files once.</summary>
    public void Finish()
    {
        foreach (IGrouping<string, string> alike in heldBack.GroupBy(each => each.Warning, each => each.Bridge))
        {
            terminal.Warn($"{Caveats.Name([.. alike])}: {alike.Key}");
        }
    }
}
