using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>Reads MON records: one vehicle a line, right-aligned integers in fixed columns. It never throws.</summary>
public static class MonParser
{
    private const int AxlesColumn = 51;
    private const int FieldWidth = 5;
    private const int MostKmh = 250;

    // A line with this many blank-padded numbers is a damaged record, which may hide a truck, and not a title or noise.
    private const int LeastNumbersOfRecord = 6;

    public static WimRecord Parse(byte[] line, int length)
    {
        var record = new WimRecord();
        record.TimeMs = IsoTime.From(
            Field(line, length, 14, 4), Field(line, length, 12, 2), Field(line, length, 10, 2),
            Field(line, length, 18, 2), Field(line, length, 20, 2), Field(line, length, 22, 5));
        if (record.TimeMs == IsoTime.None && CountNumbers(line, length) < LeastNumbersOfRecord)
        {
            record.Flag = "not-a-record";
            return record;
        }

        int kmh = Field(line, length, 37, 3), lane = Field(line, length, 45, 1), direction = Field(line, length, 46, 1);
        record.SpeedMmps = kmh >= 1 && kmh <= MostKmh ? ((kmh * 10_000) + 18) / 36 : WimRecord.Unread;
        record.Lane = lane >= 1 ? lane : WimRecord.Unread;
        record.Direction = direction == 0 || direction == 1 ? direction : WimRecord.Unread;

        string? axleFlag = ReadAxles(line, length, record);
        record.Flag = length < AxlesColumn ? "cut-short"
            : record.TimeMs == IsoTime.None ? "bad-time"
            : record.SpeedMmps == WimRecord.Unread ? "bad-speed"
            : !record.IsPlaced ? "bad-lane"
            : axleFlag;

        // Only axles that were read whole, and add up to the gross weight, can show that it was a car.
        record.MayBeTruck = record.Vehicle == null || record.Vehicle.GrossGrams > WimRecord.MostCarKg * 1000;
        return record;
    }

    private static string? ReadAxles(byte[] line, int length, WimRecord record)
    {
        int axles = Field(line, length, 27, 2), grossKg = Field(line, length, 31, 6);
        if (axles < 1 || axles > Truck.MostAxles)
        {
            return "bad-axle-count";
        }

        if (length < WeightColumn(axles - 1) + FieldWidth - 1)
        {
            return "cut-short";
        }

        var grams = new int[axles];
        var micrometres = new int[axles - 1];
        int sumKg = 0;
        for (int i = 0; i < axles; i++)
        {
            int kg = Field(line, length, WeightColumn(i), FieldWidth);
            if (kg < 0 || grossKg < 0)
            {
                return "bad-weight";
            }

            grams[i] = kg * 1000;
            sumKg += kg;
        }

        for (int i = 0; i < axles - 1; i++)
        {
            int mm = Field(line, length, WeightColumn(i) + FieldWidth, FieldWidth);
            if (mm < Truck.LeastSpacingMm || mm > Truck.MostSpacingMm)
            {
                return "bad-spacing";
            }

            micrometres[i] = mm * 1000;
        }

        // Unused fields hold 0. Anything else is an uncounted axle, or a second record on the same line.
        for (int at = WeightColumn(axles) - 1; at < length; at++)
        {
            if (line[at] != '0' && line[at] > ' ')
            {
                return "extra-axles";
            }
        }

        // The gross weight is the sum of the axles, but for rounding.
        if (sumKg - grossKg > grossKg / 50 || grossKg - sumKg > grossKg / 50)
        {
            return "gross-mismatch";
        }

        record.Vehicle = new Truck(grams, micrometres);
        return record.Vehicle.IsCredible ? null : "light-axle";
    }

    private static int WeightColumn(int axle) => AxlesColumn + (2 * FieldWidth * axle);

    // Blanks then digits, with columns counted from 1; otherwise -1.
    private static int Field(byte[] line, int length, int column, int width)
    {
        int value = -1;
        for (int at = column - 1; at < column - 1 + width; at++)
        {
            int c = at < length ? line[at] : 0;
            if (c >= '0' && c <= '9')
            {
                value = (value < 0 ? 0 : value * 10) + (c - '0');
            }
            else if (c != ' ' || value >= 0)
            {
                return -1;
            }
        }

        return value;
    }

    private static int CountNumbers(byte[] line, int length)
    {
        int numbers = 0;
        for (int i = 1; i < length; i++)
        {
            numbers += line[i - 1] == ' ' && line[i] >= '0' && line[i] <= '9' ? 1 : 0;
        }

        return numbers;
    }
}
