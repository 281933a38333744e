using Headway.Calibration.Reliability;
using MathNet.Numerics.RootFinding;

namespace Headway.Calibration.Sites.Effects;

/// <summary>One load effect of a site's traffic on one span, as ratios to one lane of HL-93.</summary>
public sealed class Extremes(Blocks blocks, double recordingDays)
{
    public Spectrum Spectrum { get; } = new();

    public BlockMaxima Maxima { get; } = new(blocks);

    /// <summary>How many such events five years hold.</summary>
    public double EventsInFiveYears => Spectrum.Events * SiteTraffic.RatingDays / recordingDays;

    /// <summary>The five-year maximum by the upper tail; null with too few events.</summary>
    public double? ByTail => Spectrum.Tail?.ReachedOnceIn(EventsInFiveYears);

    /// <summary>
    /// The five-year maximum of several kinds of event by their upper tails, and no less than the largest that was seen; null if none has a tail.
    /// Each kind has a line of its own: one line through heavy trucks and platoons together would get steeper, and so lower, as platoons are added.
    /// </summary>
    public static double? OfAll(IReadOnlyList<Extremes> kinds)
    {
        (UpperTail Tail, double Events)[] tails =
        [
            .. from kind in kinds
            where kind.Spectrum.Events >= Spectrum.LeastEvents
            select (kind.Spectrum.Tail!.Value, kind.EventsInFiveYears),
        ];
        if (tails.Length == 0)
        {
            return null;
        }

        double Surplus(double ratio) =>
            tails.Sum(kind =>
                kind.Tail.Deviation == 0
                    ? 0
                    : (kind.Events + 1) * Variable.Phi((kind.Tail.Mean - ratio) / kind.Tail.Deviation)
            ) - 1;
        double least = Math.Max(
            tails.Max(kind => kind.Tail.ReachedOnceIn(kind.Events)),
            kinds.Max(kind => kind.Spectrum.Largest)
        );
        return Surplus(least) <= 0
            ? least
            : Brent.FindRoot(Surplus, least, least + (10 * tails.Max(kind => kind.Tail.Deviation)), 1e-7);
    }

    public void Add(int block, double ratio)
    {
        Spectrum.Add(ratio);
        Maxima.Add(block, ratio);
    }
}
