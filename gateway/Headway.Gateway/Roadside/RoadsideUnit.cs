using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Core.Wim;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Gateway.Units;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Roadside;

/// <summary>A unit beside the road: it hears platoons and a WIM site.</summary>
public sealed class RoadsideUnit : IRole, IDisposable
{
    private static readonly TimeSpan RecordingPatience = TimeSpan.FromSeconds(20), LivePatience = TimeSpan.FromSeconds(2);

    private readonly BrokerAddress broker;
    private readonly WimSource? wim;
    private readonly Terminal terminal;
    private readonly PlatoonInbox inbox;
    private readonly UnitHost host;
    private readonly Site site;

    /// <param name="wim">Stays the caller's to dispose.</param>
    public RoadsideUnit(RoadsideOptions options, BrokerAddress broker, WimSource? wim, Terminal terminal)
    {
        (this.broker, this.wim, this.terminal, inbox) = (broker, wim, terminal, new PlatoonInbox(terminal));
        host = new UnitHost(options, this, broker, wim is { IsRecording: true }, terminal);
        site = new Site([.. options.Bridges], options.WeightSource, options.WimDistanceM ?? -1, host.Adviser);
    }

    /// <summary>Completes once the unit hears platoons.</summary>
    public Task Online => host.Link.FirstConnected;

    string IRole.Mode => "roadside";

    IEnumerable<string> IRole.Subscriptions => [Topics.PlatoonStatus("+"), Topics.Ack("+", "+")];

    IReadOnlyList<Tally> IRole.Sources => wim == null ? [inbox.Tally] : [wim.Tally, inbox.Tally];

    /// <summary>Runs until the WIM source ends or the token is cancelled, then delivers what is pending and says goodbye.</summary>
    /// <exception cref="IOException">The source failed, or ended with advisories that no broker took.</exception>
    public Task RunAsync(CancellationToken cancel)
    {
        if (host.Bridges.Count(bridge => bridge.Location == null) is > 0 and int unplaced)
        {
            terminal.Warn($"bridges with no location: {unplaced}. They are advised from WIM records only, not from platoon status");
        }

        return host.RunAsync(cancel);
    }

    public void Dispose() => host.Dispose();

    async Task IRole.ReadAsync(CancellationToken cancel)
    {
        if (wim == null)
        {
            await Task.Delay(Timeout.Infinite, cancel);
            return;
        }

        Require(!wim.IsRecording || await host.MeetBrokerAsync(RecordingPatience, cancel));
        await foreach (WimRecord record in wim.ReadAsync(cancel))
        {
            host.Decide(nowMs => site.Take(record, nowMs, wim.BackAtMs));

            // A live source cannot wait for a broker that is away.
            if (wim.IsRecording || host.Link.IsConnected)
            {
                Require(await host.KeepUpAsync(wim.IsRecording ? RecordingPatience : LivePatience, cancel) || !wim.IsRecording);
            }
        }

        Require(await host.Link.DrainAsync(0, RecordingPatience, cancel));
    }

    void IRole.Receive(string topic, byte[] payload, long nowMs) =>
        inbox.Take(topic, payload, nowMs, status => site.Take(status, nowMs), (platoon, bridge) => site.Acknowledge(platoon, bridge, payload, nowMs));

    SignEntry IRole.Tick(long nowMs, bool last)
    {
        site.Tick(nowMs, last);

        // While the scale is down, the trucks at the sign may not be those that it speaks of.
        SignEntry? strictest = host.Adviser.Sign.Strictest(nowMs);
        return wim?.Tally.State is SourceState.Down or SourceState.Connecting && strictest?.Answer.Verdict != Verdict.Stop ? SignEntry.Unknown("the WIM source is down")
            : strictest ?? SignEntry.Unknown("no live advisory");
    }

    void IRole.Use(IReadOnlyList<BridgeTable> bridges, long nowMs) => site.Use([.. bridges], nowMs);

    IEnumerable<Outgoing> IRole.Retained()
    {
        // The two must be of one bundle, though an update may come meanwhile.
        (Bundle bundle, IReadOnlyList<BridgeTable> bridges) = (host.Adviser.Bundle, (IReadOnlyList<BridgeTable>)[]);
        host.Decide(_ => (bundle, bridges) = (host.Adviser.Bundle, host.Bridges));
        return bridges.Select(bridge => new Outgoing(Topics.BridgeTable(bridge.Id), TableMessage.Write(bundle, bridge, host.Options.Traffic), Retain: true));
    }

    private void Require(bool delivered)
    {
        if (!delivered)
        {
            throw new IOException($"no broker answered at {broker} for {RecordingPatience.TotalSeconds} s, so advisories were not delivered");
        }
    }
}
