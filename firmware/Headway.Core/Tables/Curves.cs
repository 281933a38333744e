namespace Headway.Core.Tables;

/// <summary>The units of a bundle's curves (docs/bundle-format.md), which its writer and its readers share.</summary>
public static class Curves
{
    /// <summary>The truck count of the last curve, which covers any platoon.</summary>
    public const int AnyCount = 255;

    public const int WeightUnitKg = 10;

    /// <summary>The excess factor is stored in these parts.</summary>
    public const int WholeExcessFactor = 100;

    /// <summary>A weight source's gain over declared weights is stored in these parts.</summary>
    public const int WholeGain = 1000;

    /// <summary>A class stores how many of these parts of the bridge's gain it gets.</summary>
    public const int WholeGainShare = 15;

    /// <summary>A multiple says how many times harder a platoon loads the bridge than one of its trucks. This is once.</summary>
    public const int WholeMultiple = 8192;

    /// <summary>Platoons of up to this many trucks may have a curve each.</summary>
    public const int MostCounted = 8;

    /// <summary>A curve starts with its truck count less 2, and its knot count less 1.</summary>
    public const int CountBits = 3,
        KnotCountBits = 5;

    // The scale doubles every 512 steps and is straight in between, so reading it takes no table.
    private const int OctaveBits = 9;
    private const int Octave = 1 << OctaveBits;

    /// <summary>The multiple that a code stands for, in parts of <see cref="WholeMultiple"/>.</summary>
    /// <param name="fine">Whether the class is stored with finer steps.</param>
    public static int MultipleOf(int code, bool fine)
    {
        int step = fine ? code : code << 2;
        return (Octave + (step & (Octave - 1))) << ((step >> OctaveBits) + 4);
    }

    /// <summary>The largest code whose multiple fits an integer with room to spare.</summary>
    public static int MostMultipleCode(bool fine) => (fine ? 16 * Octave : 4 * Octave) - 1;

    /// <summary>The headway that a code stands for. Code 0 is the least headway.</summary>
    public static int HeadwayDmOf(int code, bool fine)
    {
        int step = code << (fine ? 4 : 6);
        return ((Octave + (step & (Octave - 1))) << (step >> OctaveBits)) >> 5;
    }

    /// <summary>The largest code whose headway is within the longest bridge that the format holds.</summary>
    public static int MostHeadwayCode(bool fine) => (fine ? 12 * 32 : 12 * 8) - 1;
}
