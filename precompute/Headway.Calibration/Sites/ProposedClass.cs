using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites;

/// <summary>An axle layout that many of a site's loaded trucks share.</summary>
/// <param name="AxleKip">Their mean.</param>
/// <param name="Share">Of the loaded trucks.</param>
public sealed record ProposedClass(
    IReadOnlyList<double> AxleKip,
    IReadOnlyList<double> LeastSpacingFt,
    IReadOnlyList<double> MostSpacingFt,
    double Share
)
{
    /// <summary>Lighter trucks need no long headway, whatever their class.</summary>
    public const double LoadedKip = 40;

    private const int MostClasses = 5;
    private const int Tries = 100;
    private const double LeastShare = 0.02;

    // Trucks are alike if each spacing is within this part of the middle one's, or within a scale's error.
    private const double Spread = 0.12,
        ErrorFt = 0.5;

    /// <summary>Takes the truck that is like the most others, makes a class of them, and goes on with the rest.</summary>
    public static IEnumerable<ProposedClass> From(IEnumerable<SiteTruck> sample)
    {
        List<SiteTruck> left = [.. sample.Where(truck => truck.GrossKip >= LoadedKip)];
        double loaded = left.Count;
        for (int made = 0; made < MostClasses && left.Count > 0; made++)
        {
            int step = Math.Max(1, left.Count / Tries);
            SiteTruck middle = left.Where((_, i) => i % step == 0)
                .MaxBy(tried => left.Count(truck => IsLike(tried, truck)))!;
            SiteTruck[] alike = [.. left.Where(truck => IsLike(middle, truck))];
            if (alike.Length < LeastShare * loaded)
            {
                yield break;
            }

            IEnumerable<int> spacings = Enumerable.Range(0, middle.Axles - 1);
            yield return new(
                [
                    .. Enumerable
                        .Range(0, middle.Axles)
                        .Select(axle => Math.Round(alike.Average(truck => truck.AxleKip[axle]), 1)),
                ],
                [.. spacings.Select(i => Math.Floor(Math.Round(10 * alike.Min(truck => truck.SpacingFt[i]), 3)) / 10)],
                [
                    .. spacings.Select(i =>
                        Math.Ceiling(Math.Round(10 * alike.Max(truck => truck.SpacingFt[i]), 3)) / 10
                    ),
                ],
                alike.Length / loaded
            );
            left.RemoveAll(truck => IsLike(middle, truck));
        }
    }

    private static bool IsLike(SiteTruck middle, SiteTruck truck)
    {
        bool alike = middle.Axles == truck.Axles;
        for (int i = 0; alike && i < middle.SpacingFt.Length; i++)
        {
            alike =
                Math.Abs(truck.SpacingFt[i] - middle.SpacingFt[i]) <= Math.Max(ErrorFt, Spread * middle.SpacingFt[i]);
        }

        return alike;
    }
}
