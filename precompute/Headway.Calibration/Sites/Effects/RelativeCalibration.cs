using Headway.Calibration.Loads;
using Headway.Calibration.Sites.Records;
using Headway.Structures;

namespace Headway.Calibration.Sites.Effects;

/// <summary>
/// A site's live-load factors on one span, which keep the safety that the AASHTO factor gives the notional rating load (ICT-19-002, Eq. 3-2).
/// The traffic "up to" some rating vehicles is read as the trucks whose own effect is no more than theirs.
/// </summary>
public sealed class RelativeCalibration
{
    private const int Reference = 2;

    private static readonly SiteEffect[] OnSimpleSpans = [SiteEffect.Moment, SiteEffect.Shear];
    private static readonly string[] LegalLoads = ["type-3", "type-3s2", "type-3-3", "su4", "su5", "su6", "su7"];

    // By weight class, and then the reference. Illinois' own vehicles are not in its report's text, so the AASHTO legal loads
    // stand in, and four trucks at its routine-permit limits on spacings of our choosing.
    private static readonly AxleTrain[][] RatingVehicles =
    [
        [.. LegalLoads.Select(name => Vehicles.ByName[name])],
        [
            new([20, 24, 24], [14, 4]),
            new([16, 16, 22, 22], [4, 15, 4]),
            new([12, 22, 22, 22, 22], [12, 4, 22, 4]),
            new([12, 24, 24, 20, 20, 20], [12, 4, 22, 4, 4]),
        ],
        [Vehicles.Nrl],
    ];

    // By vehicles and effect; the maxima also by one lane or two.
    private readonly double[][] nominal;
    private readonly BlockMaxima[][][] maxima;

    internal RelativeCalibration(double spanFt, Blocks blocks)
    {
        Curve[] lines = [.. OnSimpleSpans.Select(effect => SpanRun.LineOf(effect, spanFt).Line)];
        nominal =
        [
            .. RatingVehicles.Select(vehicles =>
                lines.Select(line => vehicles.Max(vehicle => vehicle.MaxEffect(line))).ToArray()
            ),
        ];
        maxima =
        [
            .. RatingVehicles.Select(_ => lines.Select(_ => new BlockMaxima[] { new(blocks), new(blocks) }).ToArray()),
        ];
    }

    /// <summary>The factor for moment and for shear, on one lane and on two, wherever the record gives one.</summary>
    /// <param name="weightClass">Legal or routine permit.</param>
    public IEnumerable<double> Factors(WeightClass weightClass, double adtt) =>
        from effect in Enumerable.Range(0, OnSimpleSpans.Length)
        from lanes in Enumerable.Range(0, 2)
        let own = maxima[(int)weightClass][effect][lanes].InFiveYears
        let reference = maxima[Reference][effect][lanes].InFiveYears
        where own != null && reference != null
        select Illinois.ReferenceFactor(adtt)
            * nominal[Reference][effect]
            / nominal[(int)weightClass][effect]
            * own.Value.Mean
            / reference.Value.Mean;

    internal void Add(int block, int lanes, Load load)
    {
        for (int vehicles = 0; vehicles < nominal.Length; vehicles++)
        {
            foreach (SiteEffect effect in OnSimpleSpans)
            {
                if (load.Heaviest[effect] <= nominal[vehicles][(int)effect] * (1 + 1e-6))
                {
                    maxima[vehicles][(int)effect][lanes - 1].Add(block, load.Together[effect]);
                }
            }
        }
    }
}
