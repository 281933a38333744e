using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Steel;

/// <summary>Strength I and Service II of a steel section in bending, with no lateral flange bending (LRFD 6.10.4, 6.10.7, 6.10.8).</summary>
/// <param name="moment">The check in terms of moment, still without its capacity.</param>
/// <param name="nearby">The sections that may share its unbraced length.</param>
internal sealed class SteelFlexure(
    Check moment,
    CompositeSection section,
    IEnumerable<SteelSection> nearby,
    bool continuous
)
{
    private SteelSection Steel => section.Steel;

    private bool Sagging => moment.Effect.Kind == EffectKind.PositiveMoment;

    private bool WithDeck => Sagging && Steel.IsComposite;

    // A composite web of ordinary slenderness is exempt from bend-buckling, and sheds no load.
    private bool StockyWeb => WithDeck && Steel.WebSlenderness <= 150;

    public IEnumerable<Check> Checks()
    {
        (Check tension, Check compression) = (Flange(top: !Sagging, null), Flange(top: Sagging, null));
        yield return Service(tension.WithCapacity(book => ServiceKsi(compressed: false, book)));
        yield return Service(compression.WithCapacity(book => ServiceKsi(compressed: true, book)));
        if (WithDeck && section.IsCompact)
        {
            yield return moment.WithCapacity(CompactKipFt);
            yield break;
        }

        yield return tension.WithCapacity(book => StrengthKsi(compressed: false, book));
        yield return compression.WithCapacity(book => StrengthKsi(compressed: true, book));
    }

    private static Check Service(Check flange) =>
        flange with
        {
            LimitState = LimitState.ServiceII,
            Factors = LoadFactors.For(LimitState.ServiceII),
        };

    private double ServiceKsi(bool compressed, Workbook? book)
    {
        const string Clause = "6.10.4.2.2";
        double share = Steel.IsComposite ? 0.95 : 0.80;
        double limit = share * Steel.FyKsi;
        if (compressed && WithDeck)
        {
            book?.Capacity.Test(
                Clause,
                "Exempt from web bend-buckling",
                $"{Steel.Web.HeightIn:D}/{Steel.Web.WidthIn:t_w} ≤ 150",
                StockyWeb
            );
        }

        if (!compressed || StockyWeb)
        {
            book?.Capacity.Add(Clause, "Flange stress limit", "R_n", $"{share} × {Steel.FyKsi:F_y}", limit, "ksi");
            return limit;
        }

        double buckling = Buckling(LimitState.ServiceII, book).BendBuckling(book?.Capacity);
        limit = Math.Min(limit, buckling);
        book?.Capacity.Add(
            Clause,
            "Flange stress limit",
            "R_n",
            $"min({share} × {Steel.FyKsi:F_y}, {buckling:F_crw})",
            limit,
            "ksi"
        );
        return limit;
    }

    private double CompactKipFt(Workbook? book)
    {
        const string Clause = "6.10.7.1.2";
        section.ShowCompactness(book?.Capacity);
        double compact = section.CompactMomentKipFt;
        if (!continuous)
        {
            book?.Capacity.Add(Clause, "Nominal resistance", "R_n", section.CompactFormula, compact, "kip-ft");
            return compact;
        }

        // Yielding in one span of a continuous girder sheds moment to the piers, so it is capped (6.10.7.1.2-3).
        (Check bottom, Check top) = (Flange(top: false, book), Flange(top: true, book));
        Check first = YieldingKipFt(top) < YieldingKipFt(bottom) ? top : bottom;
        double yieldKipFt = moment.Dead.Factored + YieldingKipFt(first);
        double capacity = Math.Clamp(1.3 * yieldKipFt, 0, compact);
        book?.Capacity.Add(
                "D6.2.2",
                $"Yield moment; the {first.Part} yields first",
                "M_y",
                $"{moment.Dead.Factored:M_Du} + ({Steel.FyKsi:F_y} − {first.Dead.Factored:f_Du})/{first.PerLiveEffect:s_L}",
                yieldKipFt,
                "kip-ft"
            )
            .Add(
                Clause,
                "Nominal resistance in a continuous span",
                "R_n",
                $"min(max(0, 1.3 × {yieldKipFt:M_y}), {section.CompactFormula})",
                capacity,
                "kip-ft"
            );
        return capacity;
    }

    private double YieldingKipFt(Check flange) => (Steel.FyKsi - flange.Dead.Factored) / flange.PerLiveEffect;

    private double StrengthKsi(bool compressed, Workbook? book)
    {
        section.ShowCompactness(WithDeck ? book?.Capacity : null);
        if (!compressed || StockyWeb)
        {
            book?.Capacity.Add(
                WithDeck ? "6.10.7.2.2" : "6.10.8.3",
                "Nominal resistance: yield of the flange",
                "R_n",
                $"{Steel.FyKsi:F_y}",
                Steel.FyKsi,
                "ksi"
            );
            return Steel.FyKsi;
        }

        CompressionFlange own = Buckling(LimitState.StrengthI, book);
        double ksi = WithDeck ? own.Braced(book?.Capacity) : Weakest(own, book).Unbraced(book?.Capacity);
        book?.Capacity.Add("", "Nominal resistance", "R_n", Formula.Term(WithDeck ? "F_max" : "F_nc", ksi), ksi, "ksi");
        return ksi;
    }

    // Where the section changes between braces, the weakest one there sets the resistance, with no credit for moment gradient (6.10.8.2.3).
    private CompressionFlange Weakest(CompressionFlange own, Workbook? book)
    {
        SteelSection[] others =
        [
            .. nearby.Where(other =>
                (other.TopFlange, other.Web, other.BottomFlange, other.FyKsi)
                != (Steel.TopFlange, Steel.Web, Steel.BottomFlange, Steel.FyKsi)
            ),
        ];
        if (others.Length == 0)
        {
            return own;
        }

        CompressionFlange Of(SteelSection other) =>
            new(
                other with
                {
                    UnbracedLengthIn = Steel.UnbracedLengthIn,
                    MomentGradient = 1,
                },
                Sagging,
                own.WebInCompressionIn + other.Flange(Sagging).HeightIn
            );
        SteelSection weakest = others.Append(Steel).MinBy(other => Of(other).UnbracedKsi)!;
        book?.Capacity.Found(
            "6.10.8.2.3",
            "The section changes within an unbraced length",
            "b_fc",
            "From here on, the sizes are those of the weakest section there, with no credit for moment gradient",
            weakest.Flange(Sagging).WidthIn,
            "in"
        );
        return Of(weakest);
    }

    // The stress in one flange, each load on the section that carries it. Over a pier that is the bare steel: deck bars get no credit.
    private Check Flange(bool top, Workbook? book)
    {
        // Live load on a shallow composite girder can relieve the top flange. It then counts as all but nothing, never as a help.
        const double LeastPerKipFt = 1e-9;
        string part = top ? "top flange" : "bottom flange";
        Worksheet? sheet = book?.Open(
            Topic.Loads,
            moment.Position,
            $"stress in the {part} under {Workbook.Name(moment.Effect)}"
        );

        // Later dead load that relieves is put on the stiffer composite section, where it relieves least.
        bool deckCarriesDead = Sagging || moment.Effect.PerUniformKlf < 0;
        double bare = section.Stress(top, Stage.Bare, sheet, "noncomposite load", "s_1");
        double later = section.Stress(
            top,
            deckCarriesDead ? Stage.LongTerm : Stage.Bare,
            sheet,
            "later dead load",
            "s_2"
        );
        double live = section.Stress(top, Sagging ? Stage.ShortTerm : Stage.Bare, sheet, "live load", "s_L");
        Check flange = moment with
        {
            Dead = moment.Dead.Times(bare, later),
            PerLiveEffect = Math.Max(live, LeastPerKipFt),
            Part = part,
            Working = moment.Working + (again => Flange(top, again)),
        };
        sheet?.Stresses(flange, moment.Dead, $"{bare:s_1}", $"{later:s_2}");
        return flange;
    }

    // The neutral axis lies where the flange stresses under HL-93 put it (D6.3.1).
    private CompressionFlange Buckling(LimitState limitState, Workbook? book)
    {
        const string Clause = "D6.3.1";
        double Stress(Check flange, string symbol)
        {
            (double dead, double factor) = (
                limitState == LimitState.StrengthI ? flange.Dead.Factored : flange.Dead.Nominal,
                LoadFactors.For(limitState).Inventory!.Value
            );
            double ksi = Math.Max(0, dead) + (factor * flange.DesignEffect());
            book?.Capacity.Add(
                Clause,
                $"Stress in the {flange.Part} with HL-93",
                symbol,
                $"max(0, {Formula.Term(limitState == LimitState.StrengthI ? "f_Du" : "f_D", dead)}) + {factor} × {flange.DesignFormula()}",
                ksi,
                "ksi"
            );
            return ksi;
        }

        (double compression, double tension) = (
            Stress(Flange(Sagging, book), "f_c"),
            Stress(Flange(!Sagging, book), "f_t")
        );
        var buckling = new CompressionFlange(Steel, Sagging, Steel.DepthIn * compression / (compression + tension));
        book?.Capacity.Add(
            Clause,
            "Depth of web in compression",
            "D_c",
            $"min({Steel.Web.HeightIn:D}, max(0.001, {Steel.DepthIn:d} × {compression:f_c}/({compression:f_c} + {tension:f_t}) − {Steel.Flange(Sagging).HeightIn:t_fc}))",
            buckling.WebInCompressionIn,
            "in"
        );
        return buckling;
    }
}
