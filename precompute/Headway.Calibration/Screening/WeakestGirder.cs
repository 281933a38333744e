using System.Collections.Concurrent;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>
/// The allowance of the weakest girder that could have a given HL-93 inventory factor in one limit state. A rating hides
/// the dead load and the share of each lane, so the full analysis is run on the extremes of both and the least is kept.
/// Safe to share between threads.
/// </summary>
internal sealed class WeakestGirder
{
    // The allowance is concave in the factor and in the dead load, so a straight line between two steps lies below it.
    private const double FactorStep = 0.1;
    private const int FactorSteps = 40;

    // Per lane. These bound the 95th percentiles at every span in FHWA's Truck Platooning Phase II (2025), Tables 44 to 46.
    private const double SteelKlf = 4.0,
        ConcreteKlf = 5.5,
        WearingShare = 0.165;

    // The lower of the two factors that Service III is rated with, and the higher of the two published for a platoon alone.
    private const double ServiceIIIRated = 0.8,
        ServiceIIIPlatoon = 0.9;

    // From this simple span up, Service III is FHWA's concern under HL-93 (case 5), and is also held to its load factors.
    // On shorter spans they stop one legal truck at any factor that design gives, far short of the reliability analysis.
    private const double ServiceIIIAsRatedFromFt = 120;

    // Service I holds the moment to this part of the nominal strength.
    private const double ServiceIShare = 0.75;

    // The steps of dead load over HL-93.
    private static readonly double[] DeadRatios = [0, 1, 2, 3, 4, 6, 9];

    // From an exterior girder that carries mostly its own lane, to one under a wide deck that carries mostly the next.
    private static readonly Distribution[] Shares = [new(1, 1), new(0.54, 1)];

    // The most of one lane that the LRFD formulas give an interior girder in bending: under 60 ft, from there up, and from 120 ft up.
    private static readonly Distribution ShortInterior = new(0.86, 1),
        LongInterior = new(0.79, 1),
        LongestInterior = new(0.75, 1);

    // The next lane's statistics are heaviest on 30 ft, and from 60 ft up on 150 ft.
    private static readonly LoadEffect ShortSpan = Midspan(30),
        LongSpan = Midspan(150);

    private static readonly LimitState[] Strength = [LimitState.StrengthI],
        SteelBending = [LimitState.StrengthI, LimitState.ServiceII];
    private static readonly LimitState[] BarsBending = [LimitState.StrengthI, LimitState.ServiceI],
        StrandsBending = [.. BarsBending, LimitState.ServiceIII];
    private static readonly ConcurrentDictionary<Kind, WeakestGirder> Known = new();

    private readonly Kind kind;

    // By step of dead load, then of the factor. Each is worked out when it is first needed.
    private readonly double[][] allowances = Array.ConvertAll(DeadRatios, _ =>
        Enumerable.Repeat(double.NaN, FactorSteps + 1).ToArray()
    );

    private WeakestGirder(Kind kind) => this.kind = kind;

    public static LimitState[] LimitStates(Material material, EffectKind effect) =>
        (material, effect) switch
        {
            (_, EffectKind.PositiveShear or EffectKind.NegativeShear) => Strength,
            (Material.Steel, _) => SteelBending,
            (Material.Prestressed, EffectKind.PositiveMoment) => StrandsBending,
            _ => BarsBending,
        };

    public static WeakestGirder For(
        Material material,
        LimitState limitState,
        LoadEffect effect,
        Traffic traffic,
        RatingLoad load
    )
    {
        bool asRated =
            load == RatingLoad.Hl93
            && (material, limitState) switch
            {
                (Material.Steel, LimitState.ServiceII) or (Material.Reinforced, LimitState.ServiceI) => true,
                (_, LimitState.ServiceIII) => effect.IsSinglePeaked && effect.SpanFt >= ServiceIIIAsRatedFromFt,
                _ => false,
            };
        return Known.GetOrAdd(
            new(limitState, Resistance.For(material, effect.Kind), effect.SpanFt < 60, traffic, asRated),
            kind => new(kind)
        );
    }

    /// <summary>The heaviest dead load on one lane's width of girders, in kip/ft.</summary>
    public static double MostDeadKlf(Material material) => material == Material.Steel ? SteelKlf : ConcreteKlf;

    /// <summary>The largest static one-lane platoon effect, as a part of one lane of HL-93 with impact.</summary>
    /// <param name="deadRatio">The largest that the dead load's effect may be, over that of HL-93.</param>
    public double AllowancePerHl93(double inventoryFactor, double deadRatio, Worksheet? sheet = null)
    {
        double steps = Math.Min(inventoryFactor / FactorStep, FactorSteps);
        int below = Math.Min((int)steps, FactorSteps - 1),
            heavier = 1;
        while (heavier < DeadRatios.Length - 1 && DeadRatios[heavier] < deadRatio)
        {
            heavier++;
        }

        // A zero may hide a deficit, and then no line through it is safe.
        double AtFactor(int dead) => double.Lerp(At(dead, below), At(dead, below + 1), steps - below);
        double across = (deadRatio - DeadRatios[heavier - 1]) / (DeadRatios[heavier] - DeadRatios[heavier - 1]);
        double allowance =
            At(heavier, below) == 0 ? 0 : Math.Max(0, double.Lerp(AtFactor(heavier - 1), AtFactor(heavier), across));
        if (sheet != null)
        {
            Show(sheet, (below, steps - below), (heavier, across), allowance);
        }

        return allowance;
    }

