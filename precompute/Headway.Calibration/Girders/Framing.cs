using Headway.Calibration.Loads;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders;

/// <summary>What every girder with a known section shares: the spans, the deck, and which girders to check.</summary>
/// <param name="AddedKlf">For each girder to check, its dead load beyond the weight of girder, deck and haunch.</param>
public sealed record Framing(IReadOnlyList<double> SpansFt, Deck Deck, IReadOnlyDictionary<Position, DeadLoad> AddedKlf)
{
    public IEnumerable<Position> Positions => AddedKlf.Keys.Order();

    /// <summary>A warning reaches only whoever builds the tables, so its cause is named here too, for whoever reads an advisory.</summary>
    public IEnumerable<string> Unchecked(IEnumerable<double> stiffnessesKgIn4) =>
        [
            .. Enum.GetValues<Position>()
                .Except(Positions)
                .Select(position => $"{position.ToString().ToLowerInvariant()} girders"),
            .. Deck.SkewDeg > 0 ? ["skew"] : Array.Empty<string>(),
            .. Deck.OutOfRange(Positions, SpansFt, stiffnessesKgIn4)
                .Take(1)
                .Select(_ => "distribution factors outside their range of validity"),
        ];

    /// <summary>All the dead load on a girder of this weight and top width.</summary>
    public DeadLoad DeadKlf(Position position, double girderKlf, double topWidthIn) =>
        DeadKlf(position, girderKlf, topWidthIn, 0, null);

    public IEnumerable<string> Warnings(IEnumerable<double> stiffnessesKgIn4) =>
        Deck.OutOfRange(Positions, SpansFt, stiffnessesKgIn4)
            .Concat(
                Deck.SkewDeg == 0
                    ? []
                    :
                    [
                        $"skew of {Deck.SkewDeg} degrees "
                            + (
                                !Deck.SkewRaisesShear
                                    ? "is ignored"
                                    : "raises the shear factors, and is otherwise ignored"
                            ),
                    ]
            );

    /// <param name="stemKlf">Concrete that is cast with the deck.</param>
    internal DeadLoad DeadKlf(Position position, double girderKlf, double topWidthIn, double stemKlf, Worksheet? sheet)
    {
        (DeadLoad added, double deckKlf) = (AddedKlf[position], Deck.WeightKlf(position, topWidthIn, sheet));
        DeadLoad klf = added with { Girder = girderKlf, Noncomposite = added.Noncomposite + deckKlf + stemKlf };
        sheet?.Add(
            "",
            "All noncomposite load",
            "w_1",
            stemKlf == 0
                ? Formula.Of($"{added.Noncomposite:w_nc} + {deckKlf:w_d}")
                : Formula.Of($"{added.Noncomposite:w_nc} + {deckKlf:w_d} + {stemKlf:w_st}"),
            klf.Noncomposite,
            "kip/ft"
        );
        return klf;
    }

    /// <summary>Writes down the deck and the added dead loads.</summary>
    internal void Show(Workbook book)
    {
        Deck.Show(book.Open(Topic.Input, "Deck"));
        foreach (Position position in Positions)
        {
            DeadLoad klf = AddedKlf[position];
            book.Open(Topic.Input, position, "dead load beyond the girder, deck and haunch")
                .Given("On the bare girder", "w_nc", klf.Noncomposite, "kip/ft")
                .Given("On the finished deck", "w_2", klf.Composite, "kip/ft")
                .Given("Wearing surface", "w_w", klf.Wearing, "kip/ft");
        }
    }
}
