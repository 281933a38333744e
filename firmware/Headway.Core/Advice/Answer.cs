using Headway.Core.Vehicles;

namespace Headway.Core.Advice;

/// <summary>A verdict and its headway. The caller owns it and may reuse it, so a lookup allocates nothing. It starts as unknown.</summary>
public sealed class Answer
{
    /// <summary>5 ft, rounded up to 0.1 m.</summary>
    public const int LeastHeadwayDm = 16;

    /// <summary>50 ft, rounded down to 0.1 m.</summary>
    public const int MostProceedDm = 152;

    public const int NoHeadway = -1;

    // The verdict is kept as its distance from unknown, so that memory that was never written reads as unknown.
    private int fromUnknown;

    public Verdict Verdict
    {
        get => Verdict.Unknown + fromUnknown;
        private set => fromUnknown = value - Verdict.Unknown;
    }

    /// <summary>In decimetres, rounded up; <see cref="NoHeadway"/> for stop and unknown.</summary>
    public int HeadwayDm { get; private set; } = NoHeadway;

    /// <summary>The check that sets the answer; null for unknown.</summary>
    public string? Governs { get; private set; }

    /// <summary>Why the verdict is stop or unknown, or why the trucks must cross one at a time; otherwise null.</summary>
    public string? Reason { get; private set; } = "nothing was checked";

    /// <summary>Whether the exact analysis gave the answer, and not a table. Setting a verdict clears it.</summary>
    public bool IsExact { get; set; }

    public bool IsStricterThan(Answer other) =>
        Verdict > other.Verdict || (Verdict == other.Verdict && HeadwayDm > other.HeadwayDm);

    public bool AsksTheSameAs(Answer other) => Verdict == other.Verdict && HeadwayDm == other.HeadwayDm;

    /// <summary>A headway of zero or less was never worked out, so it gives unknown.</summary>
    public void Keep(int headwayDm, string governs, string? reason = null)
    {
        if (headwayDm <= 0)
        {
            Unknown("no headway was found");
        }
        else
        {
            Set(headwayDm <= MostProceedDm ? Verdict.Proceed : Verdict.Separate, headwayDm, governs, reason);
        }
    }

    public void Stop(string governs, string reason) => Set(Verdict.Stop, NoHeadway, governs, reason);

    public void Unknown(string reason) => Set(Verdict.Unknown, NoHeadway, null, reason);

    /// <summary>Becomes unknown, and returns true, if these trucks cannot be judged. A null truck could not be read.</summary>
    public bool Doubts(Truck?[] trucks)
    {
        string? doubt =
            trucks.Length == 0 ? "there are no trucks"
            : trucks.Length > Platoon.MostTrucks ? "more than 64 trucks run together"
            : null;
        for (int i = 0; i < trucks.Length && doubt == null; i++)
        {
            Truck? truck = trucks[i];
            doubt =
                truck == null ? "a truck's weights could not be read"
                : truck.IsCredible ? null
                : "an axle is under 100 kg: check the scale and the units";
        }

        if (doubt != null)
        {
            Unknown(doubt);
        }

        return doubt != null;
    }

    /// <summary>Takes the other answer if it is stricter.</summary>
    public void Tighten(Answer other)
    {
        if (other.IsStricterThan(this))
        {
            Take(other);
        }
    }

    /// <summary>Becomes a copy of the other answer.</summary>
    public void Take(Answer other)
    {
        bool exact = other.IsExact;
        Set(other.Verdict, other.HeadwayDm, other.Governs, other.Reason);
        IsExact = exact;
    }

    private void Set(Verdict verdict, int headwayDm, string? governs, string? reason)
    {
        Verdict = verdict;
        HeadwayDm = headwayDm;
        Governs = governs;
        Reason = reason;
        IsExact = false;
    }
}
