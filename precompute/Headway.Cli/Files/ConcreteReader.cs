using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Concrete;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads T-beams, and the mild steel of any concrete girder.</summary>
internal static class ConcreteReader
{
    public static readonly string[] Keys =
    [
        "deck_bars",
        "stirrups",
        "stirrup_spacing_in",
        "support_face_ft",
        "changes",
    ];
    public static readonly string[] TBeamKeys = ["stem", "bars", "service_stress_ratio", .. Keys];

    private const string BarsExpected = "{ area_in2, centroid_in, fy_ksi }";

    public static Girder ReadTBeam(TomlNode root, TomlNode girder, double[] spansFt)
    {
        Framing framing = FramingReader.Read(root, spansFt);
        TomlNode table = girder.Require("stem", "{ width_in, depth_in }").Only("width_in", "depth_in");
        var stem = new Plate(
            table.Number("width_in", new(6, 12 * framing.Deck.SpacingFt, "in")),
            table.Number("depth_in", new(6, 120, "in, below the deck"))
        );
        Regions<Reinforcement> steel = ReadReinforcement(
            girder,
            spansFt,
            stem.HeightIn + framing.Deck.StructuralIn,
            withBottomBars: true
        );
        return new TBeamGirder(
            framing,
            stem,
            steel,
            ReadSupportFace(girder),
            girder.Number("service_stress_ratio", new(0.4, 0.9), 0.9)
        );
    }

    public static double ReadSupportFace(TomlNode girder) => girder.Number("support_face_ft", new(0, 3, "ft"), 0);

    /// <param name="depthIn">From the girder's underside to the top of the structural deck.</param>
    public static Regions<Reinforcement> ReadReinforcement(
        TomlNode girder,
        double[] spansFt,
        double depthIn,
        bool withBottomBars
    ) =>
        Stretch.ReadAll(
            girder,
            spansFt.Sum(),
            ["deck_bars", "stirrups", "stirrup_spacing_in", .. withBottomBars ? ["bars"] : Array.Empty<string>()],
            stretch => new Reinforcement(
                withBottomBars ? ReadBars(stretch.Require("bars", BarsExpected), 1, depthIn / 2) : null,
                (
                    spansFt.Length > 1
                        ? stretch.Require("deck_bars", BarsExpected + " for negative moment")
                        : stretch["deck_bars"]
                )
                    is { } deck
                    ? ReadBars(deck, depthIn / 2, depthIn)
                    : null,
                ReadStirrups(girder, stretch)
            )
        );

    private static Bars ReadBars(TomlNode table, double lowestIn, double highestIn)
    {
        table.Only("area_in2", "centroid_in", "fy_ksi");
        return new(
            table.Number("area_in2", new(0.1, 100, "in2")),
            table.Number(
                "centroid_in",
                new(Math.Round(lowestIn, 1), Math.Round(highestIn, 1), "in above the underside of the girder")
            ),
            table.Number("fy_ksi", new(30, 80, "ksi"))
        );
    }

    // Stirrups that are known anywhere must be known everywhere, or shear would be checked only in part.
    private static Stirrups? ReadStirrups(TomlNode girder, Stretch stretch)
    {
        if (stretch["stirrups"] == null && stretch["stirrup_spacing_in"] == null)
        {
            return null;
        }

        girder.Require("stirrups", "{ area_in2, fy_ksi }, to go with stirrup_spacing_in");
        TomlNode table = stretch["stirrups"]!.Only("area_in2", "fy_ksi");
        return new(
            table.Number("area_in2", new(0.05, 4, "in2")),
            stretch.Number("stirrup_spacing_in", new(1, 48, "in")),
            table.Number("fy_ksi", new(30, 80, "ksi"))
        );
    }
}
