using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Cli.Demo;

/// <summary>Trucks that the demo sends down the corridor.</summary>
/// <param name="Platoon">The id under which they report their status; null for trucks that only the WIM scale sees.</param>
internal sealed record Scene(string? Platoon, string Story, AxleTrain[] Trucks)
{
    public static AxleTrain Semi { get; } = new([12, 17, 17, 17, 17], [16, 4.3, 32, 4.1]);

    public static AxleTrain Crane { get; } = new([27, 27, 27, 27, 27, 27, 27, 27], [9, 5.5, 5.5, 5.5, 5.5, 5.5, 5.5]);

    public static IReadOnlyList<Scene> All { get; } =
    [
        new("freight", "Three legal semi-trailers of 80 kip (36 t) each", [Semi, Semi, Semi]),
        new(
            "quarry",
            "Four short eight-axle haulers of 128 kip (58 t) each",
            [.. Enumerable.Repeat(Vehicles.Nrl.Scaled(1.6), 4)]
        ),
        new("crane", "A semi-trailer behind a mobile crane of 216 kip (98 t)", [Crane, Semi]),
        new(
            "faulty-scale",
            "Two semi-trailers, one of whose scales reads zero on an axle",
            [Semi, new([12, 17, 0, 17, 17], Semi.SpacingFt)]
        ),
        new(
            null,
            "Two heavy trucks with no radio, weighed nose to tail by the WIM scale (for a sign)",
            [Vehicles.ByName["su7"].Scaled(1.55), Vehicles.ByName["su7"].Scaled(1.5)]
        ),
    ];
}
