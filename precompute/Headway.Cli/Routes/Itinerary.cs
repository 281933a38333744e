using Headway.Cli.Commands;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Cli.Routes;

/// <summary>The bridges that a route crosses, in order, and those that it only goes by. A bridge that cannot be ruled out counts.</summary>
internal sealed class Itinerary
{
    // Coordinates in an inventory can be this far out, so a bridge so near is at least named.
    private const double NearbyM = 1000;

    private Itinerary(IReadOnlyList<Visit> visits)
    {
        Crossed = [.. visits.Where(visit => visit.Match.Counts())];
        HashSet<string> crossed = [.. Crossed.Select(visit => visit.Bridge)];
        Passed = [.. visits.Where(visit => !crossed.Contains(visit.Bridge)).DistinctBy(visit => visit.Bridge)];
    }

    /// <summary>A bridge that is crossed twice is here twice. Those whose place is not known come last.</summary>
    public IReadOnlyList<Visit> Crossed { get; }

    /// <summary>Each bridge once, and none that is also crossed.</summary>
    public IReadOnlyList<Visit> Passed { get; }

    /// <summary>Distances run straight from each bridge with a location to the next.</summary>
    public static Itinerary Listed(IReadOnlyList<Setting> ids, KnownBridges known)
    {
        var visits = new List<Visit>();
        (Place? last, double alongM) = (null, 0);
        foreach (Setting id in ids)
        {
            Judge? judge = known.Find(id.Text);
            Place? place = Place.Of(judge?.Location);
            alongM += place is Place here && last is Place before ? before.DistanceM(here) : 0;
            last = place ?? last;
            visits.Add(new Visit(judge?.Bridge ?? id.Text, judge, Match.Listed, place == null ? null : alongM));
        }

        // A list that names none of them is more likely the wrong file than a route.
        _ = visits.Any(visit => visit.Judge != null) ? null : known.Require(ids[0]);
        return new Itinerary(visits);
    }

    /// <param name="rulings">Bridges that the user has ruled in, as <see cref="Match.Listed"/>, or out, as <see cref="Match.Skipped"/>.</param>
    public static Itinerary Along(
        string path,
        RouteLine line,
        KnownBridges known,
        double withinM,
        IReadOnlyDictionary<string, Match> rulings
    )
    {
        Visit[] visits =
        [
            .. known
                .All.SelectMany(judge => Ruled(judge, Find(line, judge, withinM), rulings))
                .OrderBy(visit => visit.AlongM ?? double.PositiveInfinity),
        ];
        if (
            !visits.Any(visit => visit.OffM <= 2 * withinM)
            && known.All.FirstOrDefault(judge => LiesOnSwapped(line, judge, withinM)) is Judge swapped
        )
        {
            throw new BadInputException(
                $"{path}: no bridge lies on the route, but {swapped.Bridge} would with latitude and longitude swapped. Check their order, here and in the bridges; GeoJSON puts longitude first"
            );
        }

        return new Itinerary(visits);
    }

    private static Visit[] Find(RouteLine line, Judge judge, double withinM)
    {
        if (Place.Of(judge.Location) is not Place place)
        {
            return [new Visit(judge.Bridge, judge, Match.NoLocation)];
        }

        int bearing = judge.Location!.BearingDeciDeg;
        bool Opposes(Pass pass) => bearing != Location.BothWays && !pass.MayFollow(bearing / 10.0);
        Match MatchOf(Pass pass) =>
            Opposes(pass) ? Match.OtherDirection
            : pass.InGap ? Match.InGap
            : pass.OffM > withinM ? Match.NearMiss
            : Match.OnLine;
        Visit[] visits =
        [
            .. line.Passes(place, 2 * withinM)
                .Select(pass => new Visit(judge.Bridge, judge, MatchOf(pass), pass.AlongM, pass.OffM)),
        ];
        if (
            visits.Length > 0
            || line.PossiblePasses(place, (2 * withinM) + NearbyM).MinBy(pass => pass.OffM) is not Pass near
        )
        {
            return visits;
        }

        return
        [
            new Visit(judge.Bridge, judge, Match.Nearby, near.AlongM, near.OffM)
            {
                MayBeCrossed = !line.PossiblePasses(place, withinM).All(Opposes),
            },
        ];
    }

    private static IEnumerable<Visit> Ruled(Judge judge, Visit[] found, IReadOnlyDictionary<string, Match> rulings)
    {
        if (!rulings.TryGetValue(judge.Bridge, out Match ruling))
        {
            return found;
        }

        Visit[] counted = [.. found.Where(visit => visit.Match.Counts())];
        return (
            counted.Length > 0 ? counted : [found.MinBy(visit => visit.OffM) ?? new Visit(judge.Bridge, judge, ruling)]
        ).Select(visit => visit with { Match = ruling, MayBeCrossed = false });
    }

    private static bool LiesOnSwapped(RouteLine line, Judge judge, double withinM) =>
        Place.Of(judge.Location) is Place place
        && new Place(place.Lon, place.Lat) is { Fault: null } swapped
        && line.Passes(swapped, 10 * withinM).Count > 0;
}
