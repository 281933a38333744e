using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Workings;

/// <summary>Writes down a check by load factors. Each value is asked of <see cref="CheckRating"/>.</summary>
internal static class RatingWorking
{
    private const string Equation = "MBE 6A.4.2.1";

    /// <summary>The check's name with its place and part, as the title of its own sheets.</summary>
    public static string Title(this Check check) =>
        $"{check.Position} girder: {check.LimitState.Name()} {Workbook.Name(check.Effect)}{(check.Part == "section" ? "" : $", {check.Part}")}";

    /// <summary>HL-93 on the girder, in the capacity's unit.</summary>
    public static Formula DesignFormula(this Check check) =>
        check.InCapacityUnit(
            $"{Formula.Term($"{check.Effect.Letter()}_HL", check.Effect.Hl93Effect)} × {check.Distribution.Governing:g}"
        );

    public static Formula InCapacityUnit(this Check check, Formula effect) =>
        check.IsStress() ? $"{effect} × {check.PerLiveEffect:s_L}" : effect;

    /// <summary>Everything behind the rating factors of one part, from its section on.</summary>
    public static Workbook Show(
        RatingRow row,
        IReadOnlyList<AxleTrain> trucks,
        IReadOnlyList<double> gapsFt,
        Traffic traffic,
        double cov,
        Criteria criteria
    )
    {
        Check check = row.Check;
        var book = new Workbook(check.Title());
        check.Working?.Invoke(book);
        (Formula given, Formula worst) = ShowEffects(book.Loads(check.Position, check.Effect), row, trucks, gapsFt);

        Worksheet sheet = book.Open(Topic.Rating);
        Formula reserve = sheet.Reserve(check, check.Capacity, "R_n", "C");
        if (check.Factors.Inventory is double inventory)
        {
            sheet
                .Add(Equation, "HL-93 on the girder", "LL", check.DesignFormula(), check.DesignEffect(), check.Unit())
                .Add(
                    Equation,
                    "Inventory rating factor",
                    "RF_inv",
                    $"{reserve}/({inventory} × {check.DesignEffect():LL})",
                    row.Inventory!.Value
                );
        }

        if (check.Factors.Operating is double operating)
        {
            sheet.Add(
                Equation,
                "Operating rating factor",
                "RF_op",
                $"{reserve}/({operating} × {check.DesignEffect():LL})",
                row.Operating!.Value
            );
        }

        Formula perEffect = sheet.PerEffect(check, traffic, cov, criteria),
            site = sheet.Site(check, traffic, cov, criteria);
        (double Value, Formula Formula) ReserveUnder(double effect, Formula symbol, string gaps, string suffix)
        {
            double live = row.LoadFactor * effect * check.PerPlatoonEffect(traffic),
                capacity = check.CapacityWith(live);
            if (capacity == check.Capacity)
            {
                return (check.Reserve(capacity), reserve);
            }

            Worksheet strained = book.Open(Topic.Capacity, $"{check.Title()}, under the platoon{gaps}")
                .Add("", "The platoon's factored shear", "V_Lu", $"{perEffect} × {symbol}", live, "kip");
            check.WorkingUnder?.Invoke(live, book, strained);
            return (
                check.Reserve(capacity),
                sheet.Reserve(check, capacity, $"R_n,{suffix}", $"C_{suffix}", $"Reserve under the platoon{gaps}")
            );
        }

        (double Value, Formula Formula) asGiven = ReserveUnder(row.Effects.AsGiven, given, "", "P");
        _ = row.IsMomentRatio
            ? sheet.Add(
                "MBE C6A.5.4.2.2b",
                "Platoon: the limit over the whole moment",
                "RF_P",
                $"{check.Capacity:R_n}/({check.Dead.Nominal:M_D} + {check.PerPlatoonEffect(traffic):k_P} × {given})",
                row.Platoon
            )
            : sheet.Add(
                Equation,
                "Platoon rating factor",
                "RF_P",
                $"{Less(asGiven.Formula, site)}/({perEffect} × {given})",
                row.Platoon
            );
        (double Value, Formula Formula) atWorst =
            worst == given ? asGiven : ReserveUnder(row.Effects.Worst, worst, " at its worst gaps", "W");
        Formula guard = sheet.Guard(check, atWorst.Value, atWorst.Formula, traffic, cov, criteria);
        sheet.Add(
            Equation,
            "The same at the worst gaps",
            "RF_W",
            $"{Less(atWorst.Formula, $"{guard}{site}")}/({perEffect} × {worst})",
            row.WorstGaps
        );
        return book;
    }

    /// <summary>The allowance by load factors, from a capacity that has been shown.</summary>
    public static void ShowFactored(
        Worksheet sheet,
        Check check,
        double capacity,
        Traffic traffic,
        double cov,
        Criteria criteria
    )
    {
        Formula reserve = sheet.Reserve(check, capacity, "R_n", "C"),
            perEffect = sheet.PerEffect(check, traffic, cov, criteria);
        Formula charges =
            $"{sheet.Guard(check, check.Reserve(capacity), reserve, traffic, cov, criteria)}{sheet.Site(check, traffic, cov, criteria)}";
        sheet.Add(
            Equation,
            "Allowance: the static one-lane effect with a rating factor of 1",
            $"{check.Effect.Letter()}_allow",
            $"max(0, {reserve}{charges})/({perEffect})",
            check.FactoredAllowance(traffic, cov, criteria),
            check.Effect.Unit()
        );
    }

