using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Core.Wim;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Gateway.Units;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Roadside;

/// <summary>Runs a <see cref="RoadsideRole"/> on a WIM source and a broker.</summary>
public sealed class RoadsideUnit : IRole, IDisposable
{
    private static readonly TimeSpan RecordingPatience = TimeSpan.FromSeconds(20),
        LivePatience = TimeSpan.FromSeconds(2);

    private readonly BrokerAddress broker;
    private readonly WimSource? wim;
    private readonly Terminal terminal;
    private readonly UnitHost host;
    private readonly RoadsideRole role;

    /// <param name="wim">Stays the caller's to dispose.</param>
    public RoadsideUnit(RoadsideOptions options, BrokerAddress broker, WimSource? wim, Terminal terminal)
    {
        (this.broker, this.wim, this.terminal) = (broker, wim, terminal);
        host = new UnitHost(options, this, broker, wim is { IsRecording: true }, terminal);
        var site = new Site(
            [.. options.Bridges],
            options.WeightSource,
            options.WimDistanceM ?? -1,
            options.WimAt,
            host.Adviser
        );
        role = new RoadsideRole(site, wim?.Tally, host.Adviser, new SenderLimits(), terminal.Note);
        if (host.State.PathOf(WeighingsFile.Name) != null)
        {
            role.Recall(new WeighingsFile(host.State, terminal), UnitHost.NowMs);
        }

        if (host.IsRestart)
        {
            wim?.Resume();
        }
    }

    /// <summary>Completes once the unit hears platoons.</summary>
    public Task Online => host.Link.FirstConnected;

    string IRole.Mode => RoadsideRole.Mode;

    Role IRole.Decisions => role;

    IEnumerable<string> IRole.Subscriptions => RoadsideRole.Subscriptions();

    IReadOnlyList<SourceTally> IRole.Sources => wim == null ? [role.Inbox] : [wim.Tally, role.Inbox];

    /// <summary>Runs until the WIM source ends or the token is cancelled, then delivers what is pending and says goodbye.</summary>
    /// <exception cref="IOException">The source failed, or ended with advisories that no broker took.</exception>
    public Task RunAsync(CancellationToken cancel)
    {
        if (host.Bridges.Count(bridge => bridge.Location == null) is > 0 and int unplaced)
        {
            terminal.Warn(
                $"bridges with no location: {unplaced}. They are advised from WIM records only, not from platoon status"
            );
        }

        if (wim != null && host.Options is RoadsideOptions options)
        {
            WarnOfScalePlace(options);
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
        await foreach ((WimRecord record, long waitedMs, long watchedMs) in Arrivals.Of(wim, cancel))
        {
            host.Decide(nowMs => role.Take(record, waitedMs, watchedMs, nowMs));

            // A live source cannot wait for a broker that is away.
            if (wim.IsRecording || host.Link.IsConnected)
            {
                Require(
                    await host.KeepUpAsync(wim.IsRecording ? RecordingPatience : LivePatience, cancel)
                        || !wim.IsRecording
                );
            }
        }

        Require(await host.Link.DrainAsync(0, RecordingPatience, cancel));
    }

    SignEntry IRole.Tick(long nowMs, bool last) => role.Tick(nowMs, last);

    void IRole.Use(IReadOnlyList<BridgeTable> bridges, long nowMs) => role.Site.Use([.. bridges], nowMs);

    IEnumerable<Message> IRole.Retained()
    {
        // The two must be of one bundle, though an update may come meanwhile.
        (Bundle bundle, IReadOnlyList<BridgeTable> bridges) = (host.Adviser.Bundle, (IReadOnlyList<BridgeTable>)[]);
        host.Decide(_ => (bundle, bridges) = (host.Adviser.Bundle, host.Bridges));
        return bridges.Select(bridge => RoadsideRole.TableOf(bundle, bridge, host.Options.Traffic, host.Options.Unit));
    }

    private void WarnOfScalePlace(RoadsideOptions options)
    {
        if (
            options.WimAt is Location at
            && !host.Bridges.Any(bridge => Site.IsServed(bridge, options.WimDistanceM ?? -1, at))
        )
        {
            terminal.Warn(
                "--wim-at is over 20 km from every bridge, so no weighed group is advised. Check it: the latitude comes first"
            );
        }
        else if (options is { WimAt: null, WimDistanceM: null } && !wim!.IsRecording)
        {
            terminal.Note(
                "the WIM site's place is not known, so a weighing may be taken for any platoon on the approach; give --wim-at"
            );
        }
    }

    private void Require(bool delivered)
    {
        if (!delivered)
        {
            throw new IOException(
                $"no broker answered at {broker} for {RecordingPatience.TotalSeconds} s, so advisories were not delivered"
            );
        }
    }
}
