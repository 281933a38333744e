using System.Text;
using System.Text.Unicode;
using Headway.Core.Vehicles;
using Headway.Simulation.World;

namespace Headway.Simulation.Messages;

/// <summary>Writes the statuses of one list of trucks, and acks, as a fleet's own client would (docs/messages.md).</summary>
internal sealed class StatusText(Vehicle[] trucks)
{
    private const int MostHeadLength = 200;

    // The trucks do not change from one second to the next, so they are written once.
    private readonly byte[] tail = Encoding.ASCII.GetBytes(
        $"\"trucks\":[{string.Join(',', trucks.Select(truck => Axles(truck.Declared)))}]}}"
    );

    public Vehicle[] Trucks { get; } = trucks;

    public static byte[] Ack(Advice advice) => Encoding.UTF8.GetBytes($"{{\"id\":\"{advice.Id}\",\"accepted\":true}}");

    /// <param name="headwayM">Null if the platoon gives none.</param>
    public byte[] Write(Sighting at, double? headwayM)
    {
        Span<byte> head = stackalloc byte[MostHeadLength];

        // The round-trip form is the quickest to write. Its digits beyond the millisecond are left off.
        Utf8.TryWrite(head, $"{{\"time\":\"{at.Time:O}", out int length);
        length -= "0000Z".Length;
        Utf8.TryWrite(
            head[length..],
            $"Z\",\"lat\":{Fixed(at.Pose.Lat, 7)},\"lon\":{Fixed(at.Pose.Lon, 7)},\"heading_deg\":{Fixed(at.Pose.HeadingDeg, 1)},\"speed_mps\":{Fixed(at.SpeedMps, 2)},",
            out int written
        );
        length += written;
        if (headwayM is double gapM)
        {
            Utf8.TryWrite(head[length..], $"\"headway_m\":{Fixed(gapM, 1)},", out written);
            length += written;
        }

        return [.. head[..length], .. tail];
    }

    // A decimal prints several times faster than a double does to fixed places.
    private static decimal Fixed(double value, byte places) =>
        new((int)Math.Round(Math.Abs(value) * double.Exp10(places)), 0, 0, value < 0, places);

    private static string Axles(Truck truck)
    {
        IEnumerable<int> axles = Enumerable.Range(0, truck.AxleCount);
        string kg = string.Join(',', axles.Select(i => truck.AxleGrams(i) / 1000));
        string metres = string.Join(',', axles.SkipLast(1).Select(i => truck.SpacingMicrometres(i) / 1e6));
        return $"{{\"axle_kg\":[{kg}],\"spacing_m\":[{metres}]}}";
    }
}
