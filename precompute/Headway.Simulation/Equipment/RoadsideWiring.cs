using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Core.Wim;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>
/// One run of a roadside unit, from its start to a power cut: Core's own code, wired as the gateway wires it.
/// No other part of the simulator touches that code.
/// </summary>
internal sealed class RoadsideWiring : IPublisher
{
    private const int BootMs = 20_000;
    private const double QuietS = 5;

    private readonly UnitSetup setup;
    private readonly IUnitOutput output;
    private readonly double startedS;
    private readonly BundleClock bundleClock;
    private readonly SequenceStore sequence;
    private readonly Adviser adviser;
    private readonly RoadsideRole role;
    private readonly SourceTally? wim;
    private readonly WimReader? reader;
    private bool wasLost;
    private long backAtUptimeMs = int.MinValue;
    private long lines;
    private double heardS;

    public RoadsideWiring(UnitSetup setup, Bundle bundle, IUnitOutput output)
    {
        (this.setup, this.output, startedS) = (setup, output, setup.NowS);
        bundleClock = new BundleClock(setup.Store);
        sequence = new SequenceStore(setup.Store, NowMs);
        adviser = new Adviser(setup.Id, bundle, setup.Traffic, sequence.First, this);
        adviser.ReachedMs = bundleClock.Advance(bundle, NowMs, UptimeMs);
        wim = setup.HasScale ? new SourceTally("wim", "wim", "records", output.Log) : null;
        wim?.Change(SourceHealth.Connecting);
        reader = wim == null ? null : new WimReader(new WimDetector("mon"), wim);
        Location? scaleAt = setup.ScaleAt is Pose at ? Location.At((int)(at.Lat * 1e7), (int)(at.Lon * 1e7)) : null;
        var site = new Site(bundle.Bridges, UnitSetup.ScaleKind, setup.ScaleDistanceM ?? -1, scaleAt, adviser);
        role = new RoadsideRole(site, wim, adviser, null, output.Log);
        role.Recall(setup.Store, NowMs);
        wasLost = sequence.WasStored;
    }

    private long NowMs => setup.Clock.ReadMs(setup.NowS);

    private long UptimeMs => BootMs + (long)((setup.NowS - startedS) * 1000);

    public void Receive(string topic, byte[] payload)
    {
        role.KeepTime(NowMs, UptimeMs);
        role.Receive(topic, payload, NowMs);
    }

    public void ReadScale(byte[] line)
    {
        wim!.Change(SourceHealth.Ok);
        long waitedMs = (long)((setup.NowS - heardS) * 1000);
        heardS = setup.NowS;
        if (reader!.Read(line, ++lines, mayBeTorn: false) is WimRecord record)
        {
            role.KeepTime(NowMs, UptimeMs);
            role.Take(record, waitedMs, UptimeMs - backAtUptimeMs, NowMs);
        }
    }

    public void ScaleLinkUp()
    {
        wim?.Change(SourceHealth.Ok);
        heardS = setup.NowS;
        if (wasLost)
        {
            backAtUptimeMs = UptimeMs;
            reader?.Interrupt();
        }
    }

    public void ScaleLinkDown()
    {
        wim?.Change(SourceHealth.Down, "the link is lost");
        wasLost = true;
    }

    public void Tick()
    {
        if (wim?.Health == SourceHealth.Ok && setup.NowS - heardS >= QuietS)
        {
            wim.Change(SourceHealth.Silent);
        }

        adviser.ReachedMs = bundleClock.Advance(adviser.Bundle, NowMs, UptimeMs);
        role.KeepTime(NowMs, UptimeMs);
        role.Tick(NowMs, last: false);
    }

    public void Update(Bundle bundle)
    {
        adviser.Bundle = bundle;
        adviser.ReachedMs = bundleClock.Advance(bundle, NowMs, UptimeMs);
        role.KeepTime(NowMs, UptimeMs);
        role.Site.Use(bundle.Bridges, NowMs);
    }

    void IPublisher.Publish(Advisory advisory)
    {
        sequence.Use(advisory.Seq);
        output.Advise(advisory.Topic, advisory.Payload);
    }

    void IPublisher.Repeat(Advisory advisory) => output.Advise(advisory.Topic, advisory.Payload);

    void IPublisher.Raise(Alarm alarm) => output.Raise(alarm);

    void IPublisher.Record(Crossing crossing) { }
}
