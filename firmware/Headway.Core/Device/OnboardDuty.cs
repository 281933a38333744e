using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;

namespace Headway.Core.Device;

internal sealed class OnboardDuty : Duty
{
    private readonly Crew crew;
    private readonly Board board;
    private readonly IOutbox outbox;
    private readonly PortReader receiver;
    private readonly PortReader? bus;
    private readonly GpsReader gps;
    private readonly int canAddress;
    private OnboardRole? role;
    private long askAtMs;

    public OnboardDuty(DeviceSettings settings, Board board, IOutbox outbox)
    {
        crew = settings.Crew!;
        this.board = board;
        this.outbox = outbox;
        receiver = Reader("gps", "fixes", board.SourcePort, settings.Source!, board);
        gps = new GpsReader(receiver.Tally);
        bus = settings.Can == null ? null : Reader("can", "frames", board.CanPort, settings.Can, board, Slcan.Open());
        canAddress = settings.CanAddress;
    }

    public override Role? Role => role;

    public override SourceTally[] Sources =>
        bus == null ? new[] { receiver.Tally } : new[] { receiver.Tally, bus.Tally };

    public override void Use(Adviser adviser, BridgeTable[] bridges, long nowMs)
    {
        role?.Journey.Use(new BridgeList(bridges), nowMs);
        role ??= new OnboardRole(crew, new BridgeList(bridges), adviser, outbox, null, board.Note);
    }

    public override bool Poll(long nowMs)
    {
        bool weighed = bus != null && Weigh(bus, nowMs);
        if (receiver.ReadLine() is not byte[] line)
        {
            return weighed;
        }

        foreach (Fix fix in gps.Read(line, receiver.LineNumber))
        {
            role?.Take(fix, nowMs);
        }

        return true;
    }

    private bool Weigh(PortReader adapter, long nowMs)
    {
        byte[]? line = adapter.ReadLine();
        if (line != null && Slcan.Parse(line) is CanFrame frame)
        {
            adapter.Tally.Accept();
            crew.Scale!.Take(frame, nowMs);
        }

        if (board.Clock.UptimeMs >= askAtMs)
        {
            // An adapter that lost its power has forgotten that it was opened.
            askAtMs = board.Clock.UptimeMs + AxleScale.AskEveryMs;
            if (adapter.Tally.Health == SourceHealth.Silent)
            {
                adapter.Write(Slcan.Open());
            }

            adapter.Write(Slcan.Write(CanFrame.Request(AxleScale.AxlePgn, canAddress)));
            adapter.Write(Slcan.Write(CanFrame.Request(AxleScale.GrossPgn, canAddress)));
        }

        return line != null;
    }
}
