using System.Collections;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>Trucks that passed the scale in one lane, and may be within reach of each other on one bridge.</summary>
/// <param name="name">What sets its id apart from those of the unit's other groups.</param>
internal sealed class Group(string name, Weighing lead)
{
    /// <summary>No bridge has a shorter reach.</summary>
    public const int LeastReachM = 60;

    public const string OutOfOrder = "a WIM record is doubtful (out-of-order)";
    public const string Interrupted = "the WIM source was lost while the group passed";

    private readonly ArrayList flags = new();
    private string? doubt;

    /// <summary>Its own name, and those of the groups that were advised before they merged into it.</summary>
    public ArrayList Names { get; } = new() { name };

    /// <summary>Each <see cref="Weighing"/>, in the order of the road.</summary>
    public ArrayList Members { get; } = new();

    /// <summary>Each other <see cref="Group"/> that passed the scale beside it.</summary>
    public ArrayList Abreast { get; } = new();

    /// <summary>The latest of its trucks to pass.</summary>
    public Weighing Last { get; private set; } = lead;

    /// <summary>When its latest record came.</summary>
    public long ArrivedMs { get; private set; }

    /// <summary>Whether its records came out of order, so that trucks ahead of it, or within it, may be unknown.</summary>
    public bool IsOutOfOrder { get; set; }

    /// <summary>Whether the source was lost after its latest record, or came back just before its first.</summary>
    public bool IsInterrupted { get; set; }

    /// <summary>Why the group cannot be judged, or null.</summary>
    public string? Doubt => doubt ?? (IsOutOfOrder && Members.Count > 1 ? OutOfOrder : null);

    /// <summary>Why a truck may be heavier than it reads, or null.</summary>
    public string? Suspicion { get; private set; }

    /// <summary>The latest advisory under its own id.</summary>
    public Advisory? Told { get; set; }

    /// <summary>The first platoon that was matched in it, whose crossing counts its other trucks.</summary>
    public Track? Owner { get; set; }

    /// <summary>The group that it has merged into, or null.</summary>
    public Group? Successor { get; private set; }

    /// <summary>The screening rules that any of its records broke.</summary>
    public string[] Flags()
    {
        var names = new string[flags.Count];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = (string)flags[i]!;
        }

        return names;
    }

    public void Add(Weighing weighing)
    {
        if (!Members.Contains(weighing))
        {
            // One truck over the limit is enough to make the answer unknown, so an endless queue takes no more memory.
            // The foremost goes, since platoons that are still to come can meet only the last.
            if (Members.Count > Platoon.MostTrucks)
            {
                Members.RemoveAt(0);
            }

            // The trucks' order on the road matters to the exact analysis.
            int place = Members.Count;
            while (place > 0 && weighing.Record.IsPlaced && !((Weighing)Members[place - 1]!).Precedes(weighing))
            {
                place--;
            }

            Members.Insert(place, weighing);
        }

        foreach (string flag in weighing.Record.Doubts)
        {
            flags.Remove(flag);
            flags.Add(flag);
        }

        ArrivedMs = Numbers.Most(ArrivedMs, weighing.ArrivedMs);
        Last = weighing.Record.IsPlaced && weighing.OrderMs >= Last.OrderMs ? weighing : Last;
        doubt ??= weighing.Doubt ?? (IsInterrupted ? Interrupted : null);
        Suspicion ??= weighing.Suspicion;
    }

    public void Absorb(Group other)
    {
        IsOutOfOrder |= other.IsOutOfOrder;
        IsInterrupted |= other.IsInterrupted;
        doubt ??= other.doubt;
        Owner ??= other.Owner;
        other.Successor = this;
        Add(other.Last);
        foreach (Weighing weighing in other.Members)
        {
            Add(weighing);
        }

        foreach (Group beside in other.Abreast)
        {
            beside.Abreast.Remove(other);
            beside.Meet(this);
            Meet(beside);
        }

        // Advice once given under a name is kept up, or an earlier, milder answer would stay live.
        for (int i = 0; other.Told != null && i < other.Names.Count && Names.Count <= Platoon.MostTrucks; i++)
        {
            Names.Add(other.Names[i]);
        }

        Told ??= other.Told;
    }

    public void Meet(Group other)
    {
        doubt ??= Abreast.Count == Platoon.MostTrucks ? "too many groups pass this one" : null;
        if (doubt == null && !Abreast.Contains(other))
        {
            Abreast.Add(other);
        }
    }

    /// <summary>Whether a truck may come within reach of any of these, within so much road from the scale.</summary>
    public bool MayClose(Weighing weighing, double reachM, double roadM)
    {
        bool may = Last.MayClose(weighing, reachM, roadM);
        for (int i = Members.Count - 1; i >= 0 && !may; i--)
        {
            var member = (Weighing)Members[i]!;
            may = member.Record.IsPlaced && member.MayClose(weighing, reachM, roadM);
        }

        return may;
    }

    /// <summary>Whether a truck in another lane may be within reach of any of these, so far beyond the scale.</summary>
    public bool MayBeBeside(Weighing weighing, double reachM, double roadM)
    {
        bool may = false;
        for (int i = Members.Count - 1; i >= 0 && !may; i--)
        {
            var member = (Weighing)Members[i]!;
            may = member.Record.IsPlaced && member.MayBeBeside(weighing, reachM, roadM);
        }

        return may;
    }

    /// <summary>Its own trucks, with the gaps that were measured.</summary>
    public Convoy ToConvoy(string id, WeightSource source)
    {
        var trucks = new Truck?[Members.Count];
        var gapsDm = new int[Members.Count - 1];
        for (int i = 0; i < trucks.Length; i++)
        {
            trucks[i] = ((Weighing)Members[i]!).Truck;
            if (i > 0)
            {
                gapsDm[i - 1] = MeasuredGapDm((Weighing)Members[i - 1]!, (Weighing)Members[i]!);
            }
        }

        return new Convoy(id, trucks, source)
        {
            Doubt = Doubt,
            Suspicion = Suspicion,
            Flags = Flags(),
            GapsDm = gapsDm,
            SpeedMmps = Last.Record.SpeedMmps,
            Lane = Last.Record.Lane,
            Direction = Last.Record.Direction,
            AreOthersSeen = true,
        };
    }

    private static int MeasuredGapDm(Weighing ahead, Weighing behind)
    {
        bool isMeasured = ahead.Truck != null && behind.Record.IsPlaced && !behind.Record.IsToTheSecond;
        long gapDm = isMeasured ? WimRecord.GapMm(ahead.Record, behind.Record) / 100 : Convoy.NotKnown;
        return gapDm < 0 || gapDm > ushort.MaxValue ? Convoy.NotKnown : (int)gapDm;
    }
}
