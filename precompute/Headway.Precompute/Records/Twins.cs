using Headway.Calibration.Bridges;
using Headway.Core.Advice;
using Headway.Precompute.Inventories;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Records;

/// <summary>Finds entries of a bundle that seem to be one bridge. A unit would advise on both, and the stricter would hold.</summary>
internal static class Twins
{
    // An inventory's position is often tens of metres off, and may be of either end.
    private const double LeastNearM = 100;

    // A length between bearings is short of the inventory's, which runs between the backwalls.
    private const double LengthRatio = 1.25;
    private const double LengthSlackFt = 10;

    /// <param name="unmatched">The files that replace no row.</param>
    public static IEnumerable<string> Find(
        IReadOnlyList<Listing> files,
        IReadOnlyList<Listing> unmatched,
        IReadOnlyList<Listing> rows
    ) => [.. SameNumber(files), .. SameNumber(rows), .. SamePlace(unmatched, [.. files, .. rows])];

    public static bool AreAboutAsLong(double oneFt, double otherFt) =>
        Math.Max(oneFt, otherFt) <= (LengthRatio * Math.Min(oneFt, otherFt)) + LengthSlackFt;

    private static IEnumerable<string> SameNumber(IReadOnlyList<Listing> listings) =>
        from listing in listings
        from number in listing.Bridge.Structures.Select(BridgeIds.Slug).Distinct()
        where number.Length > 0
        group listing by (number, listing.State) into alike
        let first = alike.First()
        from other in alike.Skip(1)
        where !AreOppositeWays(first.Bridge, other.Bridge)
        select $"{other.Where}: {other.Bridge.Id} and {first.Bridge.Id} ({first.Where}) seem to be one bridge: they have the same structure number";

    // The two bridges of a divided road lie side by side, so rows are not compared with each other by place.
    private static IEnumerable<string> SamePlace(IReadOnlyList<Listing> unmatched, Listing[] all) =>
        from file in unmatched
        where file.Bridge.Girder.Basis != Basis.Screening
        from row in all
        where row.Bridge.Girder.Basis == Basis.Screening && AreAlike(file.Bridge, row.Bridge)
        select $"{file.Where}: {file.Bridge.Id} and {row.Bridge.Id} ({row.Where}) seem to be one bridge: they have about the same place and length"
            + (row.Bridge.Structures is [string number] ? $". If so, add structure = \"{number}\" to the file" : "");

    private static bool AreOppositeWays(Bridge one, Bridge other) =>
        one.Location is { BearingDeciDeg: >= 0 and int first }
        && other.Location is { BearingDeciDeg: >= 0 and int second }
        && Math.Cos(double.DegreesToRadians((first - second) / 10.0)) < 0;

    private static bool AreAlike(Bridge one, Bridge other)
    {
        if (Place.Of(one.Location) is not Place here || Place.Of(other.Location) is not Place there)
        {
            return false;
        }

        (double oneFt, double otherFt) = (one.Girder.Beam.LengthFt, other.Girder.Beam.LengthFt);
        return AreAboutAsLong(oneFt, otherFt)
            && here.DistanceM(there)
                <= Math.Max(LeastNearM, Math.Max(oneFt, otherFt) * Calibration.Units.MetresPerFoot);
    }
}
