using Headway.Hosting;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Finds the highways and routes that a bridge carries, and what it crosses.</summary>
internal static class SnbiFeatures
{
    // Item 42A.
    private const int Highway = 1;
    private const int OtherService = 0;

    // Item 5B, for which the SNBI has X.
    private const int OtherRoute = 8;

    private static readonly Limits PerDay = new(0, 1e6);
    private static readonly Limits Digit = new(1, 9, Whole: true);

    public static InventoryEntry Fill(InventoryEntry entry, SnbiRecord record, SnbiNumbers numbers, SnbiQuotes quotes)
    {
        SnbiValues[] features = record.Parts(SnbiPart.Feature);
        SnbiValues[] carried = [.. features.Where(feature => IsCarried(feature, features))];
        SnbiValues[] highways = [.. carried.Where(IsHighway)];
        int? service = highways.Length > 0 ? Highway : null;
        if (service == null && carried.Length > 0)
        {
            service = OtherService;
            quotes.Add($"{carried[0].Says(SnbiItem.FeatureType)} for what it carries", NbiItem.ServiceOn);
        }

        IEnumerable<double> Each(SnbiItem item, Limits limits) =>
            highways.Select(highway => numbers.Optional(highway, item, limits)).OfType<double>();
        double? Busiest(SnbiItem item) => Each(item, PerDay).Cast<double?>().Max();
        int? Prefix(SnbiValues route) =>
            route.Code(SnbiItem.RouteType) == "X"
                ? OtherRoute
                : (int?)numbers.Optional(route, SnbiItem.RouteType, Digit);

        (double? vehicles, double? trucks) = (Busiest(SnbiItem.Traffic), Busiest(SnbiItem.Trucks));
        return entry with
        {
            Row = entry.Row with
            {
                ServiceOn = service,
                VehiclesPerDay = vehicles,
                TruckPercent = vehicles > 0 && trucks <= vehicles ? 100 * trucks / vehicles : null,
            },
            Road = Names(highways.Length > 0 ? highways : carried),
            Crosses = Names(features.Except(carried)),
            SignedRoute = Joined(highways.Select(route => Sign(Prefix(route), route.Code(SnbiItem.RouteNumber)))),
            RoutePrefix = highways.Min(Prefix),
            FunctionalClass = (int?)Each(SnbiItem.FunctionalClass, Digit).Cast<double?>().Min(),
            IsOnNhs = highways.Max(IsOnNhs),
        };
    }

    // A row of routes may give only the type of its feature, or not even that.
    private static bool IsCarried(SnbiValues feature, SnbiValues[] all)
    {
        string? type = feature.Code(SnbiItem.FeatureType);
        string? location = all.Where(other => type != null && other.Code(SnbiItem.FeatureType) == type)
            .Prepend(feature)
            .Select(other => other.Code(SnbiItem.FeatureLocation))
            .FirstOrDefault(code => code != null);
        if (location != null)
        {
            return location is "C" or "T" or "L";
        }

        bool crossesHighway = all.Any(other => IsHighway(other) && other.Code(SnbiItem.FeatureLocation) is "A" or "B");
        return type == null ? !crossesHighway : type == "H01";
    }

    private static bool IsHighway(SnbiValues feature) => feature.Code(SnbiItem.FeatureType) is null or ['H', ..];

    private static bool? IsOnNhs(SnbiValues highway) =>
        highway.Code(SnbiItem.Nhs) switch
        {
            "Y" or "YES" or "TRUE" or "1" => true,
            "N" or "NO" or "FALSE" or "0" => false,
            _ => null,
        };

    // A route with no number has 0.
    private static string Sign(int? prefix, string? number) =>
        number?.TrimStart('0') is { Length: > 0 } signed ? InventoryEntry.Sign(prefix, signed) : "";

    private static string Names(IEnumerable<SnbiValues> features) =>
        Joined(features.Select(feature => feature[SnbiItem.FeatureName]));

    private static string Joined(IEnumerable<string?> names) =>
        string.Join(", ", names.Where(name => !string.IsNullOrEmpty(name)).Distinct());
}
