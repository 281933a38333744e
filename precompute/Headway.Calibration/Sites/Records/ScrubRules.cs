using static Headway.Calibration.Sites.Records.ScrubKind;

namespace Headway.Calibration.Sites.Records;

/// <summary>The published sets of scrubbing rules. Each ends with one of ours, since files that overlap in time repeat their records.</summary>
public static class ScrubRules
{
    /// <summary>FHWA takes a heavier axle for a fault of the scale.</summary>
    public const double MostRealAxleKip = 70;

    // Rounding to grams, micrometres and mm/s must not push a value that equals a threshold over it.
    private const double Slack = 1e-4,
        SlackMph = 0.01;
    private const double FpsPerMph = 22 / 15.0;

    private static readonly ScrubRule Repeated = new(
        "repeated",
        "the same truck at the same time as the last in its lane",
        Faulty,
        (truck, last) =>
            last != null
            && !truck.IsHourOnly
            && last.TimeMs == truck.TimeMs
            && last.AxleKip.AsSpan().SequenceEqual(truck.AxleKip)
    );

    /// <summary>ICT-19-002, section 4.1. Its rules 1 and 4 are each counted as two.</summary>
    public static IReadOnlyList<ScrubRule> Illinois { get; } =
    [
        Rule("few-axles", "under 2 axles", Faulty, truck => truck.Axles < 2),
        Rule("many-axles", "over 13 axles", Outsize, truck => truck.Axles > 13),
        new("out-of-order", "earlier than the last truck kept in its lane", OutOfOrder, (truck, last) =>
            truck.TimeMs < last?.TimeMs
        ),
        new("overlap", "starts before that truck has passed", Faulty, (truck, last) =>
            last != null && truck.TimeMs >= last.TimeMs && AreTimed(last, truck) && last.GapToFt(truck) < -Slack
        ),
        Rule("low-axle", "an axle under 2 kip", Faulty, truck => Under(truck.AxleKip, 2)),
        Rule("heavy-axle", "an axle over 35 kip", Outsize, truck => Over(truck.AxleKip, 35)),
        Rule("light-2-axle", "2 axles and under 8 kip", Faulty, truck =>
            truck.Axles == 2 && truck.GrossKip < 8 - Slack
        ),
        Rule("light-3-axle", "3 axles and under 12 kip", Faulty, truck =>
            truck.Axles == 3 && truck.GrossKip < 12 - Slack
        ),
        Rule("short-spacing", "a spacing under 2.5 ft", Faulty, truck => Under(truck.SpacingFt, 2.5)),
        Rule("low-steering-axle", "the first axle under 4 kip", Faulty, truck => truck.AxleKip[0] < 4 - Slack),
        Rule("short-first-spacing", "the first spacing under 5 ft", Faulty, IsShortInFront),
        Repeated,
    ];

    /// <summary>FHWA's Truck Platooning Phase II, section 3.2. The reader has already held the gross weight to the sum of the axles.</summary>
    public static IReadOnlyList<ScrubRule> Fhwa { get; } =
    [
        Rule("low-axle", "an axle under 2 kip", Faulty, truck => Under(truck.AxleKip, 2)),
        Rule("false-axle", "an axle over 70 kip", Faulty, truck => Over(truck.AxleKip, MostRealAxleKip)),
        Rule("light-gross", "under 12 kip", Faulty, truck => truck.GrossKip < 12 - Slack),
        Rule("short-length", "a wheelbase under 7 ft", Faulty, truck => truck.LengthFt < 7 - Slack),
        Rule("long-length", "a wheelbase over 120 ft", Outsize, truck => truck.LengthFt > 120 + Slack),
        Rule("short-first-spacing", "the first spacing under 5 ft", Faulty, IsShortInFront),
        Rule("short-spacing", "a spacing under 3.4 ft", Faulty, truck => Under(truck.SpacingFt, 3.4)),
        Rule("odd-speed", "under 10 or over 100 mph", Faulty, truck =>
            truck.SpeedFps > 0 && truck.SpeedFps / FpsPerMph is < 10 - SlackMph or > 100 + SlackMph
        ),
        Rule("permit-2-axle", "under 3 axles and over 50 kip", Outsize, truck =>
            truck.Axles < 3 && truck.GrossKip > 50 + Slack
        ),
        Rule("heavy-steering-axle", "the first axle over 35 kip", Outsize, truck => truck.AxleKip[0] > 35 + Slack),
        Rule("heavy-axle", "an axle over 45 kip", Outsize, truck => Over(truck.AxleKip, 45)),
        Rule("permit-7-axle", "over 6 axles and over 100 kip", Outsize, truck =>
            truck.Axles > 6 && truck.GrossKip > 100 + Slack
        ),
        Repeated,
    ];

    internal static bool Over(double[] values, double most)
    {
        foreach (double value in values)
        {
            if (value > most + Slack)
            {
                return true;
            }
        }

        return false;
    }

    private static bool Under(double[] values, double least)
    {
        foreach (double value in values)
        {
            if (value < least - Slack)
            {
                return true;
            }
        }

        return false;
    }

    private static ScrubRule Rule(string name, string meaning, ScrubKind kind, Func<SiteTruck, bool> drops) =>
        new(name, meaning, kind, (truck, _) => drops(truck));

    private static bool IsShortInFront(SiteTruck truck) => truck.SpacingFt is [< 5 - Slack, ..];

    // Two trucks within one whole second only seem to overlap.
    private static bool AreTimed(SiteTruck first, SiteTruck second) =>
        first.TimeMs % 1000 != 0 || second.TimeMs % 1000 != 0;
}
