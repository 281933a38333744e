using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Routes;

/// <summary>Reads a route: GPX, GeoJSON, or a list of bridge ids (docs/route.md). The content tells which.</summary>
internal static class RouteFile
{
    // Between points this far apart, a road can stray more than a kilometre from the straight line.
    private const double SparseM = 2000;

    public static Route Read(string path) => Parse(path, UserFile.ReadText(path));

    public static Route Parse(string path, string text) =>
        text.TrimStart() switch
        {
            ['<', ..] => Along(path, GpxReader.Read(path, text)),
            ['{' or '[', ..] => JsonRouteReader.Read(path, text),
            _ when text.Contains('\0') => throw new BadInputException(
                $"{path}: expected GPX, GeoJSON or a list of bridge ids, found a binary file"
            ),
            _ when text.Contains("\"coordinates\"") || text.Contains("<gpx") => throw new BadInputException(
                $"{path}: expected GPX or GeoJSON from the first line; remove the text above it"
            ),
            _ => new Route(null, IdListReader.Read(path, text), []),
        };

    /// <summary>The route along a file's lines.</summary>
    public static Route Along(string path, IEnumerable<Place[]> lines)
    {
        var line = new RouteLine([.. lines.Where(points => points.Length > 0)]);
        if (line.Legs.Count == 0)
        {
            throw new BadInputException(
                $"{path}: expected a track, route or LineString of at least two different points, found none; waypoints alone are no route"
            );
        }

        var warnings = new List<string>();
        if (line.Legs.Where(leg => leg.IsGap).MaxBy(leg => leg.LengthM) is { } gap)
        {
            warnings.Add(
                $"{path} has {line.Lines.Count} lines. They are joined straight, in the file's order; the longest join is {gap.LengthM / 1000:0.0#} km, from km {gap.StartM / 1000:0.0}"
            );
        }

        if (line.Legs.Where(leg => !leg.IsGap).MaxBy(leg => leg.LengthM) is { LengthM: > SparseM } longest)
        {
            warnings.Add(
                $"{path} has points up to {longest.LengthM / 1000:0.0} km apart, from km {longest.StartM / 1000:0.0}. Where the road bends between them, its bridges lie off the line"
            );
        }

        return new Route(line, [], warnings);
    }
}
