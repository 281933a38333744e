using Headway.Calibration.Fatigue;
using Headway.Calibration.Sites.Effects;
using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites;

/// <summary>The second pass over one direction of a site: its traffic on each span.</summary>
public sealed class DirectionStudy
{
    private const int BatchTrucks = 2048;

    private readonly WhatIf whatIf;
    private readonly Regrouping regrouping;
    private readonly List<SiteTruck> trucks = [],
        platoons = [];

    internal DirectionStudy(Census census, bool showsCompany, IReadOnlyList<double> spansFt, WhatIf whatIf)
    {
        (Census, ShowsCompany, this.whatIf, regrouping) = (census, showsCompany, whatIf, new(whatIf));
        SimulatesLane = !showsCompany || census.Lanes.Length < 2;
        Blocks = new(census.Calendar);
        Spans = [.. spansFt.Select(spanFt => new SpanRun(spanFt, census, Blocks, showsCompany, SimulatesLane))];
    }

    public Census Census { get; }

    /// <summary>Whether the times can show which trucks ran together.</summary>
    public bool ShowsCompany { get; }

    /// <summary>Whether the passing lane is simulated, because it was not recorded or cannot be placed.</summary>
    public bool SimulatesLane { get; }

    public Blocks Blocks { get; }

    public IReadOnlyList<SpanRun> Spans { get; }

    /// <summary>How many trucks the what-if put into platoons.</summary>
    public long Regrouped { get; private set; }

    /// <summary>The share of the driving lane's trucks that follow another; null if the times cannot show it.</summary>
    public double? Following =>
        ShowsCompany ? (double)Census.Presence.Following(Census.Lanes[0]) / Census.InLane(Census.Lanes[0]) : null;

    /// <summary>The share of all trucks that have one beside them; null if the passing lane is simulated.</summary>
    public double? SideBySide => SimulatesLane ? null : (double)Census.Presence.SideBySide / Census.Trucks;

    /// <summary>
    /// The what-if's relative change in the fatigue life of a detail at midspan, whose damage goes by the cube of each range.
    /// It is figured on the census's sample, with trucks and platoons crossing one at a time.
    /// </summary>
    public double LifeChange(double spanFt)
    {
        var row = new AxleRow();
        var draw = new Regrouping(whatIf);
        double Damage(SiteTruck? vehicle) =>
            vehicle == null ? 0 : Cycles.Count(row.Clear().Add(vehicle).MomentHistory(spanFt)).SumOfCubes;
        double before = 0,
            after = 0;
        foreach (SiteTruck truck in Census.Sample)
        {
            double alone = Damage(truck);
            before += alone;
            after += draw.Draws(truck, out SiteTruck? platoon) ? Damage(platoon) : alone;
        }

        return (before / (after + Damage(draw.Rest()))) - 1;
    }

    internal void Add(SiteTruck truck)
    {
        trucks.Add(truck);
        Regrouped += regrouping.Draws(truck, out SiteTruck? platoon) ? 1 : 0;
        AddPlatoon(platoon);
        if (trucks.Count == BatchTrucks)
        {
            RunBatch();
        }
    }

    internal void Finish()
    {
        AddPlatoon(regrouping.Rest());
        RunBatch();
        foreach (SpanRun span in Spans)
        {
            span.Finish();
        }
    }

    private void AddPlatoon(SiteTruck? platoon)
    {
        if (platoon != null)
        {
            platoons.Add(platoon);
        }
    }

    // Each span has its own state and sees the trucks in order, so the number of threads changes nothing.
    private void RunBatch()
    {
        Parallel.ForEach(Spans, span =>
        {
            trucks.ForEach(span.Add);
            platoons.ForEach(span.AddPlatoon);
        });
        trucks.Clear();
        platoons.Clear();
    }
}
