namespace Headway.Simulation;

/// <summary>The one spelling of each fault, in options and reports.</summary>
internal static class FaultNames
{
    public static IReadOnlyList<string> Each { get; } =
    [
        "lost",
        "delayed",
        "repeated",
        "gps-noise",
        "gps-gaps",
        "truck-clock",
        "scale-clock",
        "unit-clock",
        "liars",
        "wim-missed",
        "wim-doubled",
        "wim-torn",
        "wim-late",
        "wim-outage",
        "bare-lane",
        "restart",
        "unit-death",
        "bundle-update",
    ];

    public static Fault At(int index) => (Fault)(1 << index);

    /// <summary>As <c>--faults</c> takes them.</summary>
    public static string Of(Fault faults) =>
        faults switch
        {
            Fault.None => "none",
            Fault.All => "all",
            _ => string.Join(',', Each.Where((_, index) => faults.HasFlag(At(index)))),
        };
}
