using Headway.Structures;

namespace Headway.Calibration.Loads;

/// <summary>The AASHTO rating vehicles and legal loads (Manual for Bridge Evaluation, 6A.4.4.2.1), by their command-line names.</summary>
public static class Vehicles
{
    /// <summary>The Notional Rating Load at its shortest: 80 kip on 30 ft.</summary>
    public static AxleTrain Nrl { get; } = new([6, 8, 8, 17, 17, 8, 8, 8], [6, 4, 4, 4, 4, 4, 4]);

    /// <summary>A five-axle semi with a 53-ft trailer, loaded to the federal limit of 80 kip.</summary>
    public static AxleTrain Semi80 { get; } = new([12, 17, 17, 17, 17], [16, 4.3, 32, 4.1]);

    public static IReadOnlyDictionary<string, AxleTrain> ByName { get; } =
        new OrderedDictionary<string, AxleTrain>
        {
            ["nrl"] = Nrl,
            ["type-3"] = new([16, 17, 17], [15, 4]),
            ["type-3s2"] = new([10, 15.5, 15.5, 15.5, 15.5], [11, 4, 22, 4]),
            ["type-3-3"] = new([12, 12, 12, 16, 14, 14], [15, 4, 15, 16, 4]),
            ["semi-80"] = Semi80,
            ["su4"] = new([12, 8, 17, 17], [10, 4, 4]),
            ["su5"] = new([12, 8, 8, 17, 17], [10, 4, 4, 4]),
            ["su6"] = new([11.5, 8, 8, 17, 17, 8], [10, 4, 4, 4, 4]),
            ["su7"] = new([11.5, 8, 8, 17, 17, 8, 8], [10, 4, 4, 4, 4, 4]),
            ["ev2"] = new([24, 33.5], [15]),
            ["ev3"] = new([24, 31, 31], [15, 4]),
            ["hs20"] = new([8, 32, 32], [14, 14]),
        };
}
