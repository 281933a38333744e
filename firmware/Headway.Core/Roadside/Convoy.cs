using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>Whom an advisory is for, and all that is judged with them.</summary>
/// <param name="trucks">Every truck that could load the bridge together; null for one that could not be read.</param>
internal sealed class Convoy(string id, Truck?[] trucks, WeightSource source)
{
    public const int NotKnown = -1;

    /// <summary>The values of an advisory's <c>weighing</c> (docs/messages.md).</summary>
    public const string Matched = "matched";

    /// <inheritdoc cref="Matched"/>
    public const string Possible = "possible";

    /// <inheritdoc cref="Matched"/>
    public const string Missed = "missed";

    private Convoy? governing;

    public string Id { get; } = id;

    public Truck?[] Trucks { get; } = trucks;

    public WeightSource Source { get; } = source;

    /// <summary>Why no answer can be trusted, or null.</summary>
    public string? Doubt { get; set; }

    /// <summary>Why the trucks may be heavier than they read, or null. It leaves a stop standing, and makes all else unknown.</summary>
    public string? Suspicion { get; set; }

    /// <summary>Other trucks that these may really be. The stricter answer holds.</summary>
    public Convoy? Alternative { get; set; }

    /// <summary>The version whose answer was the strictest, once it has been judged.</summary>
    public Convoy Governing
    {
        get => governing ?? this;
        set => governing = value == this ? null : value;
    }

    /// <summary>Behind each truck, the gap that was measured or reported, or <see cref="NotKnown"/>. Null if none was.</summary>
    public int[]? GapsDm { get; set; }

    /// <summary>Whether those that the advisory is for tell their own gaps.</summary>
    public bool TellsGaps { get; set; }

    /// <summary>The place of the last truck that the advisory is for.</summary>
    public int LastOwn { get; set; } = trucks.Length - 1;

    /// <summary>The longest that those trucks may be, if that is more than at the advised headway.</summary>
    public int LongestM { get; set; }

    /// <summary>What the scale shows of a platoon: <see cref="Matched"/>, <see cref="Possible"/>, <see cref="Missed"/> or null.</summary>
    public string? Weighing { get; set; }

    /// <summary>Whether the scale saw their lane, and so the trucks near them that do not report.</summary>
    public bool AreOthersSeen { get; set; }

    /// <summary>The screening rules that any of its WIM records broke.</summary>
    public string[] Flags { get; set; } = new string[0];

    /// <summary>The convoys that will be on the bridge in another lane.</summary>
    public ArrayList Abreast { get; } = new();

    public int DistanceM { get; set; } = NotKnown;

    /// <summary>The most road that there may be to the bridge, if that is more than <see cref="DistanceM"/>.</summary>
    public int MostDistanceM { get; set; }

    public int SpeedMmps { get; set; } = NotKnown;

    /// <summary>The WIM site's lane and direction, for a group that it measured.</summary>
    public int Lane { get; set; } = NotKnown;

    public int Direction { get; set; } = NotKnown;

    /// <summary>The fields of its advisory that say where the weights came from, once they have been written.</summary>
    public byte[]? Sources { get; set; }

    /// <summary>Whether the other holds the very same trucks, in every version and lane, and so has the same answer.</summary>
    public bool IsSameLoad(Convoy? other)
    {
        bool same =
            other != null
            && HasSameTrucks(other)
            && Doubt == other.Doubt
            && Suspicion == other.Suspicion
            && Abreast.Count == other.Abreast.Count
            && (Alternative == null ? other.Alternative == null : Alternative.IsSameLoad(other.Alternative));
        for (int i = 0; i < Abreast.Count && same; i++)
        {
            same = ((Convoy)Abreast[i]!).IsSameLoad((Convoy?)other!.Abreast[i]);
        }

        return same;
    }

    /// <summary>Whether the scale shows the same of the other, whose load is the same.</summary>
    public bool HasSameSources(Convoy other) =>
        Weighing == other.Weighing
        && AreOthersSeen == other.AreOthersSeen
        && Lane == other.Lane
        && Direction == other.Direction
        && Flags.Length == other.Flags.Length;

    /// <summary>Whether one of its versions is the same as an earlier one.</summary>
    public bool Repeats(Convoy version)
    {
        Convoy first = this;
        while (!first.HasSameTrucks(version))
        {
            first = first.Alternative!;
        }

        return first != version;
    }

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

    private bool HasSameTrucks(Convoy other)
    {
        bool same = Source == other.Source && Trucks.Length == other.Trucks.Length;
        for (int i = 0; i < Trucks.Length && same; i++)
        {
            same = Trucks[i] == other.Trucks[i];
        }

        return same;
    }
}
