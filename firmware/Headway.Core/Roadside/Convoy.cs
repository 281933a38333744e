using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>Whom an advisory is for, and all that is judged with them.</summary>
/// <param name="trucks">Every truck that could load the bridge together; null for one that could not be read.</param>
internal sealed class Convoy(string id, Truck?[] trucks, WeightSource source)
{
    public const int NotKnown = -1;

    public string Id { get; } = id;

    public Truck?[] Trucks { get; } = trucks;

    public WeightSource Source { get; } = source;

    /// <summary>Why no answer can be trusted, or null.</summary>
    public string? Doubt { get; set; }

    public bool HasPlatoonAbreast { get; set; }

    public int DistanceM { get; set; } = NotKnown;

    public int SpeedMmps { get; set; } = NotKnown;

    /// <summary>The WIM site's lane and direction, for a group that it measured.</summary>
    public int Lane { get; set; } = NotKnown;

    public int Direction { get; set; } = NotKnown;

    /// <summary>First axle to last axle, at equal gaps.</summary>
    public static int LengthM(Truck?[] trucks, int gapDm)
    {
        long mm = (trucks.Length - 1) * gapDm * 100L;
        foreach (Truck? truck in trucks)
        {
            mm += truck == null ? Truck.MostSpacingMm : truck.WheelbaseMicrometres / 1000;
        }

        return (int)((mm + 999) / 1000);
    }
}
