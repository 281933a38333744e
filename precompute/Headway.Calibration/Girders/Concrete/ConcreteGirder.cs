using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>What prestressed girders and T-beams share: one section throughout, mild steel that changes along it, and shear.</summary>
/// <param name="supportFaceFt">From a bearing's centre to its inner face.</param>
public abstract class ConcreteGirder(Framing framing, Regions<Reinforcement> reinforcement, double supportFaceFt)
    : Girder(Beam.FromSpans(framing.SpansFt))
{
    public override Basis Basis => Basis.Girder;

    public override IEnumerable<string> Unchecked =>
        [
            HasStirrups ? "longitudinal steel for shear" : "strength-i shear (no stirrups are given)",
            "least flexural steel",
            .. Framing.Unchecked([StiffnessKgIn4]),
        ];

    public override IEnumerable<string> Warnings =>
        Framing
            .Warnings([StiffnessKgIn4])
            .Concat(
                from steel in reinforcement.Values
                where steel.Stirrups?.SpacingIn > Math.Min(24, 0.8 * LeastShearDepthIn)
                select $"stirrups at {steel.Stirrups!.SpacingIn} in may be further apart than LRFD 5.7.2.6 allows; beyond the shear depth they get no credit"
            );

    public override IEnumerable<double> ChangesFt =>
        reinforcement.StepsFt.Concat(
            Enumerable
                .Range(0, Beam.SpansFt.Count)
                .Select(ShearRangeFt)
                .SelectMany(range => new[] { range.From, range.To })
        );

    protected Framing Framing { get; } = framing;

    /// <summary>From the girder's underside to the top of the structural deck.</summary>
    protected abstract double TotalDepthIn { get; }

    protected abstract double StiffnessKgIn4 { get; }

    /// <summary>The compression side in negative bending.</summary>
    protected abstract CompressionZone Soffit { get; }

    private double LeastShearDepthIn => 0.72 * TotalDepthIn;

    private bool HasStirrups => reinforcement.Values.All(steel => steel.Stirrups != null);

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) =>
        from position in Framing.Positions
        from steel in effects.Count == 0 ? [] : reinforcement.At(effects[0].XFt)
        from check in ChecksAt([.. effects.Select(effect => Blank(position, effect))], steel)
        select check;

    internal override void Show(Workbook book)
    {
        Framing.Show(book);
        ShowSteel(book, steel => steel.Bottom, "Bottom bars", (bars, sheet) => bars.Show(sheet));
        ShowSteel(book, steel => steel.Deck, "Deck bars", (bars, sheet) => bars.Show(sheet));
        ShowSteel(book, steel => steel.Stirrups, "Stirrups", (stirrups, sheet) => stirrups.Show(sheet));
        foreach (Position position in Framing.Positions)
        {
            ShowSection(book, position);
        }
    }

    /// <summary>Writes down one girder's section and line loads.</summary>
    internal virtual void ShowSection(Workbook book, Position position) { }

    /// <summary>Writes down what gave <see cref="Dead"/>, and HL-93.</summary>
    internal virtual void ShowLoads(Workbook book, Position position, LoadEffect effect) { }

    /// <summary>From the ends of a span to the centres of its bearings.</summary>
    protected virtual (double Left, double Right) BearingInsetsFt(int span) => (0, 0);

    protected abstract DeadLoad Dead(Position position, LoadEffect effect);

    /// <summary>The checks of positive bending, and the tension side for shear.</summary>
    protected abstract (IEnumerable<Check> Checks, TensionSide Side) Sagging(Check moment, Reinforcement steel);

    /// <summary>The same for negative bending, where the deck bars work as in any reinforced concrete.</summary>
    protected virtual (IEnumerable<Check> Checks, TensionSide Side) Hogging(Check moment, Reinforcement steel) =>
        WithBars(moment, Soffit, steel.Deck, steel.Deck?.CentroidIn ?? 0, "deck bars");

    protected abstract Check Shear(
        Check shear,
        Stirrups stirrups,
        IEnumerable<(Check Moment, TensionSide Side)> moments
    );

    /// <summary>The compression side in positive bending. Below the deck only the web is counted.</summary>
    protected CompressionZone Top(Position position) =>
        new(
            new(Framing.Deck.WidthIn(position), Framing.Deck.StructuralIn),
            Soffit.WebIn,
            Math.Min(Framing.Deck.FcKsi, Soffit.FcKsi)
        );

    protected (IEnumerable<Check> Checks, TensionSide Side) WithBars(
        Check moment,
        CompressionZone zone,
        Bars? bars,
        double depthIn,
        string part
    )
    {
        (double KipFt, double BlockIn) Flexure(Workbook? book)
        {
            Worksheet? sheet = book?.Open(
                Topic.Capacity,
                moment.Position,
                $"resistance to {Workbook.Name(moment.Effect)}"
            );
            if (bars == null)
            {
                sheet?.Found("5.6.3.2", "Nominal moment", "M_n", $"No {part} are given here", 0, "kip-ft");
                return (0, 0);
            }

            sheet
                ?.Given($"Area of the {part}", "A_s", bars.AreaIn2, "in²")
                .Given("Their depth from the compression face", "d_e", depthIn, "in");
            return zone.With(bars, depthIn, sheet);
        }

        TensionSide Side(double blockIn, Worksheet? sheet)
        {
            var side = new TensionSide(
                TensionSide.ShearDepth(depthIn, blockIn, TotalDepthIn, sheet, "a"),
                Bars.ModulusKsi * (bars?.AreaIn2 ?? 0)
            );
            sheet?.Add(
                "5.7.3.4.2",
                $"Stiffness of the {part}",
                "EA",
                $"{Bars.ModulusKsi:E_s} × {bars?.AreaIn2 ?? 0:A_s}",
                side.StiffnessKip,
                "kip"
            );
            return side;
        }

        (double kipFt, double blockIn) = Flexure(null);
        return (
            [
                moment with
                {
                    Capacity = kipFt,
                    Resistance = Resistance.ReinforcedMoment,
                    Part = part,
                    Working = moment.Working + (book => Flexure(book)),
                },
            ],
            Side(blockIn, null) with
            {
                Working = book => Side(Flexure(book).BlockIn, TensionSide.Sheet(book, moment)),
            }
        );
    }

    /// <summary>
    /// Nearer a support than the shear depth, load goes straight to the bearing (LRFD 5.7.3.2). The least shear depth
    /// that the code allows is taken, which puts the critical section closest.
    /// </summary>
    protected (double From, double To) ShearRangeFt(int span)
    {
        double clearFt = supportFaceFt + (LeastShearDepthIn / Units.InchesPerFoot),
            middleFt = Beam.PositionFt(new(span, 0.5));
        (double left, double right) = BearingInsetsFt(span);
        return (
            Math.Min(middleFt, Beam.PositionFt(new(span, 0)) + left + clearFt),
            Math.Max(middleFt, Beam.PositionFt(new(span, 1)) - right - clearFt)
        );
    }

    private Check Blank(Position position, LoadEffect effect) =>
        new(
            LimitState.StrengthI,
            effect,
            0,
            null,
            Dead(position, effect),
            Framing.Deck.For(position, effect, StiffnessKgIn4)
        )
        {
            Position = position,
            Working = book =>
            {
                ShowSection(book, position);
                Framing.Deck.For(position, effect.IsShear, effect.SpanFt, StiffnessKgIn4, book);
                ShowLoads(book, position, effect);
            },
        };

    private void ShowSteel<T>(Workbook book, Func<Reinforcement, T?> kind, string name, Action<T, Worksheet> show)
        where T : class
    {
        foreach (T steel in reinforcement.Values.Select(kind).OfType<T>().Distinct())
        {
            show(steel, book.Open(Topic.Input, $"{name}, {reinforcement.Extent(other => steel.Equals(kind(other)))}"));
        }
    }

    private IEnumerable<Check> ChecksAt(Check[] blanks, Reinforcement steel)
    {
        var bending = blanks
            .Where(blank => !blank.Effect.IsShear)
            .Select(moment =>
                (
                    Moment: moment,
                    Result: moment.Effect.Kind == EffectKind.PositiveMoment
                        ? Sagging(moment, steel)
                        : Hogging(moment, steel)
                )
            )
            .ToArray();
        (double from, double to) = ShearRangeFt(blanks[0].Effect.Section.Span);
        bool forShear = HasStirrups && blanks[0].Effect.XFt >= from - 1e-6 && blanks[0].Effect.XFt <= to + 1e-6;
        return bending
            .SelectMany(b => b.Result.Checks)
            .Concat(
                blanks
                    .Where(blank => forShear && blank.Effect.IsShear)
                    .Select(shear => Shear(shear, steel.Stirrups!, bending.Select(b => (b.Moment, b.Result.Side))))
            );
    }
}
