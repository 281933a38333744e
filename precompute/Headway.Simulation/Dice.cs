namespace Headway.Simulation;

/// <summary>Seeded random numbers (SplitMix64), which are the same on every version of .NET. It serves one thread.</summary>
internal sealed class Dice(ulong state)
{
    private ulong state = state;

    public static Dice For(long seed, int episode) => new(new Dice((ulong)seed).Next() + (ulong)episode);

    /// <summary>A stream of its own, so that what one part draws cannot change what another gets.</summary>
    public Dice Fork() => new(Next());

    public double Between(double least, double most) => least + ((most - least) * Fraction());

    /// <summary>Both ends are included.</summary>
    public int Whole(int least, int most) => least + (int)(Fraction() * (most - least + 1));

    public bool Chance(double probability) => Fraction() < probability;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Whole(0, choices.Count - 1)];

    public int Sign() => Chance(0.5) ? 1 : -1;

    /// <summary>Close to normal, and never beyond three deviations.</summary>
    public double Bell(double deviation) => 2 * deviation * (Fraction() + Fraction() + Fraction() - 1.5);

    /// <summary>The wait for the next of some events that come at random.</summary>
    public double Wait(double mean) => -mean * Math.Log(1 - Fraction());

    private double Fraction() => (Next() >> 11) / (double)(1UL << 53);

    private ulong Next()
    {
        ulong mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
