using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Gateway.Monitor.Heard;

/// <summary>A bridge's table message.</summary>
internal sealed class BridgeSheet
{
    // Each class has several curves, and a message may list 255 classes.
    private const int MostCurves = 128;
    private const int MostRows = 128;

    public BridgeSheet(JsonValue json)
    {
        JsonValue? location = json.Field("location");
        Name = json.TextOf("name");
        Unit = json.TextOf("unit");
        Lat = location?.NumberOf("lat", -90, 90);
        Lon = location?.NumberOf("lon", -180, 180);
        LengthM = json.NumberOf("length_m", 1, 100_000);
        SpanCount = json.NumberOf("span_count", 1, 255);
        Basis = json.TextOf("basis");
        Traffic = json.TextOf("traffic");
        Bundle = json.NumberOf("bundle");
        ValidUntilMs = json.TimeOf("valid_until");
        Unchecked = json.TextsOf("unchecked", 32);
        Curves = [.. json.ItemsOf("table", MostCurves).Select(ReadCurve).Where(curve => curve.HeadwayM.Length > 0)];
        Classes = [.. json.ItemsOf("classes", MostCurves).Select(ReadLayout)];
    }

    public string? Name { get; }

    public string? Unit { get; }

    public double? Lat { get; }

    public double? Lon { get; }

    public double? LengthM { get; }

    public double? SpanCount { get; }

    public string? Basis { get; }

    public string? Traffic { get; }

    public double? Bundle { get; }

    public long? ValidUntilMs { get; }

    public string[] Unchecked { get; }

    public Curve[] Curves { get; }

    public Layout[] Classes { get; }

    private static Curve ReadCurve(JsonValue json)
    {
        var rows = json.ItemsOf("rows", MostRows)
            .Select(row => (HeadwayM: row.NumberOf("headway_m", 0, 10_000), GrossKg: row.NumberOf("gross_kg", 0, 1e8)))
            .Where(row => row is (not null, not null))
            .ToArray();
        return new Curve(
            json.TextOf("class") ?? "",
            json.NumberOf("most_trucks"),
            [.. rows.Select(row => (float)row.HeadwayM!)],
            [.. rows.Select(row => (float)row.GrossKg!)]
        );
    }

    private static Layout ReadLayout(JsonValue json) =>
        new(
            json.TextOf("class") ?? "",
            [.. json.ItemsOf("spacing_m", Truck.MostAxles).Select(spacing => (float)(spacing.AsNumber(0, 100) ?? 0))]
        );

    /// <param name="MostTrucks">Null for any number.</param>
    internal sealed record Curve(string Class, double? MostTrucks, float[] HeadwayM, float[] GrossKg);

    internal sealed record Layout(string Class, float[] SpacingM);
}
