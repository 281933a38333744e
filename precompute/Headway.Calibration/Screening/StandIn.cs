using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>One load effect on one layout of spans, which stands in for all that are much like it. Immutable.</summary>
public sealed class StandIn
{
    // How far a load effect between two stand-ins may be worse than both. The tests hold random layouts to these.
    private const double SimpleMargin = 1.04;
    private const double ContinuousMargin = 1.12;

    private static readonly int Materials = Enum.GetValues<Material>().Length,
        Loads = Enum.GetValues<RatingLoad>().Length;

    private readonly double hl93;
    private readonly double hs20;

    // The effect of 1 kip/ft of dead load over that of HL-93. Dead load that relieves is given no credit.
    private readonly double deadPerKlf;

    // By traffic case, rating load and material: a whole inventory asks for these millions of times.
    private readonly (LimitState LimitState, WeakestGirder Girder)[]?[] girders = new (LimitState, WeakestGirder)[]?[
        Words.TrafficCases.Length * Loads * Materials
    ];

    public StandIn(Beam beam, Section section, EffectKind kind)
        : this(new LoadEffect(beam, section, kind)) { }

    internal StandIn(LoadEffect effect)
    {
        Effect = effect;
        hl93 = Effect.Hl93Effect;
        hs20 = Hs20.Effect(Effect) * Hs20.Impact(Effect.SpanFt);
        deadPerKlf = Math.Max(0, Effect.PerUniformKlf / hl93);
    }

    public LoadEffect Effect { get; }

    /// <summary>What its allowances are divided by, for the load effects that it stands in for.</summary>
    public double Margin => Effect.IsSinglePeaked ? SimpleMargin : ContinuousMargin;

    private Formula Hl93Term => Formula.Term($"{Effect.Letter()}_HL", hl93);

    /// <summary>The largest static one-lane platoon effect that a limit state allows here.</summary>
    public double Allowance(RecordedBridge bridge, Material material, LimitState limitState, Traffic traffic) =>
        Allowance(bridge, material, WeakestGirder.For(material, limitState, Effect, traffic, bridge.Load));

    /// <summary>The least allowance of the bridge's materials and their limit states.</summary>
    public (double Value, LimitState LimitState) LeastAllowance(RecordedBridge bridge, Traffic traffic)
    {
        (double Value, LimitState) main = Least(bridge, bridge.Material, traffic);
        return
            bridge.ApproachMaterial is Material other
            && Least(bridge, other, traffic) is var approach
            && approach.Value < main.Value
            ? approach
            : main;
    }

    /// <summary>Works an allowance out again, writing each step down.</summary>
    internal void Show(RecordedBridge bridge, Material material, LimitState limitState, Traffic traffic, Workbook book)
    {
        string layout = $"spans of {string.Join(", ", Effect.SpansFt.Select(ft => $"{ft:0.##}"))} ft";
        Worksheet loads = book.Open(Topic.Loads, $"Stand-in with {layout}: {Workbook.Name(Effect)}");
        loads.Area(Effect);
        Hl93.Effect(Effect.Line, Effect.IsSinglePeaked, Effect.IsOverPier, loads, Effect.Letter(), Effect.Unit());
        Worksheet sheet = book.Open(
            Topic.Allowance,
            $"The weakest {material.ToString().ToLowerInvariant()} girder: {limitState.Name()} {Workbook.Name(Effect)} on {layout}"
        );
        Allowance(bridge, material, WeakestGirder.For(material, limitState, Effect, traffic, bridge.Load), sheet);
    }

    private (double Value, LimitState LimitState) Least(RecordedBridge bridge, Material material, Traffic traffic)
    {
        (double Value, LimitState LimitState) least = (double.MaxValue, default);
        int slot = ((((int)traffic * Loads) + (int)bridge.Load) * Materials) + (int)material;
        foreach (
            (LimitState limitState, WeakestGirder girder) in girders[slot] ??= Girders(material, traffic, bridge.Load)
        )
        {
            double allowance = Allowance(bridge, material, girder);
            least = allowance < least.Value ? (allowance, limitState) : least;
        }

        return least;
    }

    private (LimitState, WeakestGirder)[] Girders(Material material, Traffic traffic, RatingLoad load) =>
        Array.ConvertAll(WeakestGirder.LimitStates(material, Effect.Kind), limitState =>
            (limitState, WeakestGirder.For(material, limitState, Effect, traffic, load))
        );

    // An HS20 rating is read as if it had the load factors of LRFR. Its own are a quarter higher, and that is set against its lighter distribution.
    private double Allowance(RecordedBridge bridge, Material material, WeakestGirder girder, Worksheet? sheet = null)
    {
        double factor = bridge.Factor * (bridge.Load == RatingLoad.Hl93 ? 1 : hs20 / hl93),
            deadRatio = deadPerKlf * WeakestGirder.MostDeadKlf(material);
        if (sheet != null)
        {
            ShowRatios(sheet, bridge, material, factor, deadRatio);
        }

        double perHl93 = girder.AllowancePerHl93(factor, deadRatio, sheet),
            allowance = hl93 * perHl93 / Margin;
        sheet?.Add(
            "",
            "Allowance, with a margin for like layouts",
            $"{Effect.Letter()}_allow",
            $"{Hl93Term} × {perHl93:r}/{Margin}",
            allowance,
            Effect.Unit()
        );
        return allowance;
    }

    private void ShowRatios(Worksheet sheet, RecordedBridge bridge, Material material, double factor, double deadRatio)
    {
        Formula converted = $"{bridge.Factor:RF_rec}";
        if (bridge.Load == RatingLoad.Hs20)
        {
            Formula older = Formula.Term($"{Effect.Letter()}_HS", hs20);
            sheet.Found(
                "FHWA 2.3.2",
                "One lane of HS20",
                older.Symbols,
                $"The truck or the lane load, whichever is larger, times {Hs20.Impact(Effect.SpanFt):0.####} for impact",
                hs20,
                Effect.Unit()
            );
            converted = $"{converted} × {older}/{Hl93Term}";
        }

        sheet
            .Add("", "Inventory factor under HL-93", "RF", converted, factor)
            .Add(
                "FHWA Tables 44 to 46",
                "Heaviest dead load over HL-93",
                "δ",
                $"{WeakestGirder.MostDeadKlf(material):w_max} × max(0, {Effect.PerUniformKlf:Ω})/{Hl93Term}",
                deadRatio
            );
    }
}
