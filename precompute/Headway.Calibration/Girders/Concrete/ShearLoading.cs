using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>A web's resistance under a live shear and the moment that comes with it, of whichever sign is worse.</summary>
internal sealed class ShearLoading(
    ConcreteWeb web,
    Check shear,
    IEnumerable<(Check Moment, TensionSide Side)> moments,
    bool orSimplified
)
{
    private readonly Sign[] signs =
    [
        .. moments.Select(each => new Sign(each.Moment, each.Side, ArmFt(each.Moment, shear, null))),
    ];

    public double UnderHl93(Workbook? book)
    {
        double factor = LoadFactors.For(LimitState.StrengthI).Inventory!.Value;
        double shearKip = Math.Max(0, shear.Dead.Factored + (factor * shear.DesignEffect()));
        (Sign worse, double kipFt, double capacity) = Worse(shearKip, sign => factor * sign.Moment.DesignEffect());
        if (book != null)
        {
            ShowMoment(worse, book);
            Worksheet sheet = book
                .Capacity.Add(
                    "",
                    "Factored shear with HL-93",
                    "V_u",
                    $"max(0, {shear.Dead.Factored:V_Du} + {factor} × {shear.DesignFormula()})",
                    shearKip,
                    "kip"
                )
                .Add(
                    "",
                    $"Factored {worse.Moment.Effect.Name} with HL-93",
                    "M_u",
                    $"{worse.Moment.Dead.Factored:M_Du} + {factor} × {worse.Moment.DesignFormula()}",
                    kipFt,
                    "kip-ft"
                );
            web.Resistance(worse.Side, kipFt, shearKip, orSimplified, sheet);
        }

        return capacity;
    }

    /// <param name="liveKip">The platoon's factored shear on the girder.</param>
    public double UnderPlatoon(double liveKip, Workbook? book, Worksheet? sheet)
    {
        double shearKip = Math.Max(0, shear.Dead.Factored + liveKip);
        (Sign worse, double kipFt, double capacity) = Worse(shearKip, sign => sign.ArmFt * liveKip);
        if (book != null && sheet != null)
        {
            ShowMoment(worse, book);
            ArmFt(worse.Moment, shear, sheet);
            sheet
                .Add(
                    "",
                    "Factored shear",
                    "V_u",
                    $"max(0, {shear.Dead.Factored:V_Du} + {liveKip:V_Lu})",
                    shearKip,
                    "kip"
                )
                .Add(
                    "",
                    $"Factored {worse.Moment.Effect.Name}",
                    "M_u",
                    $"{worse.Moment.Dead.Factored:M_Du} + {worse.ArmFt:z} × {liveKip:V_Lu}",
                    kipFt,
                    "kip-ft"
                );
            web.Resistance(worse.Side, kipFt, shearKip, orSimplified, sheet);
        }

        return capacity;
    }

    // The moment that comes with a kip of a platoon's shear: the most that one axle, HL-93 or a load on the whole line would bring.
    private static double ArmFt(Check moment, Check shear, Worksheet? sheet)
    {
        (LoadEffect m, LoadEffect v) = (moment.Effect, shear.Effect);
        (Distribution gm, Distribution gv) = (moment.Distribution, shear.Distribution);
        double armFt =
            Math.Max(gm.Alone / gv.Alone, gm.Abreast / gv.Abreast)
            * Math.Max(Math.Max(m.Peak / v.Peak, m.Hl93Effect / v.Hl93Effect), m.Line.Area() / v.Line.Area());
        sheet?.Add(
            "",
            "Moment per kip of live shear: the most from one axle, HL-93 or a lane load",
            "z",
            $"max({gm.Alone:g_a,M}/{gv.Alone:g_a,V}, {gm.Abreast:g_b,M}/{gv.Abreast:g_b,V}) × "
                + $"max({m.Peak:η_max,M}/{v.Peak:η_max,V}, {m.Hl93Effect:M_HL}/{v.Hl93Effect:V_HL}, {m.Line.Area():Ω_L,M}/{v.Line.Area():Ω_L,V})",
            armFt,
            "ft"
        );
        return armFt;
    }

    private static void ShowMoment(Sign sign, Workbook book)
    {
        sign.Moment.Working?.Invoke(book);
        sign.Side.Working?.Invoke(book);
    }

    // A sign of moment counts if the factored moment has it, or comes nearest to having it.
    private (Sign Sign, double KipFt, double Capacity) Worse(double shearKip, Func<Sign, double> liveKipFt)
    {
        var loaded = signs.Select(sign => (Sign: sign, KipFt: sign.Moment.Dead.Factored + liveKipFt(sign))).ToArray();
        double largest = loaded.Max(each => each.KipFt);
        return loaded
            .Where(each => each.KipFt > 0 || each.KipFt == largest)
            .Select(each =>
                (
                    each.Sign,
                    each.KipFt,
                    Capacity: web.Resistance(each.Sign.Side, each.KipFt, shearKip, orSimplified, null)
                )
            )
            .MinBy(each => each.Capacity);
    }

    private sealed record Sign(Check Moment, TensionSide Side, double ArmFt);
}
