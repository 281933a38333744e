using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>Reads a vehicle's line by a layout. Weights round up and spacings down. It never throws.</summary>
public static class WimParser
{
    // Takes up the error of a double, so that 5443 kg does not round up to a gram more.
    private const double Slack = 1e-4;

    // The years 2000 and 2100. A number outside them is a time of day or a date, such as 080059.
    private const double LeastEpochMs = 946_684_800_000,
        MostEpochMs = 4_102_444_800_000;

    public static WimRecord Parse(WimLayout layout, byte[] bytes, int length)
    {
        var record = new WimRecord { IsHourOnly = layout.IsHourOnly };
        var line = new WimLine(layout, bytes, length);
        string mark = layout.TmgClass == null ? "" : Strings.Lower(line.Text(layout.TmgClass));
        bool prefixed = length >= layout.Prefix.Length && Utf8.Decode(bytes, 0, layout.Prefix.Length) == layout.Prefix;
        ReadTime(layout, line, record);
        if (
            prefixed
            && record.TimeMs != IsoTime.None
            && (
                mark == "m"
                || mark == "d"
                || ((mark == "-1" || mark == "0" || mark == "00") && line.Number(layout.Gross!) <= 0)
            )
        )
        {
            return new WimRecord { Flag = WimRecord.HourMarker };
        }

        // A line that starts with another letter is another kind of line, unless it holds axles. Any other start may be a torn record.
        string? axleFlag = prefixed ? ReadAxles(layout, line, record) : "cut-short";
        bool isRecord =
            !prefixed && length > 0 && IsLetter(bytes[0])
                ? HoldsAxles(layout, bytes, length)
                : record.TimeMs != IsoTime.None
                    || record.Vehicle != null
                    || line.HasRowShape(prefixed)
                    || LooksLikeRecord(bytes, length);
        if (!isRecord)
        {
            return new WimRecord { Flag = WimRecord.NotARecord };
        }

        record.SetSpeed(layout.Speed == null ? Digits.None : line.Number(layout.Speed));
        int lane = layout.Lane == null ? 1 : line.Whole(layout.Lane),
            direction = layout.Direction == null ? 0 : ReadDirection(line, layout.Direction);
        record.Lane = lane >= layout.LeastLane && lane < WimRecord.Lanes ? lane : WimRecord.Unread;
        record.Direction =
            direction >= layout.LeastDirection && direction <= layout.MostDirection ? direction : WimRecord.Unread;
        bool isNamed = layout.Direction != null && line.Whole(layout.Direction) < 0;
        record.IsCompass = (isNamed || layout.TmgClass != null) && record.Direction >= 1 && record.Direction <= 8;
        return layout.Flags == null
            ? record.Close(axleFlag)
            : record.CloseWith(Strings.Lower(line.Text(layout.Flags)), axleFlag);
    }

    /// <summary>A compass point as the TMG numbers it, from 1 for north; or <see cref="WimRecord.Unread"/>.</summary>
    internal static int Compass(string text)
    {
        string point = Strings.Lower(text);
        string[] names = { "north", "east", "south", "west" };
        for (int i = 0; i < names.Length; i++)
        {
            string letter = names[i].Substring(0, 1);
            if (point == letter || point == letter + "b" || point == names[i] || point == names[i] + "bound")
            {
                return 1 + (2 * i);
            }
        }

        return WimRecord.Unread;
    }

    /// <summary>Whether an unreadable line is a damaged record, which may hide a truck, and not a title or noise.</summary>
    internal static bool LooksLikeRecord(byte[] bytes, int length)
    {
        int digits = 0,
            others = 0;
        for (int at = 0; at < length; at++)
        {
            digits += Digits.IsDigit(bytes[at]) ? 1 : 0;
            others += IsLetter(bytes[at]) || bytes[at] == '?' ? 1 : 0;
        }

        // The first line of a JSON source may be torn too, before the format is known.
        return digits >= 40
            || (digits >= 20 && others < digits)
            || (digits >= 4 && others <= 2)
            || (digits >= 1 && others == 0 && length >= 9 && bytes[0] == ' ')
            || WimJson.Ends(bytes, length);
    }

