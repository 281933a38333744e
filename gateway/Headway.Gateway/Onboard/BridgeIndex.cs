using Headway.Core.Onboard;
using Headway.Core.Tables;
using RBush;

namespace Headway.Gateway.Onboard;

/// <summary>An R-tree of the located bridges, in degrees.</summary>
internal sealed class BridgeIndex : IBridgeIndex
{
    // The least that a degree of latitude measures, so that a box is never too small.
    private const double MetresPerDegree = 110_000;

    private readonly RBush<Place> tree = new();
    private readonly int longestApproachM;

    public BridgeIndex(IEnumerable<BridgeTable> bridges)
    {
        Place[] places = [.. bridges.Where(bridge => bridge.Location != null).Select(bridge => new Place(bridge))];
        longestApproachM = places.Select(place => place.Bridge.Location!.ApproachM).DefaultIfEmpty().Max();
        tree.BulkLoad(places);
    }

    public BridgeTable[] Near(int latE7, int lonE7, int distanceM)
    {
        double lat = latE7 / 1e7,
            lon = lonE7 / 1e7,
            high = Math.Max(distanceM, longestApproachM) / MetresPerDegree;
        double wide = Math.Min(180, high / Math.Cos(double.DegreesToRadians(Math.Min(90, Math.Abs(lat) + high))));

        // A box that reaches over the antimeridian goes on at the other side.
        return
        [
            .. ((double[])[lon, lon - 360, lon + 360])
                .Where(centre => Math.Abs(centre) - wide <= 180)
                .SelectMany(centre => tree.Search(new Envelope(centre - wide, lat - high, centre + wide, lat + high)))
                .Select(place => place.Bridge)
                .Distinct(),
        ];
    }

    private sealed class Place(BridgeTable bridge) : ISpatialData
    {
        private readonly Envelope point = new(
            bridge.Location!.LonE7 / 1e7,
            bridge.Location.LatE7 / 1e7,
            bridge.Location.LonE7 / 1e7,
            bridge.Location.LatE7 / 1e7
        );

        public BridgeTable Bridge => bridge;

        public ref readonly Envelope Envelope => ref point;
    }
}
