using Headway.Core.Text;

namespace Headway.Core.Gps;

/// <summary>Reads one line of gpsd's JSON.</summary>
public static class GpsdReport
{
    /// <summary>Starts gpsd's stream.</summary>
    public const string Watch = "?WATCH={\"enable\":true,\"json\":true}\n";

    private const long Nano = 1_000_000_000;

    /// <summary>The fix of a TPV report; null for another class, and for a position that has no time yet.</summary>
    /// <exception cref="InputException">The line is not JSON.</exception>
    public static Fix? Parse(byte[] line)
    {
        JsonValue json = JsonReader.ReadOne(line);
        if (json.Field("class") is not JsonValue kind || kind.Text != "TPV")
        {
            return null;
        }

        var fix = new Fix { TimeMs = json.Field("time") is JsonValue time ? IsoTime.Parse(time.Text) : IsoTime.None };
        bool hasLat = Read(json, "lat", -90, 90, out double lat),
            hasLon = Read(json, "lon", -180, 180, out double lon);
        fix.LatDeg = lat;
        fix.LonDeg = lon;
        fix.SpeedMps = Read(json, "speed", 0, 10_000, out double speed) ? speed : Fix.NotGiven;
        fix.HeadingDeg = Read(json, "track", 0, 360, out double track) ? track : Fix.NotGiven;

        // Status 5 is dead reckoning, 7 a surveyed place and 8 a simulation.
        bool unreal = Read(json, "status", 5, 8, out double status) && status != 6;
        fix.IsValid = Read(json, "mode", 2, 3, out _) && hasLat && hasLon && !unreal && (lat != 0 || lon != 0);
        return fix.IsValid && fix.TimeMs == IsoTime.None ? null : fix;
    }

    private static bool Read(JsonValue json, string key, int least, int most, out double value)
    {
        long nanos = 0;
        bool found =
            json.Field(key) is JsonValue field && field.TryFixed(9, false, least * Nano, most * Nano, out nanos);
        value = found ? (double)nanos / Nano : 0;
        return found;
    }
}
