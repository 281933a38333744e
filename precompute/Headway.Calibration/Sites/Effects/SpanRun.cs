using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Sites.Records;
using Headway.Structures;

namespace Headway.Calibration.Sites.Effects;

/// <summary>Runs the traffic of one direction over one span: as recorded, and with a share of it in platoons.</summary>
public sealed class SpanRun
{
    private static readonly SiteEffect[] All = Enum.GetValues<SiteEffect>();

    private readonly Blocks blocks;
    private readonly bool showsCompany;
    private readonly AxleRow row = new();
    private readonly Company company;
    private readonly PassingLane? passingLane;
    private readonly Extremes[] oneLane,
        twoLanes,
        platoons;
    private readonly Spectrum[] beside = [.. All.Select(_ => new Spectrum())];
    private (int Day, int Index) block = (int.MinValue, -1);

    /// <param name="showsCompany">Whether the times can place trucks against each other. If not, each crosses alone.</param>
    /// <param name="simulatesLane">Whether the passing lane is made up.</param>
    internal SpanRun(double spanFt, Census census, Blocks blocks, bool showsCompany, bool simulatesLane)
    {
        (SpanFt, this.blocks, this.showsCompany) = (spanFt, blocks, showsCompany);
        double days = census.Calendar.RecordingDays;
        Extremes[] Each() => [.. All.Select(_ => new Extremes(blocks, days))];
        (oneLane, twoLanes, platoons) = (Each(), Each(), Each());
        Hl93 = Peaks.Of(effect => LineOf(effect, spanFt).Hl93Effect / Loads.Hl93.Impact);
        Factors = new(spanFt, blocks);
        passingLane = simulatesLane ? new(spanFt, census.DrivingLaneAdtt) : null;
        company = new(spanFt, Record);
    }

    public double SpanFt { get; }

    /// <summary>What the ratios are to: one lane of HL-93 with its impact, over 1.33. So both loads have the same impact on their axles.</summary>
    public Peaks Hl93 { get; }

    public RelativeCalibration Factors { get; }

    public static LoadEffect LineOf(SiteEffect effect, double spanFt) =>
        effect switch
        {
            SiteEffect.Moment => new(Beam.FromSpans([spanFt]), new Section(0, 0.5), EffectKind.PositiveMoment),
            SiteEffect.Shear => new(Beam.FromSpans([spanFt]), new Section(0, 0), EffectKind.PositiveShear),
            _ => new(Beam.FromSpans([spanFt, spanFt]), new Section(0, 1), EffectKind.NegativeMoment),
        };

    /// <summary>An event for each truck, with its company in its own lane.</summary>
    public Extremes OneLane(SiteEffect effect) => oneLane[(int)effect];

    /// <summary>An event for each truck that shares the span with one in another lane: the sum of the lanes.</summary>
    public Extremes TwoLanes(SiteEffect effect) => twoLanes[(int)effect];

    /// <summary>The five-year maximum on one lane, from which the Strength I factor follows; null with too few trucks.</summary>
    public double? AsRecorded(SiteEffect effect) => Extremes.OfAll([oneLane[(int)effect]]);

    /// <summary>
    /// The same in the what-if. The platoons come on top of the recorded events, whose tail stays as it is: a truck does no less in a platoon
    /// than alone, and a line fitted again to fewer trucks would move by more than most platoons add.
    /// </summary>
    public double? WithPlatoons(SiteEffect effect) => Extremes.OfAll([oneLane[(int)effect], platoons[(int)effect]]);

    /// <summary>The next lane, from the one-lane events and the trucks that were set aside; null if they are too few.</summary>
    public SiteSpan? Adjacent()
    {
        static AdjacentTraffic[] Ladder(Spectrum spectrum, UpperTail tail) =>
            [.. SiteSpan.Meetings.Select(trucks => spectrum.HeaviestOf(tail, trucks))];
        return beside[0].Events < Spectrum.LeastEvents
            ? null
            : new(SpanFt, [.. beside.Select(spectrum => Ladder(spectrum, spectrum.Tail!.Value))]);
    }

    internal void Add(SiteTruck truck)
    {
        Peaks alone = row.Clear().Add(truck).PeaksOn(SpanFt);
        if (truck.IsSetAside)
        {
            AddBeside(alone);
        }
        else if (showsCompany && !truck.IsHourOnly)
        {
            company.Add(truck, alone);
        }
        else
        {
            Record(new(truck, alone, new(alone, alone), null));
        }
    }

    internal void AddPlatoon(SiteTruck platoon) => Add(platoons, platoon, row.Clear().Add(platoon).PeaksOn(SpanFt));

    internal void Finish() => company.Finish();

    private void Record(Crossing crossing)
    {
        Add(oneLane, crossing.Leader, crossing.OwnLane.Together);
        AddBeside(crossing.OwnLane.Together);
        Factors.Add(BlockOf(crossing.Leader), lanes: 1, crossing.OwnLane);
        if ((passingLane == null ? crossing.AllLanes : passingLane.Beside(crossing)) is Load abreast)
        {
            Add(twoLanes, crossing.Leader, abreast.Together);
            Factors.Add(BlockOf(crossing.Leader), lanes: 2, abreast);
        }
    }

    private void Add(Extremes[] extremes, SiteTruck leader, Peaks peaks)
    {
        int index = BlockOf(leader);
        foreach (SiteEffect effect in All)
        {
            extremes[(int)effect].Add(index, peaks[effect] / Hl93[effect]);
        }
    }

    private void AddBeside(Peaks peaks)
    {
        foreach (SiteEffect effect in All)
        {
            beside[(int)effect].Add(peaks[effect] / Hl93[effect]);
        }
    }

    private int BlockOf(SiteTruck truck)
    {
        int day = truck.Day;
        block = day == block.Day ? block : (day, blocks.IndexOf(day));
        return block.Index;
    }
}
