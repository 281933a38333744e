using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;

namespace Headway.Calibration.Workings;

/// <summary>Writes down dead loads, their effects and their stresses. Subscripts g, 1, 2 and w stand for the four parts of a <see cref="DeadLoad"/>.</summary>
internal static class LoadWorking
{
    private static readonly string[] Subscripts = ["g", "1", "2", "w"];
    private static readonly string[] Names =
    [
        "The girder's own weight",
        "Noncomposite load",
        "Composite load",
        "Wearing surface",
    ];

    /// <summary>M or V.</summary>
    public static string Letter(this LoadEffect effect) => effect.IsShear ? "V" : "M";

    public static string Unit(this LoadEffect effect) => effect.IsShear ? "kip" : "kip-ft";

    /// <summary>The letter of the check's dead load, which is f where the check is of a stress.</summary>
    public static string Letter(this Check check) => check.IsStress() ? "f" : check.Effect.Letter();

    public static string Unit(this Check check) => check.IsStress() ? "ksi" : check.Effect.Unit();

    public static bool IsStress(this Check check) => check.PerLiveEffect != 1;

    /// <summary>The sum of each part that is not zero, written as the caller has it for that part's number.</summary>
    public static Formula Sum(this DeadLoad dead, string letter, Func<int, Formula, Formula> term) =>
        Formula.Sum(Present(dead).Select(i => term(i, dead.Term(letter, i))));

    public static Formula Term(this DeadLoad dead, string letter, int part) =>
        Formula.Term($"{letter}_{Subscripts[part]}", Part(dead, part));

    public static double Part(this DeadLoad dead, int part) =>
        part switch
        {
            0 => dead.Girder,
            1 => dead.Noncomposite,
            2 => dead.Composite,
            _ => dead.Wearing,
        };

    /// <summary>The effect of 1 kip/ft on the finished beam.</summary>
    public static Formula Area(this Worksheet sheet, LoadEffect effect)
    {
        const string Meaning = "Effect of 1 kip/ft on every span";
        _ = effect.IsSinglePeaked
            ? sheet.Add(
                "",
                Meaning,
                "Ω",
                SimpleSpan(effect, effect.SpanFt, effect.XFt),
                effect.PerUniformKlf,
                AreaUnit(effect)
            )
            : sheet.Found(
                "",
                Meaning,
                "Ω",
                "The signed area of the continuous beam's influence line",
                effect.PerUniformKlf,
                AreaUnit(effect)
            );
        return $"{effect.PerUniformKlf:Ω}";
    }

    /// <summary>The effect of 1 kip/ft before the spans were joined.</summary>
    public static Formula SimpleArea(this Worksheet sheet, LoadEffect effect, double leftInsetFt, double rightInsetFt)
    {
        if (effect.IsSinglePeaked)
        {
            return sheet.Area(effect);
        }

        (double lengthFt, double xFt) = effect.OnBearings(leftInsetFt, rightInsetFt);
        double area = effect.PerSimpleSpanKlf(leftInsetFt, rightInsetFt);
        sheet.Add(
            "",
            "Effect of 1 kip/ft on the simple span, between its bearings",
            "Ω_s",
            SimpleSpan(effect, lengthFt, xFt),
            area,
            AreaUnit(effect)
        );
        return $"{area:Ω_s}";
    }

    /// <summary>The dead-load effects, each by its own formula, and then HL-93's.</summary>
    public static void Effects(this Worksheet sheet, LoadEffect effect, DeadLoad dead, Func<int, Formula> formula)
    {
        sheet.Parts(effect.Letter(), effect.Unit(), dead, formula, factored: true);
        Hl93.Effect(effect.Line, effect.IsSinglePeaked, effect.IsOverPier, sheet, effect.Letter(), effect.Unit());
    }

    /// <summary>The same for line loads that do not change along the girder.</summary>
    public static void Effects(
        this Worksheet sheet,
        LoadEffect effect,
        DeadLoad dead,
        DeadLoad klf,
        Formula bare,
        Formula composite
    ) => sheet.Effects(effect, dead, part => $"{klf.Term("w", part)} × {(part < 2 ? bare : composite)}");

    /// <summary>The dead-load stresses of a check, from the moments and the stress per kip-ft on each section.</summary>
    public static void Stresses(
        this Worksheet sheet,
        Check stress,
        DeadLoad moments,
        Formula bare,
        Formula composite
    ) =>
        sheet.Parts(
            "f",
            "ksi",
            stress.Dead,
            part => $"{moments.Term("M", part)} × {(part < 2 ? bare : composite)}",
            factored: stress.LimitState == LimitState.StrengthI
        );

    private static void Parts(
        this Worksheet sheet,
        string letter,
        string unit,
        DeadLoad dead,
        Func<int, Formula> formula,
        bool factored
    )
    {
        foreach (int part in Present(dead))
        {
            sheet.Add("", Names[part], $"{letter}_{Subscripts[part]}", formula(part), Part(dead, part), unit);
        }

        sheet.Add("", "All dead load", $"{letter}_D", dead.Sum(letter, (_, term) => term), dead.Nominal, unit);
        (factored ? sheet : null)?.Add(
            "Table 3.4.1-2",
            "Factored for Strength I",
            $"{letter}_Du",
            dead.Sum(letter, (part, term) => $"{Part(dead.Factors, part)} × {term}"),
            dead.Factored,
            unit
        );
    }

    private static IEnumerable<int> Present(DeadLoad dead) =>
        Enumerable.Range(0, Subscripts.Length).Where(part => Math.Abs(Part(dead, part)) > 1e-9);

    private static string AreaUnit(LoadEffect effect) => effect.IsShear ? "ft" : "ft²";

    private static Formula SimpleSpan(LoadEffect effect, double lengthFt, double xFt) =>
        effect.Kind switch
        {
            EffectKind.PositiveMoment => $"{xFt:x} × ({lengthFt:L} − {xFt:x})/2",
            EffectKind.NegativeMoment => $"{xFt:x} × ({xFt:x} − {lengthFt:L})/2",
            EffectKind.PositiveShear => $"{lengthFt:L}/2 − {xFt:x}",
            _ => $"{xFt:x} − {lengthFt:L}/2",
        };
}
