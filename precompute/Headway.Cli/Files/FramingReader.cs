using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads a bridge file's deck, dead loads and choice of girders.</summary>
internal static class FramingReader
{
    public static readonly string[] PositionNames = ["interior", "exterior"];
    public static readonly string[] LoadKeys = ["noncomposite_klf", "composite_klf", "wearing_klf"];
    public static readonly Limits LineLoad = new(0, 20, "kip/ft");
    public static readonly Limits UnitWeight = new(0.135, 0.17, "kip/ft3 (lightweight concrete is not modelled)");
    public static readonly Limits Modulus = new(2000, 9000, "ksi");

    /// <param name="deckKeys">Further keys of <c>[deck]</c> that this kind of girder takes.</param>
    public static Framing Read(TomlNode root, double[] spansFt, params string[] deckKeys)
    {
        if (root["ei"] is { } stiffness)
        {
            throw stiffness.Fault("applies to rated girders only; other girders have the stiffness of their sections");
        }

        Position[] positions = root["girders_checked"] is { } listed
            ?
            [
                .. listed
                    .Items(1, 2, "of \"interior\" and \"exterior\"")
                    .Select(name => (Position)name.Choice(PositionNames))
                    .Distinct(),
            ]
            : Enum.GetValues<Position>();
        Deck deck = ReadDeck(root, deckKeys, positions.Contains(Position.Exterior));

        // The table is required even if empty, so that dead load cannot be left out by oversight.
        TomlNode loads = root.Require("loads", "a [loads] table").Only([.. LoadKeys, "exterior"]);
        DeadLoad interior = ReadLoads(loads, default),
            exterior = loads["exterior"] is { } own ? ReadLoads(own.Only(LoadKeys), interior) : interior;
        return new Framing(
            spansFt,
            deck,
            positions.ToDictionary(
                position => position,
                position => position == Position.Interior ? interior : exterior
            )
        );
    }

    public static DeadLoad ReadLoads(TomlNode table, DeadLoad otherwise) =>
        new(
            0,
            table.Number("noncomposite_klf", LineLoad, otherwise.Noncomposite),
            table.Number("composite_klf", LineLoad, otherwise.Composite),
            table.Number("wearing_klf", LineLoad, otherwise.Wearing)
        );

    private static Deck ReadDeck(TomlNode root, string[] moreKeys, bool exteriorChecked)
    {
        TomlNode table = root.Require("deck", "a [deck] table")
            .Only([
                "girders",
                "spacing_ft",
                "overhang_ft",
                "barrier_ft",
                "thickness_in",
                "sacrificial_in",
                "distribution_thickness_in",
                "fc_ksi",
                "unit_weight_kcf",
                "modulus_ksi",
                "weight_shared",
                .. moreKeys,
            ]);
        bool shared = table["weight_shared"]?.Flag() ?? false;
        var deck = new Deck(
            (int)table.Number("girders", new(3, 40, Whole: true)),
            table.Number("spacing_ft", new(2, 20, "ft")),
            table.Number("overhang_ft", new(0, 12, "ft"), exteriorChecked || shared ? null : 0),
            table.Number("thickness_in", new(4, 18, "in")),
            table.Number("sacrificial_in", new(0, 2, "in"), 0),
            table.Number("haunch_in", new(0, 12, "in"), 0),
            table.Number("fc_ksi", new(2, 10, "ksi"), 4),
            table.Number("unit_weight_kcf", UnitWeight, 0.150)
        );
        return deck with
        {
            BarrierFt = table.Number(
                "barrier_ft",
                new(0, deck.OverhangFt + 1, "ft (the barrier's face is at most 1 ft inside the exterior girder)"),
                0
            ),
            SkewDeg = root.Number("skew_deg", new(0, DistributionFactors.MostSkewDeg, "degrees"), 0),
            SkewRaisesShear = root["skew_correction"]?.Flag() ?? true,
            DistributionIn = table.Number(
                "distribution_thickness_in",
                new(2, deck.ThicknessIn, "in"),
                deck.DistributionIn
            ),
            ModulusKsi = table.Number("modulus_ksi", Modulus, deck.ModulusKsi),
            FciKsi = table.Number("fci_ksi", new(1.5, deck.FcKsi, "ksi"), deck.FciKsi),
            WeightShared = shared,
        };
    }
}
