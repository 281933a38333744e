using Headway.Calibration.Loads;

namespace Headway.Calibration.Sites;

/// <summary>What a site's trucks do to one span from the next lane.</summary>
/// <param name="ByEffect">For each <see cref="SiteEffect"/>, the heaviest of each number of trucks in <see cref="Meetings"/>.</param>
public sealed record SiteSpan(double SpanFt, IReadOnlyList<IReadOnlyList<AdjacentTraffic>> ByEffect)
{
    /// <summary>How often a platoon has a truck beside it, in the rating period.</summary>
    public static IReadOnlyList<int> Meetings { get; } =
    [100, 400, 1000, 4000, 10_000, 40_000, 100_000, 400_000, 1_000_000, 4_000_000];

    /// <summary>Takes the next higher listed number. Beyond the last, the bias goes on rising with the number's logarithm.</summary>
    public AdjacentTraffic For(SiteEffect effect, double meetings)
    {
        IReadOnlyList<AdjacentTraffic> listed = ByEffect[(int)effect];
        int fewer = Meetings.Count(count => count < meetings);
        if (fewer < Meetings.Count)
        {
            return listed[fewer];
        }

        double steps = Math.Log(meetings / Meetings[^1], (double)Meetings[^1] / Meetings[^2]);
        return listed[^1] with { Bias = listed[^1].Bias + (steps * Math.Max(0, listed[^1].Bias - listed[^2].Bias)) };
    }
}