    private static (Formula Given, Formula Worst) ShowEffects(
        Worksheet sheet,
        RatingRow row,
        IReadOnlyList<AxleTrain> trucks,
        IReadOnlyList<double> gapsFt
    )
    {
        LoadEffect effect = row.Check.Effect;
        var placed = Placement.Worst(effect.SignedLine, [AxleTrain.Join(trucks, gapsFt)]);
        Formula given = Formula.Term($"{effect.Letter()}_P", row.Effects.AsGiven);
        sheet.Add(
            "",
            $"The platoon, static; {placed.Where}",
            given.Symbols,
            placed.Sum,
            row.Effects.AsGiven,
            effect.Unit()
        );
        if (Math.Abs(row.Effects.Worst - row.Effects.AsGiven) <= 1e-9 * row.Effects.Worst)
        {
            return (given, given);
        }

        placed = Placement.Worst(effect.Line, trucks, gapsFt.DefaultIfEmpty().Min());
        Formula worst = Formula.Term($"{effect.Letter()}_W", row.Effects.Worst);
        sheet.Add(
            "3.6.1.3.1",
            $"The same at its worst gaps, with no relieving axle; {placed.Where}",
            worst.Symbols,
            placed.Sum,
            row.Effects.Worst,
            effect.Unit()
        );
        return (given, worst);
    }

    private static Formula Less(Formula reserve, Formula charges) =>
        charges.Symbols.Length == 0 ? reserve : $"({reserve}{charges})";

    private static Formula Reserve(
        this Worksheet sheet,
        Check check,
        double capacity,
        string capacitySymbol,
        string symbol,
        string meaning = "Reserve for live load"
    )
    {
        Formula resistance = Formula.Term(capacitySymbol, capacity);
        Formula formula =
            check.LimitState == LimitState.StrengthI
                ? $"{check.Resistance?.Phi ?? 1:φ} × {resistance} − {Formula.Term($"{check.Letter()}_Du", check.Dead.Factored)}"
            : check.Dead == default ? resistance
            : $"{resistance} − {Formula.Term($"{check.Letter()}_D", check.Dead.Nominal)}";
        sheet.Add(Equation, meaning, symbol, formula, check.Reserve(capacity), check.Unit());
        return Formula.Term(symbol, check.Reserve(capacity));
    }

    // What one unit of the platoon's static effect takes of the reserve.
    private static Formula PerEffect(this Worksheet sheet, Check check, Traffic traffic, double cov, Criteria criteria)
    {
        (double factor, double perEffect) = (
            check.Factors.Platoon(traffic, cov, criteria),
            check.PerPlatoonEffect(traffic)
        );
        (double impact, double share) = check.PlatoonShare(traffic);
        (string source, string how) = check.LimitState switch
        {
            LimitState.StrengthI => (
                "NDOT Table 2.2",
                $"For traffic {Words.Of(traffic)}, at the next published CoV from {cov}"
            ),
            LimitState.ServiceII or LimitState.ServiceIII => (
                "NDOT Tables 5.9, 5.10, A-1",
                $"For traffic {Words.Of(traffic)}"
            ),
            _ => ("", "None is calibrated for this limit state"),
        };
        sheet
            .Found(source, "The platoon's load factor", "γ_P", how, factor)
            .Add(
                "3.6.2.1",
                "Its share, with impact",
                "k_P",
                check.InCapacityUnit(
                    $"{impact} × {Formula.Term(share == check.Distribution.Alone ? "g_a" : "g_b", share)}"
                ),
                perEffect,
                check.IsStress() ? "ksi/kip-ft" : ""
            );
        return $"{factor:γ_P} × {perEffect:k_P}";
    }

    private static Formula Site(this Worksheet sheet, Check check, Traffic traffic, double cov, Criteria criteria) =>
        check.SiteCharge(traffic, cov, criteria, sheet) is > 0 and double charge
            ? Formula.Of($" − {charge:ΔC_site}")
            : Formula.Of($"");

    private static Formula Guard(
        this Worksheet sheet,
        Check check,
        double reserve,
        Formula symbol,
        Traffic traffic,
        double cov,
        Criteria criteria
    )
    {
        double charge = reserve - check.Guarded(reserve, traffic, cov, criteria);
        if (charge == 0)
        {
            return $"";
        }

        Formula ratio =
            $"{check.Factors.Platoon(traffic, cov, criteria):γ_P}/{check.Factors.Platoon(Traffic.Alone, cov, criteria):γ_alone}";
        sheet.Add(
            "",
            "The girder is under HL-93 inventory, so the next lane is charged in full",
            "ΔC",
            $"({check.Factors.Inventory!.Value} × {check.DesignFormula()} − {symbol}) × ({ratio} − 1)",
            charge,
            check.Unit()
        );
        return $" − {charge:ΔC}";
    }
}
