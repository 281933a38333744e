namespace Headway.Hosting.Output;

/// <summary>
/// Prints rows as one GeoJSON FeatureCollection (RFC 7946), a feature a line, as they come. A feature's properties are
/// its row as <see cref="RowWriter"/> prints it in JSON. Nothing is complete until <see cref="Close"/>.
/// </summary>
public sealed class GeoJsonWriter(TextWriter output, params string[] columns)
{
    private const string Opening = """{"type":"FeatureCollection","features":[""";

    private bool opened;

    /// <summary>A row at a place, in degrees on WGS 84. With no place, the feature has a null geometry.</summary>
    public void AddPoint(double? lat, double? lon, params object?[] cells) =>
        Add(
            lat is double north && lon is double east
                ? new { type = "Point", coordinates = Position(north, east) }
                : null,
            columns.Zip(cells, KeyValuePair.Create)
        );

    /// <summary>A feature of lines, with properties of its own. With no line of two points, it has a null geometry.</summary>
    public void AddLines(
        IEnumerable<IEnumerable<(double Lat, double Lon)>> lines,
        IEnumerable<KeyValuePair<string, object?>> properties
    )
    {
        double[][][] coordinates =
        [
            .. lines
                .Select(line => line.Select(point => Position(point.Lat, point.Lon)).ToArray())
                .Where(line => line.Length > 1),
        ];
        object? geometry = coordinates switch
        {
            [] => null,
            [var only] => new { type = "LineString", coordinates = only },
            _ => new { type = "MultiLineString", coordinates },
        };
        Add(geometry, properties);
    }

    public void Close()
    {
        output.WriteLine(opened ? "" : Opening);
        output.WriteLine("]}");
    }

    private static double[] Position(double lat, double lon) => [Math.Round(lon, 7), Math.Round(lat, 7)];

    private void Add(object? geometry, IEnumerable<KeyValuePair<string, object?>> properties)
    {
        output.WriteLine(opened ? "," : Opening);
        output.Write(
            RowWriter.ToJson(
                new
                {
                    type = "Feature",
                    geometry,
                    properties = new OrderedDictionary<string, object?>(properties),
                }
            )
        );
        opened = true;
    }
}
