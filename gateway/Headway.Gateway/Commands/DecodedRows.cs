using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Gateway.Commands;

/// <summary>The columns and rows that <c>decode</c> prints for each kind of source. A null row is left out.</summary>
internal static class DecodedRows
{
    public static readonly string[] WimColumns =
    [
        "time",
        "lane",
        "speed_mps",
        "axle_kg",
        "spacing_m",
        "flags",
        "direction",
    ];
    public static readonly string[] GpsColumns = ["time", "lat", "lon", "speed_mps", "heading_deg"];
    public static readonly string[] CanColumns =
    [
        "pgn",
        "source",
        "axle",
        "axle_kg",
        "gross_kg",
        "speed_mps",
        "powered_kg",
        "trailer_kg",
        "cargo_kg",
    ];

    // Cruise control and vehicle speed (CCVS1).
    private const int SpeedPgn = 65265;

    public static IEnumerable<decimal> AxleKg(Truck truck) =>
        Enumerable.Range(0, truck.AxleCount).Select(axle => truck.AxleGrams(axle) / 1000m);

    public static IEnumerable<decimal> SpacingM(Truck truck) =>
        Enumerable.Range(0, truck.AxleCount - 1).Select(axle => truck.SpacingMicrometres(axle) / 1e6m);

    // A damaged record has a row too, since it may be a truck.
    public static object?[]? Of(WimRecord record) =>
        record is { TimeMs: IsoTime.None, Vehicle: null, MayBeTruck: false }
            ? null
            :
            [
                record.TimeMs == IsoTime.None ? null : Time(record),
                Known(record.Lane),
                Known(record.SpeedMmps) * 0.001m,
                record.Vehicle == null ? null : AxleKg(record.Vehicle).ToArray(),
                record.Vehicle == null ? null : SpacingM(record.Vehicle).ToArray(),
                record.Flag == null ? record.Doubts : [record.Flag, .. record.Doubts],
                Known(record.Direction),
            ];

    public static object?[]? Of(Fix fix) =>
        !fix.IsValid
            ? null
            :
            [
                IsoTime.Format(fix.TimeMs),
                Rounded(fix.LatDeg, 9),
                Rounded(fix.LonDeg, 9),
                fix.SpeedMps < 0 ? null : Rounded(fix.SpeedMps, 4),
                fix.HeadingDeg < 0 ? null : Rounded(fix.HeadingDeg, 4),
            ];

    public static object?[]? Of(CanFrame frame) =>
        frame.Pgn switch
        {
            AxleScale.AxlePgn when frame.Value(1) >= 0 || frame.Value(3) >= 0 || frame.Value(5) >= 0 =>
            [
                frame.Pgn,
                frame.Source,
                frame.Data[0] >> 4 == 0xF ? null : (frame.Data[0] >> 4) + 1,
                Known(frame.Value(1)) / 2m,
                null,
                null,
                null,
                Known(frame.Value(3)) * 2,
                Known(frame.Value(5)) * 2,
            ],
            AxleScale.GrossPgn when frame.Value(0) >= 0 || frame.Value(2) >= 0 =>
            [
                frame.Pgn,
                frame.Source,
                null,
                null,
                Known(frame.Value(2)) * 10,
                null,
                Known(frame.Value(0)) * 10,
                null,
                null,
            ],
            SpeedPgn when frame.Value(1) >= 0 =>
            [
                frame.Pgn,
                frame.Source,
                null,
                null,
                null,
                Rounded(frame.Value(1) / 256.0 / 3.6, 3),
                null,
                null,
                null,
            ],
            _ => null,
        };

    // A time in whole seconds must read back as one, or it would lose its margin.
    private static string Time(WimRecord record) =>
        record.IsToTheSecond
            ? IsoTime.Format(record.TimeMs).Replace(".000Z", "Z", StringComparison.Ordinal)
            : IsoTime.Format(record.TimeMs);

    private static int? Known(int value) => value == WimRecord.Unread ? null : value;

    private static decimal Rounded(double value, int decimals) => Math.Round((decimal)value, decimals);
}
