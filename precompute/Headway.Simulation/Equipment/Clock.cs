namespace Headway.Simulation.Equipment;

/// <summary>The wall clock of a truck, a scale or a unit. It may be wrong, and may step.</summary>
internal sealed class Clock
{
    // 2030-06-03 at 08:00 UTC.
    private const long StartMs = 1_906_704_000_000;

    private const double SmallErrorShare = 0.6;
    private const double HourS = 3600;

    public double ErrorS { get; private set; }

    public static long TrueMs(double trueS) => StartMs + (long)Math.Floor(trueS * 1000);

    public long ReadMs(double trueS) => TrueMs(trueS + ErrorS);

    /// <summary>Sets it a few seconds wrong, a minute or so, or an hour. A wrong clock is as likely to be put right.</summary>
    /// <returns>What it now does, in words.</returns>
    public string Step(Dice dice)
    {
        double largeS = dice.Chance(0.5) ? dice.Between(11, 90) : HourS;
        double errorS = dice.Sign() * (dice.Chance(SmallErrorShare) ? dice.Between(1, 9) : largeS);
        ErrorS = ErrorS != 0 && dice.Chance(0.5) ? 0 : errorS;
        return ErrorS == 0 ? "is put right" : $"is now {Math.Abs(ErrorS):F1} s {(ErrorS > 0 ? "fast" : "slow")}";
    }
}
