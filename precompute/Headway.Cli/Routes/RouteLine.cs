using Headway.Hosting;
using RBush;

namespace Headway.Cli.Routes;

/// <summary>
/// A route on the map, in its direction of travel. Where a file has several lines, a straight leg joins each to the
/// next, so that a bridge in a hole of the recording is still found. Safe to share between threads.
/// </summary>
internal sealed class RouteLine
{
    private readonly List<Leg> legs = [];
    private readonly RBush<Entry> index = new();

    public RouteLine(IReadOnlyList<Place[]> lines)
    {
        Lines = lines;
        Place? last = null;
        foreach (Place[] line in lines)
        {
            for (int i = 0; i < line.Length; last = line[i++])
            {
                if (last is Place from && from.DistanceM(line[i]) > 0)
                {
                    legs.Add(new Leg(legs.Count, from, line[i], LengthM, IsGap: i == 0));
                }
            }
        }

        index.BulkLoad(legs.Select(leg => new Entry(leg)));
    }

    /// <summary>As the file gives them.</summary>
    public IReadOnlyList<Place[]> Lines { get; }

    public IReadOnlyList<Leg> Legs => legs;

    public double LengthM => legs.Count == 0 ? 0 : legs[^1].StartM + legs[^1].LengthM;

    /// <summary>Each time that the line comes so near a place, in order.</summary>
    public IReadOnlyList<Pass> Passes(Place place, double withinM)
    {
        var passes = new List<Pass>();
        Leg? before = null;
        foreach (Leg leg in LegsNear(place, withinM))
        {
            (double alongM, double offM, double headingDeg) = leg.Nearest(place);
            if (offM > withinM)
            {
                continue;
            }

            var pass = new Pass(leg.StartM + alongM, offM, leg.IsGap, [headingDeg]);
            if (before?.Number == leg.Number - 1 && leg.From.DistanceM(place) <= withinM)
            {
                passes[^1] = Merge(passes[^1], pass);
            }
            else
            {
                passes.Add(pass);
            }

            before = leg;
        }

        return passes;
    }

    /// <summary>
    /// A pass for each leg on which the road could come so near a place, if it winds between the line's points.
    /// The fewer the points, the farther off that can be.
    /// </summary>
    public IEnumerable<Pass> PossiblePasses(Place place, double withinM) =>
        LegsNear(place, withinM)
            .Where(leg => leg.MayReach(place, withinM))
            .Select(leg => (leg, nearest: leg.Nearest(place)))
            .Select(each => new Pass(
                each.leg.StartM + each.nearest.AlongM,
                each.nearest.OffM,
                each.leg.IsGap,
                [each.nearest.HeadingDeg]
            ));

    private static Pass Merge(Pass first, Pass second) =>
        (second.OffM < first.OffM ? second : first) with
        {
            InGap = first.InGap && second.InGap,
            HeadingsDeg = [.. first.HeadingsDeg.Union(second.HeadingsDeg.Select(heading => Math.Round(heading)))],
        };

    // Seen from above the pole no distance grows, and there is no seam at 180 degrees.
    private static Envelope Around(Place place, double radiusM)
    {
        double fromAxisM = Earth.MeanRadiusM * double.CosPi(place.Lat / 180);
        double x = fromAxisM * double.CosPi(place.Lon / 180),
            y = fromAxisM * double.SinPi(place.Lon / 180);
        return new Envelope(x - radiusM, y - radiusM, x + radiusM, y + radiusM);
    }

    private IEnumerable<Leg> LegsNear(Place place, double withinM) =>
        index.Search(Around(place, withinM)).Select(entry => entry.Leg).OrderBy(leg => leg.Number);

    private sealed class Entry(Leg leg) : ISpatialData
    {
        // Whatever a leg may reach lies within half its longest detour of one of its ends.
        private readonly Envelope envelope = Around(leg.From, Leg.MostDetour * leg.LengthM / 2)
            .Extend(Around(leg.To, Leg.MostDetour * leg.LengthM / 2));

        public Leg Leg => leg;

        public ref readonly Envelope Envelope => ref envelope;
    }
}
