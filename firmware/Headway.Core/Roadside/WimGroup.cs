using System.Collections;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Roadside;

/// <summary>Trucks that followed each other over the WIM site in one lane, close enough to load one bridge together.</summary>
/// <param name="distanceM">From the site to the bridge, or <see cref="Convoy.NotKnown"/>.</param>
internal sealed class WimGroup(string id, WimRecord lead, WeightSource source, int distanceM)
{
    public const string OutOfOrder = "a WIM record is doubtful (out-of-order)";

    private readonly ArrayList records = new();
    private readonly ArrayList flags = new();
    private readonly ArrayList abreast = new();
    private string? suspicion;

    public WimRecord Last { get; private set; } = lead;

    public int Count => records.Count;

    public int DistanceM { get; } = distanceM;

    /// <summary>When its latest record came, by the unit's clock.</summary>
    public long ArrivedMs { get; private set; }

    public long GrossGrams { get; private set; }

    /// <summary>Whether its first record was older than the one before it, so that the trucks ahead of it may be unknown.</summary>
    public bool StartsOutOfOrder { get; set; }

    /// <summary>Whether the source was lost after its latest record.</summary>
    public bool IsInterrupted { get; set; }

    /// <summary>Why the group cannot be judged, or null.</summary>
    public string? Doubt { get; set; }

    /// <summary>The latest advisory under its own id.</summary>
    public Advisory? Told { get; set; }

    /// <summary>The first platoon that it matched, whose crossing counts its trucks.</summary>
    public Passage? Owner { get; set; }

    /// <summary>How many trucks, from the front, can match no further platoon.</summary>
    public int Claimed { get; set; }

    public WimRecord this[int index] => (WimRecord)records[index]!;

    /// <summary>Whether the gap between two vehicles is within reach. Sites write records a little out of order, so order does not matter.</summary>
    public static bool Chains(WimRecord a, WimRecord b, int reachDm) => WimRecord.GapMm(a, b) <= reachDm * 100L;

    public void Add(WimRecord record, long nowMs)
    {
        // One truck over the limit is enough to make the answer unknown, so an endless queue takes no more memory.
        if (records.Count <= Platoon.MostTrucks)
        {
            // The trucks' order on the road matters to the exact analysis.
            int place = records.Count;
            for (
                ;
                place > 0 && record.IsPlaced && this[place - 1].IsPlaced && this[place - 1].TimeMs > record.TimeMs;
                place--
            ) { }

            records.Insert(place, record);
            GrossGrams += record.Vehicle == null ? 0 : record.Vehicle.GrossGrams;
        }

        foreach (string flag in record.Doubts)
        {
            flags.Remove(flag);
            flags.Add(flag);
        }

        ArrivedMs = nowMs;
        Last = record.IsPlaced && record.TimeMs >= Last.TimeMs ? record : Last;
        Doubt ??=
            record.Flag != null ? "a WIM record is doubtful (" + record.Flag + ")"
            : IsInterrupted ? "the WIM source was lost while the group passed"
            : StartsOutOfOrder && Count > 1 ? OutOfOrder
            : null;
        suspicion ??=
            record.Underweighed == null
                ? null
                : "a truck may weigh more than the WIM read (" + record.Underweighed + ")";
    }

    /// <summary>Notes a group in another lane as it is now. A copy is kept, so that a chain of groups cannot keep each other in memory.</summary>
    public void Meet(WimGroup other)
    {
        Convoy copy = other.Alone(null);
        for (int i = abreast.Count - 1; i >= 0; i--)
        {
            if (((Convoy)abreast[i]!).Id == copy.Id)
            {
                abreast.RemoveAt(i);
            }
        }

        Doubt ??= abreast.Count == Platoon.MostTrucks ? "too many groups pass this one" : null;
        if (Doubt == null)
        {
            abreast.Add(copy);
        }
    }

    /// <param name="platoon">The id that the group takes; null for its own.</param>
    public Convoy ToConvoy(string? platoon = null)
    {
        Convoy convoy = Alone(platoon);
        foreach (Convoy other in abreast)
        {
            convoy.Abreast.Add(other);
        }

        return convoy;
    }

    private Convoy Alone(string? platoon)
    {
        var trucks = new Truck?[Count];
        var gapsDm = new int[Count - 1];
        for (int i = 0; i < trucks.Length; i++)
        {
            trucks[i] = this[i].Vehicle?.WeighedBy(source);
            if (i > 0)
            {
                bool known =
                    this[i].IsPlaced && this[i - 1].IsPlaced && trucks[i - 1] != null && !this[i].IsToTheSecond;
                long gapDm = known ? WimRecord.GapMm(this[i - 1], this[i]) / 100 : Convoy.NotKnown;
                gapsDm[i - 1] = gapDm < 0 || gapDm > ushort.MaxValue ? Convoy.NotKnown : (int)gapDm;
            }
        }

        var names = new string[flags.Count];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = (string)flags[i]!;
        }

        return new Convoy(platoon ?? id, trucks, source)
        {
            Doubt = Doubt,
            Suspicion = suspicion,
            Flags = names,
            GapsDm = gapsDm,
            DistanceM = DistanceM,
            SpeedMmps = Last.SpeedMmps,
            Lane = Last.Lane,
            Direction = Last.Direction,
        };
    }
}
