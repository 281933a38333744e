using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>
/// What the scale shows of one platoon's trucks. Where it is not certain which weighings are its own, it holds several
/// versions of the platoon, and the strictest answer holds. <see cref="Matcher"/> makes it.
/// </summary>
internal sealed class Match(Track track)
{
    private const int MostKept = 2 * Platoon.MostTrucks;

    /// <summary>The declaration that was matched; null after a restart.</summary>
    public Platoon? Declared { get; set; }

    /// <summary>By declared truck, its likeliest weighing, or null.</summary>
    public Weighing?[] Taken { get; set; } = new Weighing?[0];

    /// <summary>Every <see cref="Weighing"/> that has been thought to be one of its trucks on this trip.</summary>
    public ArrayList Kept { get; set; } = new();

    /// <summary>The weighings of trucks that it has since left out of its status. They are still counted.</summary>
    public ArrayList Dropped { get; set; } = new();

    /// <summary>The weighings of trucks that may be beside it, if its own lane is not known.</summary>
    public ArrayList Neighbours { get; } = new();

    /// <summary>Each <see cref="Weighing"/> that was not taken, and fits one of its trucks as well. The platoon may be where that one is.</summary>
    public ArrayList Lookalikes { get; } = new();

    /// <summary>The versions of its trucks, the likeliest first and then the heaviest; none if nothing was weighed.</summary>
    public ArrayList Lines { get; } = new();

    public int Versions => Numbers.Most(1, Lines.Count);

    /// <summary>Whether each declared truck has a weighing.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Whether those weighings were made where and when the platoon was likely to be.</summary>
    public bool IsFound { get; set; }

    /// <summary>Whether, besides, no other truck fits and no other platoon.</summary>
    public bool IsSure { get; set; }

    /// <summary>Whether it passed the scale while that was working, and not every truck was found.</summary>
    public bool IsMissed { get; set; }

    /// <summary>Whether trucks have joined or left, or been described anew, since it came to the scale.</summary>
    public bool IsRecomposed { get; set; }

    /// <summary>Whether its periods or its trucks have changed since it first kept a weighing. Those that it kept stay its own.</summary>
    public bool HasMoved { get; set; }

    /// <summary>Why its weights cannot be trusted, or null.</summary>
    public string? Doubt { get; set; }

    /// <summary>Why it may be heavier than it reads, or null.</summary>
    public string? Suspicion { get; set; }

    /// <summary>In words, the first truck that weighs well over what it declares; or null.</summary>
    public string? UnderDeclared { get; set; }

    /// <summary>When it must be worked out again, though nothing new is heard.</summary>
    public long DueMs { get; set; }

    /// <summary>The count of changes to the visit's periods that it was worked out for.</summary>
    public int Periods { get; set; }

    /// <summary>The foremost truck that has a weighing, or null.</summary>
    public Weighing? First { get; set; }

    /// <summary>What the platoon's odometer read when <see cref="First"/> was weighed.</summary>
    public double OdometerM { get; set; }

    /// <summary>Whether it has weighings, and the latest of them came before a time.</summary>
    public bool IsOlderThan(long timeMs)
    {
        bool isOlder = Kept.Count > 0;
        for (int i = 0; i < Kept.Count && isOlder; i++)
        {
            isOlder = ((Weighing)Kept[i]!).ArrivedMs < timeMs;
        }

        return isOlder;
    }

    public Truck?[] Version(int index, Truck?[] declared)
    {
        if (Lines.Count == 0)
        {
            return declared;
        }

        // Beside a platoon that has more versions, this one counts at its heaviest.
        return (Truck?[])Lines[index < Lines.Count ? index : Numbers.Least(1, Lines.Count - 1)]!;
    }

    /// <summary>Takes a weighing as one that may be its own, with its doubts. A platoon that has it already is no longer sure of it.</summary>
    public void Keep(Weighing weighing)
    {
        if (!Kept.Contains(weighing) && Kept.Count < MostKept)
        {
            Kept.Add(weighing);
        }

        Doubt ??= weighing.Doubt;
        Suspicion ??= weighing.Suspicion;
        if (weighing.Owner?.Match is Match others && weighing.Owner != track && !weighing.IsContested)
        {
            weighing.IsContested = true;
            others.DueMs = 0;
        }
    }

    /// <summary>Whether the weighing is counted among its trucks.</summary>
    public bool Counts(Weighing weighing)
    {
        foreach (Weighing? taken in Taken)
        {
            if (taken == weighing)
            {
                return true;
            }
        }

        return Dropped.Contains(weighing);
    }

    /// <summary>How far another truck is ahead of <see cref="First"/> now, if it has kept its speed. The platoon's own progress is known from its statuses.</summary>
    public double AheadM(Weighing other, long nowMs)
    {
        Sighting sighting = track.Sighting!;
        double travelledM = sighting.OdometerM + sighting.TravelM(nowMs) - OdometerM;
        return other.AheadM(First!) + (other.SpeedMps * (nowMs - First!.PassedMs) / 1000) - travelledM;
    }

    /// <summary>Leaves its weighings free for other platoons.</summary>
    public void Release()
    {
        foreach (Weighing weighing in Kept)
        {
            weighing.Owner = weighing.Owner == track ? null : weighing.Owner;
        }
    }
}
