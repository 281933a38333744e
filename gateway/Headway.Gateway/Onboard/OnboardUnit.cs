using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Onboard;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Gateway.Units;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Onboard;

/// <summary>A unit in the cab. It advises from its own position and bundle, so a broker only adds to what it knows.</summary>
internal sealed class OnboardUnit : IRole, IDisposable
{
    // A status is worth nothing once it is stale, so it does not wait in the queue for longer.
    private const int StatusLifeMs = PlatoonStatus.StaleMs;
    private static readonly TimeSpan BrokerPatience = TimeSpan.FromSeconds(3);

    private readonly Crew crew;
    private readonly GpsSource gps;
    private readonly CanSource? can;
    private readonly AdviceLog advice;
    private readonly PlatoonInbox inbox;
    private readonly UnitHost host;
    private readonly Journey journey;

    public OnboardUnit(UnitOptions options, BrokerAddress broker, Crew crew, GpsSource gps, CanSource? can, AdviceLog advice, Terminal terminal)
    {
        (this.crew, this.gps, this.can, this.advice, inbox) = (crew, gps, can, advice, new PlatoonInbox(terminal));
        host = new UnitHost(options, this, broker, gps.IsRecording, terminal);
        journey = new Journey(crew, new BridgeIndex(options.Bridges), host.Adviser);
    }

    public string Mode => "onboard";

    public IEnumerable<string> Subscriptions => crew.Others().Select(Topics.PlatoonStatus).Append(Topics.Advisory(crew.Lead ?? crew.Id, "+"));

    public IReadOnlyList<Tally> Sources => can == null ? [gps.Tally, inbox.Tally] : [gps.Tally, can.Tally, inbox.Tally];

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

    public void Receive(string topic, byte[] payload, long nowMs) => inbox.Take(topic, payload, nowMs, crew.Take, (_, bridge) =>
    {
        var heard = new HeardAdvisory(bridge, payload, nowMs);
        if (heard.Unit != host.Options.Unit && heard.Entry.ExpiresMs > nowMs)
        {
            journey.Hear(heard);
            if (crew.Lead == null)
            {
                host.Link.Send(new Outgoing(Topics.Ack(crew.Id, bridge), heard.Ack(), ExpiresMs: heard.Entry.ExpiresMs));
            }
        }
    });

    public SignEntry Tick(long nowMs, bool last)
    {
        journey.Tick(nowMs);
        return advice.Show(journey.Showing(nowMs), nowMs);
    }

    public void Use(IReadOnlyList<BridgeTable> bridges, long nowMs) => journey.Use(new BridgeIndex(bridges), nowMs);

    public IEnumerable<Outgoing> Retained() => [];

    public void Dispose() => host.Dispose();

    private void Take(Fix fix, long nowMs)
    {
        if (journey.Take(fix, nowMs) && host.Link.IsConnected)
        {
            host.Link.Send(new Outgoing(Topics.PlatoonStatus(crew.Id), journey.Status(nowMs), AtLeastOnce: false, ExpiresMs: nowMs + StatusLifeMs));
        }

        advice.Show(journey.Showing(nowMs), nowMs);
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
            bus.Tally.Notice("it held no weight, since a truck sends those only on request. The platoon file's weights stand, as declared");
        }
    }
}
