using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Tracking;
using Headway.Core.Units;
using Headway.Core.Wim;

namespace Headway.Core.Device;

internal sealed class RoadsideDuty : Duty
{
    private readonly DeviceSettings settings;
    private readonly IMemory memory;
    private readonly Board board;
    private readonly PortReader? port;
    private readonly WimReader? wim;
    private RoadsideRole? role;
    private long startedMs;
    private long readyAtMs;
    private int gaps,
        losses;

    public RoadsideDuty(DeviceSettings settings, Board board, IMemory memory)
    {
        this.memory = memory;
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
            new Site(bridges, settings.WeightSource, settings.WimDistanceM, settings.WimAt, adviser),
            port?.Tally,
            adviser,
            null,
            board.Note
        );
        role.Recall(memory, nowMs);
        startedMs = readyAtMs = board.Clock.UptimeMs;
    }

    public override bool Poll(long nowMs)
    {
        if (port == null)
        {
            return false;
        }

        byte[]? line = port.ReadLine();
        if (losses != port.Losses)
        {
            losses = port.Losses;
            role?.LoseRecords(nowMs);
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
            role.Take(record, board.Clock.UptimeMs - readyAtMs, watchedMs, nowMs);
            readyAtMs = board.Clock.UptimeMs;
        }

        return true;
    }
}
