using System.Collections;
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

    /// <summary>Why the trucks may be heavier than they read, or null. It leaves a stop standing, and makes all else unknown.</summary>
    public string? Suspicion { get; set; }

    /// <summary>Other trucks that these may really be. The stricter answer holds.</summary>
    public Convoy? Alternative { get; set; }

    /// <summary>The gaps that were measured or reported, or null.</summary>
    public int[]? GapsDm { get; set; }

    /// <summary>The screening rules that any of its WIM records broke.</summary>
    public string[] Flags { get; set; } = new string[0];

    /// <summary>The convoys that will be on the bridge in another lane.</summary>
    public ArrayList Abreast { get; } = new();

    public int DistanceM { get; set; } = NotKnown;

    public int SpeedMmps { get; set; } = NotKnown;

    /// <summary>The WIM site's lane and direction, for a group that it measured.</summary>
    public int Lane { get; set; } = NotKnown;

    public int Direction { get; set; } = NotKnown;

    public static Truck?[] ToArray(ArrayList list)
    {
        var trucks = new Truck?[list.Count];
        for (int i = 0; i < trucks.Length; i++)
        {
            trucks[i] = (Truck?)list[i];
        }

        return trucks;
    }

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
