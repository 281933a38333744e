using System.Text;
using Headway.Core.Vehicles;

namespace Headway.Simulation.Messages;

/// <summary>Writes a WIM site's records in the MON format.</summary>
internal static class MonText
{
    /// <param name="lane">From 1.</param>
    /// <param name="direction">0 or 1.</param>
    public static byte[] Record(int number, long timeMs, Truck truck, int speedKmh, int lane, int direction)
    {
        DateTime time = DateTime.UnixEpoch.AddTicks(timeMs * TimeSpan.TicksPerMillisecond);
        var line = new StringBuilder();
        line.Append($"{number, 9}{time.Day, 2}{time.Month, 2}{time.Year, 4}{time.Hour, 2}{time.Minute, 2}")
            .Append($"{timeMs % 60_000, 5}{truck.AxleCount, 2}{0, 2}{truck.GrossGrams / 1000, 6}{speedKmh, 3}")
            .Append($"{truck.WheelbaseMicrometres / 1000, 5}{lane}{direction}1800");
        for (int axle = 0; axle < truck.AxleCount; axle++)
        {
            int spacingMm = axle + 1 < truck.AxleCount ? truck.SpacingMicrometres(axle) / 1000 : 0;
            line.Append($"{truck.AxleGrams(axle) / 1000, 5}{spacingMm, 5}");
        }

        return Encoding.ASCII.GetBytes(line.ToString());
    }
}