    private static LoadEffect Midspan(double spanFt) =>
        new(Beam.FromSpans([spanFt]), new(0, 0.5), EffectKind.PositiveMoment);

    // The four steps around a bridge, and how far it lies from the lower of each pair.
    private void Show(
        Worksheet sheet,
        (int Below, double Part) factor,
        (int Heavier, double Part) dead,
        double allowance
    )
    {
        Formula Corner(int up, int over)
        {
            (int step, int load, string symbol) = (factor.Below + up, dead.Heavier - 1 + over, $"r_{up}{over}");
            sheet.Found(
                "",
                $"What is allowed over HL-93, at RF {step * FactorStep:0.0} and δ {DeadRatios[load]}",
                symbol,
                "The full analysis of such a girder, at the worst share of each lane",
                At(load, step)
            );
            return Formula.Term(symbol, At(load, step));
        }

        Formula AtFactor(int over) =>
            $"((1 − {factor.Part:u}) × {Corner(0, over)} + {factor.Part:u} × {Corner(1, over)})";
        Formula between = $"max(0, (1 − {dead.Part:v}) × {AtFactor(0)} + {dead.Part:v} × {AtFactor(1)})";
        sheet.Add(
            "",
            "Between them, a part u of the way in RF and v in δ; none if r_01 is zero",
            "r",
            At(dead.Heavier, factor.Below) == 0 ? Corner(0, 1) : between,
            allowance
        );
    }

    // Two threads may both work out a step, with one result.
    private double At(int dead, int step) =>
        Volatile.Read(ref allowances[dead][step]) is var known && !double.IsNaN(known) ? known : WorkOut(dead, step);

    // Dead load can help as well as harm, so a lighter girder is tried too.
    private double WorkOut(int dead, int step)
    {
        double least = step == 0 ? 0 : Shares.Min(share => Allowance(step * FactorStep, DeadRatios[dead], share));
        least = dead == 0 ? least : Math.Min(least, At(0, step));
        Volatile.Write(ref allowances[dead][step], least);
        return least;
    }

    private double Allowance(double factor, double deadRatio, Distribution share)
    {
        LoadEffect effect = kind.IsShort ? ShortSpan : LongSpan;
        double hl93 = effect.Hl93Effect,
            deadLoad = deadRatio * hl93;
        var dead = new DeadLoad(0, (1 - WearingShare) * deadLoad, 0, WearingShare * deadLoad);
        double strength =
            (dead.Factored + (factor * LoadFactors.For(LimitState.StrengthI).Inventory!.Value * hl93))
            / kind.Resistance.Phi;
        Check? check = kind.LimitState switch
        {
            LimitState.StrengthI => new(kind.LimitState, effect, strength, kind.Resistance, dead, share),
            LimitState.ServiceII => new(
                kind.LimitState,
                effect,
                deadLoad + (factor * LoadFactors.For(kind.LimitState).Inventory!.Value * hl93),
                kind.Resistance,
                dead,
                share
            ),
            LimitState.ServiceI when kind.AsRated => new(
                kind.LimitState,
                effect,
                Math.Min(ServiceIShare * strength, deadLoad + (factor * hl93)),
                null,
                dead,
                share
            ),
            LimitState.ServiceI => new(kind.LimitState, effect, ServiceIShare * strength, null, dead, share),
            _ => null,
        };
        if (check == null)
        {
            return ServiceIII(factor, share, effect);
        }

        double allowance = check.Allowance(kind.Traffic, LoadFactors.MostCov, new Criteria());
        Check interior = check with { Distribution = kind.IsShort ? ShortInterior : LongInterior };
        return (
                kind.AsRated
                    ? Math.Min(allowance, interior.FactoredAllowance(kind.Traffic, LoadFactors.MostCov, new Criteria()))
                    : allowance
            ) / hl93;
    }

    // Its margin needs the strands, so it goes by the published factor for a platoon alone, with the next lane at its mean.
    private double ServiceIII(double factor, Distribution share, LoadEffect effect)
    {
        double bias = AdjacentTraffic
            .For(effect.SpanFt, AdjacentTraffic.MostAdtt, AdjacentTraffic.MostCrossingsPerDay)
            .Bias;
        double nextLane =
            kind.Traffic == Traffic.Adjacent
                ? CheckReliability.MeanImpact * bias / Hl93.Impact * (share.Abreast - share.Alone)
                : 0;
        double allowance =
            Math.Max(0, (ServiceIIIRated * factor) - nextLane)
            / (ServiceIIIPlatoon * Hl93.Impact * share.For(kind.Traffic));
        var interior = new Check(
            LimitState.ServiceIII,
            effect,
            ServiceIIIRated * factor * effect.Hl93Effect,
            null,
            default,
            LongestInterior
        )
        {
            Factors = LoadFactors.ServiceIII(ServiceIIIRated, refined: true, gains: true),
        };
        return kind.AsRated
            ? Math.Min(
                allowance,
                interior.FactoredAllowance(kind.Traffic, LoadFactors.MostCov, new Criteria()) / effect.Hl93Effect
            )
            : allowance;
    }

    /// <param name="AsRated">Whether to allow no more than a <see cref="RatedGirder"/> with this service rating, which goes by load factors.</param>
    private sealed record Kind(
        LimitState LimitState,
        Resistance Resistance,
        bool IsShort,
        Traffic Traffic,
        bool AsRated
    );
}
