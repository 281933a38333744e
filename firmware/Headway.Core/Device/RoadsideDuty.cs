using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Core.Wim;

namespace Headway.Core.Device;

internal sealed class RoadsideDuty : Duty
{
    private readonly DeviceSettings settings;
    private readonly Board board;
    private readonly PortReader? port;
    private readonly WimReader? wim;
    private RoadsideRole? role;
    private long startedMs;
    private int gaps,
        losses;

    public RoadsideDuty(DeviceSettings settings, Board board)
    {
        this.settings = settings;
        this.board = board;
        if (settings.Source != null)
        {
            port = Reader("wim", "records", board.SourcePort, settings.Source, board);
            wim = new WimReader(
                settings.WimLayout == null ? new WimDetector(settings.WimFormat) : new WimDetector(settings.WimLayout),
                port.Tally
            );
        }
    }

    public override Role? Role => role;

    public override SourceTally[] Sources => port == null ? new SourceTally[0] : new[] { port.Tally };

    public override void Use(Adviser adviser, BridgeTable[] bridges, long nowMs)
    {
        if (role != null)
        {
            role.Site.Use(bridges, nowMs);
            return;
        }

        role = new RoadsideRole(
            new Site(bridges, settings.WeightSource, settings.WimDistanceM, adviser),
            port?.Tally,
            adviser,
            null,
            board.Note
        );
        startedMs = board.Clock.UptimeMs;
    }

    public override bool Poll(long nowMs)
    {
        if (port == null)
        {
            return false;
        }

        // What was lost may be the next truck of a group that has been cleared, so it counts as a record that cannot be read.
        byte[]? line = port.ReadLine();
        if (losses != port.Losses)
        {
            losses = port.Losses;
            role?.Site.Take(new WimRecord { Flag = "lost", MayBeTruck = true }, nowMs);
        }

        if (line == null)
        {
            return false;
        }

        if (gaps != port.Gaps)
        {
            gaps = port.Gaps;
            wim!.Interrupt();
        }

        // A watchdog may have restarted the unit in the middle of a group, so the first trucks may follow some that were missed.
        if (wim!.Read(line, port.LineNumber, false) is WimRecord record && role != null)
        {
            long watchedMs = board.Clock.UptimeMs - (port.WholeSinceMs > startedMs ? port.WholeSinceMs : startedMs);
            role.Site.Take(record, nowMs, nowMs - watchedMs);
        }

        return true;
    }
}
