using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Girders;

/// <summary>
/// A girder known by its ratings. Each section gets the capacity that would give the rating factor there.
/// The factor is the girder's lowest, so no real section is weaker.
/// </summary>
/// <param name="deadKlf">All of the dead load, the girder's own weight included.</param>
/// <param name="service">For the material's service limit state.</param>
public sealed class RatedGirder(
    Beam beam,
    Material material,
    DeadLoad deadKlf,
    Rating moment,
    Rating? shear,
    Rating? service = null
) : Girder(beam)
{
    /// <summary>The exterior girder, which can govern a platoon even if its HL-93 factors are the higher: it takes more of one lane.</summary>
    public RatedGirder? Exterior { get; init; }

    public override Basis Basis => Basis.Rated;

    public override Material Material => material;

    public override IEnumerable<string> Unchecked =>
        Unrated.Concat(
            Exterior?.Unrated.Except(Unrated).Select(check => check + " (exterior)") ?? ["exterior girders"]
        );

    private IEnumerable<string> Unrated =>
        [
            .. shear == null ? ["strength-i shear"] : Array.Empty<string>(),
            .. service == null ? [ServiceState.Name()] : Array.Empty<string>(),
            .. material == Material.Prestressed ? [LimitState.ServiceI.Name()] : Array.Empty<string>(),
        ];

    private LimitState ServiceState =>
        material switch
        {
            Material.Steel => LimitState.ServiceII,
            Material.Prestressed => LimitState.ServiceIII,
            _ => LimitState.ServiceI,
        };

    public override IEnumerable<Check> ChecksAt(IReadOnlyList<LoadEffect> effects) =>
        OwnChecks(Position.Interior, effects).Concat(Exterior?.OwnChecks(Position.Exterior, effects) ?? []);

    internal override void Show(Workbook book)
    {
        Show(book, Position.Interior);
        Exterior?.Show(book, Position.Exterior);
    }

    private void Show(Workbook book, Position position)
    {
        Worksheet sheet = book.Open(Topic.Input, position, "dead load and its lowest ratings under HL-93")
            .Given("Girder, deck and other noncomposite load", "w_1", deadKlf.Noncomposite, "kip/ft")
            .Given("Composite load", "w_2", deadKlf.Composite, "kip/ft")
            .Given("Wearing surface", "w_w", deadKlf.Wearing, "kip/ft");
        foreach (
            (string name, Rating? rating) in new[]
            {
                ("strength-i moment", moment),
                ("strength-i shear", shear),
                (ServiceState.Name(), service),
            }
        )
        {
            (rating == null ? null : sheet)?.Given($"Inventory factor, {name}", "RF", rating!.Value.Factor);
        }
    }

    private IEnumerable<Check> OwnChecks(Position position, IReadOnlyList<LoadEffect> effects)
    {
        foreach (LoadEffect effect in effects)
        {
            if ((effect.IsShear ? shear : moment) is Rating rating)
            {
                Check blank = Blank(LimitState.StrengthI, position, effect, rating) with
                {
                    Resistance = Resistance.For(material, effect.Kind),
                    Dead = Dead(effect),
                };
                yield return blank.WithCapacity(book => Strength(blank, effects, rating, book));
            }

            // A service margin needs section moduli, which a rating hides. The published load factors need only the reserve.
            if (
                service is Rating served
                && !effect.IsShear
                && (material != Material.Prestressed || effect.Kind == EffectKind.PositiveMoment)
            )
            {
                yield return Blank(ServiceState, position, effect, served)
                    .WithCapacity(book => Reserve(effect, served, book?.Capacity, "R_n")) with
                {
                    Factors =
                        ServiceState == LimitState.ServiceIII
                            ? LoadFactors.ServiceIII(served.LoadFactor, refined: true, gains: true)
                            : LoadFactors.For(ServiceState),
                };
            }
        }
    }

    private Check Blank(LimitState limitState, Position position, LoadEffect effect, Rating rating) =>
        new(limitState, effect, 0, null, default, rating.Distribution)
        {
            Position = position,
            Working = book =>
            {
                rating.Distribution.Show(
                    book.Open(Topic.Distribution, position, effect.IsShear ? "shear, as rated" : "moment, as rated")
                        .Given("One lane", "g_1", rating.Distribution.OneLane)
                        .Given("Two or more lanes", "g_2", rating.Distribution.MultiLane)
                );
                ShowLoads(book, position, effect);
            },
        };

    // A web resists shear of either sign equally; a section's two moment capacities are separate.
    private double Strength(Check blank, IReadOnlyList<LoadEffect> effects, Rating rating, Workbook? book)
    {
        LoadEffect worse = effects
            .Where(e => e == blank.Effect || (e.IsShear && blank.Effect.IsShear))
            .MaxBy(e => Dead(e).Factored + Reserve(e, rating, null, ""))!;
        (double dead, double reserve, double phi) = (
            Dead(worse).Factored,
            Reserve(worse, rating, book?.Capacity, "C_RF"),
            blank.Resistance!.Value.Phi
        );
        double capacity = Math.Max(0, dead + reserve) / phi;
        if (book != null)
        {
            ShowLoads(book, blank.Position, worse);
            string meaning =
                worse == blank.Effect
                    ? "The resistance that gives that rating"
                    : "The resistance that gives that rating to shear of the other sign";
            book.Capacity.Add(
                "MBE 6A.4.2.1",
                meaning,
                "R_n",
                $"max(0, {Formula.Term($"{worse.Letter()}_Du", dead)} + {reserve:C_RF})/{phi:φ}",
                capacity,
                worse.Unit()
            );
        }

        return capacity;
    }

    private static double Reserve(LoadEffect effect, Rating rating, Worksheet? sheet, string symbol)
    {
        double reserve = rating.Factor * rating.LoadFactor * rating.Distribution.Governing * effect.Hl93Effect;
        sheet?.Add(
            "MBE 6A.4.2.1",
            "The reserve for live load that the rating implies",
            symbol,
            $"{rating.Factor:RF} × {rating.LoadFactor:γ_LL} × {rating.Distribution.Governing:g} × {Formula.Term($"{effect.Letter()}_HL", effect.Hl93Effect)}",
            reserve,
            effect.Unit()
        );
        return reserve;
    }

    private void ShowLoads(Workbook book, Position position, LoadEffect effect)
    {
        Worksheet sheet = book.Loads(position, effect);
        sheet.Effects(
            effect,
            Dead(effect),
            deadKlf,
            material == Material.Prestressed ? sheet.SimpleArea(effect, 0, 0) : sheet.Area(effect),
            sheet.Area(effect)
        );
    }

    // Prestressed girders carry their own weight and the deck as simple spans, and are made continuous afterwards.
    private DeadLoad Dead(LoadEffect effect) =>
        deadKlf.Times(
            material == Material.Prestressed ? effect.PerSimpleSpanKlf() : effect.PerUniformKlf,
            effect.PerUniformKlf
        );
}
