using Headway.Calibration.Girders;
using Headway.Calibration.Girders.Steel;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Reads steel plate girders and rolled beams.</summary>
internal static class SteelReader
{
    private static readonly string[] Shared =
    [
        "fy_ksi",
        "stiffener_spacing_in",
        "composite",
        "cracked_deck",
        "unbraced_length_ft",
        "moment_gradient",
        "weight_klf",
        "changes",
    ];
    private static readonly Limits Width = new(4, 72, "in"),
        Thickness = new(0.2, 6, "in"),
        Depth = new(8, 240, "in");

    public static string[] PlateKeys => ["web", "top_flange", "bottom_flange", .. Shared];

    public static string[] RolledKeys => ["shape", .. Shared];

    public static Girder ReadPlate(TomlNode root, TomlNode girder, double[] spansFt) =>
        Read(root, girder, spansFt, PlateKeys, stretch =>
        {
            TomlNode web = stretch.Require("web", "{ depth_in, thickness_in }").Only("depth_in", "thickness_in");
            return Section(
                stretch,
                ReadFlange(stretch, "top_flange"),
                new(web.Number("thickness_in", Thickness), web.Number("depth_in", Depth)),
                ReadFlange(stretch, "bottom_flange")
            );
        });

    public static Girder ReadRolled(TomlNode root, TomlNode girder, double[] spansFt) =>
        Read(root, girder, spansFt, RolledKeys, stretch =>
        {
            TomlNode shape = stretch
                .Require("shape", "{ depth_in, flange_width_in, flange_thickness_in, web_thickness_in }")
                .Only(
                    "depth_in",
                    "flange_width_in",
                    "flange_thickness_in",
                    "web_thickness_in",
                    "area_in2",
                    "inertia_in4"
                );
            double depthIn = shape.Number("depth_in", Depth);
            var flange = new Plate(
                shape.Number("flange_width_in", Width),
                shape.Number("flange_thickness_in", Thickness with { Most = depthIn / 4 })
            );
            SteelSection plates = Section(
                stretch,
                flange,
                new(shape.Number("web_thickness_in", Thickness), depthIn - (2 * flange.HeightIn)),
                flange
            );

            // Fillets add a few percent. A larger difference is a slip in one of the numbers.
            double Listed(string key, double figured) =>
                shape.Number(
                    key,
                    new(Math.Floor(0.95 * figured), Math.Ceiling(1.06 * figured), "for these dimensions"),
                    figured
                );
            return plates with
            {
                Listed = (
                    Listed("area_in2", plates.Properties.AreaIn2),
                    Listed("inertia_in4", plates.Properties.InertiaIn4)
                ),
            };
        });

    private static SteelGirder Read(
        TomlNode root,
        TomlNode girder,
        double[] spansFt,
        string[] keys,
        Func<Stretch, SteelSection> readShape
    )
    {
        Framing framing = FramingReader.Read(root, spansFt, "haunch_in", "modular_ratio");
        Regions<SteelSection> sections = Stretch.ReadAll(
            girder,
            spansFt.Sum(),
            [.. keys.Except(["changes"])],
            stretch =>
            {
                // Only a simple composite span never has a flange in compression that the deck does not hold.
                bool composite = stretch["composite"]?.Flag() ?? true;
                return readShape(stretch) with
                {
                    IsComposite = composite,
                    DeckIsCracked = stretch["cracked_deck"]?.Flag() ?? false,
                    UnbracedLengthIn =
                        12
                        * stretch.Number(
                            "unbraced_length_ft",
                            new(0, 500, "ft"),
                            composite && spansFt.Length == 1 ? 0 : null
                        ),
                    MomentGradient = stretch.Number("moment_gradient", new(1, 2.3), 1),
                    GivenKlf = stretch["weight_klf"]?.Number(new(0.01, 5, "kip/ft")),
                };
            }
        );
        return new SteelGirder(
            framing,
            sections,
            root["deck"]!.Number("modular_ratio", new(4, 15), SteelSection.ModulusKsi / framing.Deck.ModulusKsi)
        );
    }

    private static SteelSection Section(Stretch stretch, Plate top, Plate web, Plate bottom) =>
        new(
            top,
            web,
            bottom,
            stretch.Number("fy_ksi", new(26, 100, "ksi")),
            stretch["stiffener_spacing_in"]?.Number(new(6, 1200, "in"))
        );

    private static Plate ReadFlange(Stretch stretch, string key)
    {
        TomlNode table = stretch.Require(key, "{ width_in, thickness_in }").Only("width_in", "thickness_in");
        return new Plate(table.Number("width_in", Width), table.Number("thickness_in", Thickness));
    }
}
