using Headway.Core.Wim;
using Headway.Hosting;

namespace Headway.Gateway.Sources;

/// <summary>The single fields of a WIM line, by the names that a header and a configured layout share.</summary>
internal static class LayoutFields
{
    /// <summary>Sets the layout's fields, and returns in words one that is needed and missing, or null.</summary>
    public static string? Fill(WimLayout layout, IReadOnlyDictionary<string, WimField> named)
    {
        WimField? Field(string name) => named.GetValueOrDefault(name);
        (layout.Time, layout.Date, layout.Year, layout.Month, layout.Day) = (
            Field("time"),
            Field("date"),
            Field("year"),
            Field("month"),
            Field("day")
        );
        (layout.Hour, layout.Minute, layout.Second, layout.Fraction) = (
            Field("hour"),
            Field("minute"),
            Field("second"),
            Field("fraction")
        );
        (layout.Lane, layout.Direction, layout.Speed, layout.Gross, layout.AxleCount) = (
            Field("lane"),
            Field("direction"),
            Field("speed"),
            Field("gross"),
            Field("axles")
        );
        return layout is { Time: null } and ({ Year: null } or { Month: null } or { Day: null } or { Hour: null })
                ? "time, or for year, month, day, hour, minute and second"
            : layout is { Time: null, Minute: not null, Second: null } ? "second, without which gaps cannot be found"
            : layout is { IsHourOnly: false, Speed: null }
                ? $"speed, with its unit: {Wording.OneOf([.. FieldUnits.Speed.Keys.Select(unit => "speed_" + unit)])}"
            : null;
    }
}
