using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Gateway.Units;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Onboard;

/// <summary>Runs an <see cref="OnboardRole"/> on a receiver, a bus and a broker.</summary>
internal sealed class OnboardUnit : IRole, IDisposable
{
    private static readonly TimeSpan BrokerPatience = TimeSpan.FromSeconds(3);

    private readonly Crew crew;
    private readonly GpsSource gps;
    private readonly CanSource? can;
    private readonly AdviceLog advice;
    private readonly UnitHost host;
    private readonly OnboardRole role;

    public OnboardUnit(
        UnitOptions options,
        BrokerAddress broker,
        Crew crew,
        GpsSource gps,
        CanSource? can,
        AdviceLog advice,
        Terminal terminal
    )
    {
        (this.crew, this.gps, this.can, this.advice) = (crew, gps, can, advice);
        host = new UnitHost(options, this, broker, gps.IsRecording, terminal);
        role = new OnboardRole(
            crew,
            new BridgeIndex(options.Bridges),
            host.Adviser,
            host.Link,
            new SenderLimits(),
            terminal.Note
        );
    }

    public string Mode => OnboardRole.Mode;

    public Role Decisions => role;

    public IEnumerable<string> Subscriptions => OnboardRole.Subscriptions(crew);

    public IReadOnlyList<SourceTally> Sources =>
        can == null ? [gps.Tally, role.Inbox] : [gps.Tally, can.Tally, role.Inbox];

    public Task RunAsync(CancellationToken cancel) => host.RunAsync(cancel);

    public async Task ReadAsync(CancellationToken cancel)
    {
        // A log of the bus has no times that fit the receiver's, so it is read whole before the drive.
        Task weighing = can == null ? Task.CompletedTask : WeighAsync(can, cancel);
        if (can is { IsRecording: true })
        {
            await weighing;
        }

        // The drive goes on whether or not a broker answers.
        if (gps.IsRecording)
        {
            await host.MeetBrokerAsync(BrokerPatience, cancel);
        }

        await foreach (Fix fix in gps.ReadAsync(null, cancel))
        {
            if (weighing.IsFaulted)
            {
                await weighing;
            }

            host.Decide(nowMs => Take(fix, nowMs));
            if (gps.IsRecording && host.Link.IsConnected)
            {
                await host.KeepUpAsync(BrokerPatience, cancel);
            }
        }

        if (gps.IsRecording && !gps.HasHeardReceiver)
        {
            throw new BadInputException($"{gps.Tally.Name}: expected NMEA sentences or gpsd reports, found none");
        }

        await host.Link.DrainAsync(0, BrokerPatience, cancel);
    }

    public SignEntry Tick(long nowMs, bool last) => advice.Show(role.Tick(nowMs, last), nowMs);

    public void Use(IReadOnlyList<BridgeTable> bridges, long nowMs) =>
        role.Journey.Use(new BridgeIndex(bridges), nowMs);

    public IEnumerable<Message> Retained() => [];

    public void Dispose() => host.Dispose();

    private void Take(Fix fix, long nowMs)
    {
        role.Take(fix, nowMs);
        advice.Show(role.Journey.Showing(nowMs), nowMs);
    }

    private async Task WeighAsync(CanSource bus, CancellationToken cancel)
    {
        bool weighed = false;
        await foreach (CanFrame frame in bus.ReadAsync(null, cancel))
        {
            if (frame.Pgn is AxleScale.AxlePgn or AxleScale.GrossPgn)
            {
                host.Decide(nowMs => weighed |= crew.Scale!.Take(frame, nowMs));
            }
        }

        if (!weighed)
        {
            bus.Tally.Notice(
                "it held no weight, since a truck sends those only on request. The platoon file's weights stand, as declared"
            );
        }
    }
}