    // Whether a truck's axles read whole where they stand, or once the columns lost from the line's head are made up.
    private static bool HoldsAxles(WimLayout layout, byte[] bytes, int length)
    {
        int step = layout.Delimiter == WimLayout.FixedWidth ? 1 : 2;
        for (int lost = 0; lost < layout.Weights[0].Column; lost++)
        {
            var whole = new byte[(lost * step) + length];
            for (int at = 0; at < whole.Length; at++)
            {
                whole[at] =
                    at >= lost * step ? bytes[at - (lost * step)] : (byte)(at % step == 0 ? '0' : layout.Delimiter);
            }

            var tried = new WimRecord();
            if (
                ReadAxles(layout, new WimLine(layout, whole, whole.Length), tried) == null
                && tried.Vehicle!.AxleCount > 1
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsLetter(int c) => (c | 0x20) >= 'a' && (c | 0x20) <= 'z';

    private static int ReadDirection(WimLine line, WimField field) =>
        line.Whole(field) is int number && number >= 0 ? number : Compass(line.Text(field));

    private static void ReadTime(WimLayout layout, WimLine line, WimRecord record)
    {
        if (layout.Time != null)
        {
            string text = line.Text(layout.Time);
            double since1970Ms = layout.Date == null ? line.Number(layout.Time) : Digits.None;
            record.TimeMs =
                since1970Ms >= LeastEpochMs && since1970Ms < MostEpochMs
                    ? (long)(since1970Ms + 0.5)
                    : IsoTime.Parse(
                        layout.Date == null
                            ? text
                            : line.Text(layout.Date) + (text.IndexOf(':') == 1 ? "T0" : "T") + text
                    );
            record.IsToTheSecond = !Strings.Has(text, ".") && layout.Time.Scale >= 1000;
            return;
        }

        int year = line.Whole(layout.Year!);
        double secondMs = layout.Second == null ? 0 : line.Number(layout.Second),
            partMs = layout.Fraction == null ? 0 : line.Number(layout.Fraction);
        record.TimeMs =
            secondMs < 0 || partMs < 0 || secondMs + partMs > 61_000
                ? IsoTime.None
                : IsoTime.From(
                    year >= 0 && year < 100 && layout.Year!.Width != 4 ? year + (year < 70 ? 2000 : 1900) : year,
                    line.Whole(layout.Month!),
                    line.Whole(layout.Day!),
                    line.Whole(layout.Hour!),
                    layout.Minute == null ? 0 : line.Whole(layout.Minute),
                    (int)(secondMs + partMs + 0.5)
                );
        record.IsToTheSecond =
            layout.Fraction == null
            && layout.Second != null
            && layout.Second.Scale >= 1000
            && !Strings.Has(line.Text(layout.Second), ".");
    }

    private static string? ReadAxles(WimLayout layout, WimLine line, WimRecord record)
    {
        double[] weights = line.Numbers(layout.Weights),
            spacings = line.Numbers(layout.Spacings);
        int axles = layout.AxleCount == null ? Used(weights) : line.Whole(layout.AxleCount);
        if (axles < 1 || axles > Truck.MostAxles || axles > weights.Length || axles - 1 > spacings.Length)
        {
            return layout.AxleCount == null || line.Holds(layout.AxleCount) ? "bad-axle-count" : "cut-short";
        }

        // With no count and no gross weight, only a full row shows that no axle was lost.
        WimField last = layout.Weights[layout.HasLists ? 0 : axles - 1];
        if (
            !line.Holds(last)
            || (layout.AxleCount == null && layout.Gross == null && line.FieldCount < layout.FieldCount)
        )
        {
            return "cut-short";
        }

        var grams = new int[axles];
        var micrometres = new int[axles - 1];
        double sum = 0,
            gross = layout.Gross == null ? 0 : line.Number(layout.Gross);
        for (int i = 0; i < axles; i++)
        {
            if (weights[i] < 0 || weights[i] > Truck.MostAxleKg * 1000 || gross < 0)
            {
                return "bad-weight";
            }

            grams[i] = (int)(weights[i] + 1 - Slack);
            sum += weights[i];
        }

        for (int i = 0; i < axles - 1; i++)
        {
            if (spacings[i] + Slack < Truck.LeastSpacingMm * 1000 || spacings[i] > Truck.MostSpacingMm * 1000)
            {
                return "bad-spacing";
            }

            micrometres[i] = (int)(spacings[i] + Slack);
        }

        // Unused fields hold 0. Anything else is an uncounted axle, or a second record on the same line.
        if (
            Used(weights) > axles
            || Used(spacings) >= axles
            || (layout.EndsWithAxles && line.HasMoreAfter(last))
            || (layout.FieldCount > 0 && line.HasMoreAfter(new WimField(layout.FieldCount, 0)))
        )
        {
            return "extra-axles";
        }

        // Only a fixed-width field is known to be rounded to its unit.
        double roundingGrams = last.Width > 0 && last.Scale <= 100_000 ? last.Scale * (axles + 1) / 2 : 0;
        return layout.Gross != null && !WimRecord.AddsUp(sum, gross, roundingGrams)
            ? "gross-mismatch"
            : record.Take(new Truck(grams, micrometres), gross, roundingGrams);
    }

    private static int Used(double[] values)
    {
        int count = values.Length;
        for (; count > 0 && (values[count - 1] == 0 || values[count - 1] == WimLine.Blank); count--) { }

        return count;
    }
}
