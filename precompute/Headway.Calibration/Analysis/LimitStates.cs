namespace Headway.Calibration.Analysis;

public static class LimitStates
{
    /// <summary>The names in commands and results, in the order of <see cref="LimitState"/>.</summary>
    public static IReadOnlyList<string> Names { get; } =
    ["strength-i", "service-ii", "service-iii", "service-i", "fatigue"];

    public static string Name(this LimitState limitState) => Names[(int)limitState];
}
