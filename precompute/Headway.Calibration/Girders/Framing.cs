using Headway.Calibration.Loads;

namespace Headway.Calibration.Girders;

/// <summary>What every girder with a known section shares: the spans, the deck, and which girders to check.</summary>
/// <param name="AddedKlf">For each girder to check, its dead load beyond the weight of girder, deck and haunch.</param>
public sealed record Framing(IReadOnlyList<double> SpansFt, Deck Deck, IReadOnlyDictionary<Position, DeadLoad> AddedKlf)
{
    public IEnumerable<Position> Positions => AddedKlf.Keys.Order();

    /// <summary>A warning reaches only whoever builds the tables, so its cause is named here too, for whoever reads an advisory.</summary>
    public IEnumerable<string> Unchecked(IEnumerable<double> stiffnessesKgIn4) =>
    [
        .. Enum.GetValues<Position>().Except(Positions).Select(position => $"{position.ToString().ToLowerInvariant()} girders"),
        .. Deck.SkewDeg > 0 ? ["skew"] : Array.Empty<string>(),
        .. Deck.OutOfRange(Positions, SpansFt, stiffnessesKgIn4).Take(1).Select(_ => "distribution factors outside their range of validity"),
    ];

    /// <summary>All the dead load on a girder of this weight and top width.</summary>
    public DeadLoad DeadKlf(Position position, double girderKlf, double topWidthIn) =>
        AddedKlf[position] with { Girder = girderKlf, Noncomposite = AddedKlf[position].Noncomposite + Deck.WeightKlf(position, topWidthIn) };

    public IEnumerable<string> Warnings(IEnumerable<double> stiffnessesKgIn4) => Deck.OutOfRange(Positions, SpansFt, stiffnessesKgIn4).Concat(Deck.SkewDeg == 0 ? []
        : [$"skew of {Deck.SkewDeg} degrees " + (!Deck.SkewRaisesShear ? "is ignored" : "raises the shear factors, and is otherwise ignored")]);
}
