using Headway.Simulation.Judging;
using Headway.Simulation.Messages;

namespace Headway.Simulation.Results;

/// <summary>The counts of some crossings: those of a whole run, or of one bridge.</summary>
internal sealed class Counts
{
    private readonly long[] byVerdict = new long[Enum.GetValues<Told>().Length];
    private readonly long[] byKind = new long[Enum.GetValues<Kind>().Length];

    public long Crossings => byVerdict.Sum();

    /// <summary>Those that were cleared, and had a gap under the headway, for whatever reason.</summary>
    public long UnderHeadway { get; private set; }

    /// <summary>The largest part of an allowance used by trucks that kept their advice; null without an exact analysis.</summary>
    public double? WorstUsed { get; private set; }

    public long this[Told verdict] => byVerdict[(int)verdict];

    public long this[Kind kind] => byKind[(int)kind];

    public static bool Is(Finding finding, Kind kind) =>
        kind switch
        {
            Kind.Unsafe => finding.IsUnsafe,
            Kind.Short => finding.IsShort,
            Kind.Late => finding.IsLate,
            Kind.Unknown => finding.Entry.Stance.Verdict is Told.Unknown or Told.Nothing,
            Kind.Unknowable => finding.Excuse != null,
            _ => false,
        };

    public void Add(Finding finding)
    {
        byVerdict[(int)finding.Entry.Stance.Verdict]++;
        for (int kind = 0; kind < byKind.Length; kind++)
        {
            byKind[kind] += Is(finding, (Kind)kind) ? 1 : 0;
        }

        UnderHeadway += finding.Entry.Stance.Clears && !finding.KeptAdvice ? 1 : 0;
        WorstUsed = Larger(WorstUsed, finding.KeptAdvice ? finding.Used : null);
    }

    public void AddUnwarned() => byKind[(int)Kind.Unwarned]++;

    public void Add(Counts other)
    {
        Sums.Add(byVerdict, other.byVerdict);
        Sums.Add(byKind, other.byKind);
        UnderHeadway += other.UnderHeadway;
        WorstUsed = Larger(WorstUsed, other.WorstUsed);
    }

    private static double? Larger(double? one, double? other) => one == null || other > one ? other : one;
}
