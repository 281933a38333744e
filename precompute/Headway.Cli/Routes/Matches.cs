namespace Headway.Cli.Routes;

internal static class Matches
{
    private static readonly string[] Names =
    [
        "on-line",
        "listed",
        "in-gap",
        "near-miss",
        "no-location",
        "other-direction",
        "nearby",
        "skipped",
    ];

    public static string Name(this Match match) => Names[(int)match];

    public static bool Counts(this Match match) => match < Match.OtherDirection;

    /// <summary>Whether it counts only because it cannot be ruled out.</summary>
    public static bool IsDoubtful(this Match match) => match is Match.InGap or Match.NearMiss or Match.NoLocation;
}
