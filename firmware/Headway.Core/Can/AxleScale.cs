using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Can;

/// <summary>
/// One truck's weights from J1939. The bus gives no spacings, and may leave axles out or lump them, so only a fresh
/// reading of every axle replaces the declared weights. Anything less can only raise them.
/// </summary>
public sealed class AxleScale(Truck declared)
{
    /// <summary>Vehicle weight (VW), sent on request.</summary>
    public const int AxlePgn = 65258;

    /// <summary>Combination vehicle weight (CVW), sent on request.</summary>
    public const int GrossPgn = 65136;

    public const int FreshMs = 60_000;

    private const int MostReadings = 128;

    // Axles closer than this form a group, which one value may stand for.
    private const int GroupMicrometres = 2_500_000;

    // Stands where an axle's location would.
    private const int Gross = 0x100;

    private readonly ArrayList readings = new();
    private bool overflowed;

    /// <summary>Whether the last <see cref="Weigh"/> had every axle from the bus.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>True if the frame held a weight.</summary>
    public bool Take(CanFrame frame, long nowMs)
    {
        bool isAxle = frame.Pgn == AxlePgn && frame.Data.Length == 8 && frame.Data[0] >> 4 != 0xF;
        if (!isAxle && (frame.Pgn != GrossPgn || frame.Data.Length != 8))
        {
            return false;
        }

        int value = frame.Value(isAxle ? 1 : 2), location = isAxle ? frame.Data[0] : Gross;
        Reading? reading = null;
        foreach (Reading known in readings)
        {
            reading = known.Source == frame.Source && known.Location == location ? known : reading;
        }

        if (reading == null && value >= 0)
        {
            reading = new Reading(frame.Source, location);
            overflowed |= readings.Count == MostReadings;
            if (!overflowed)
            {
                readings.Add(reading);
            }
        }

        // A sensor that fails keeps its last weight, but no longer counts as fresh.
        if (reading != null)
        {
            reading.FreshUntilMs = value < 0 ? 0 : nowMs + FreshMs;
            reading.Grams = value < 0 ? reading.Grams : value * (isAxle ? 500 : 10_000);
        }

        return value >= 0;
    }

    /// <summary>The truck as weighed; null if the bus describes a truck with other axles.</summary>
    public Truck? Weigh(long nowMs)
    {
        int axles = declared.AxleCount, heard = 0;
        var grams = new long[axles];
        var sources = new int[axles];
        long grossGrams = 0, sum = 0;
        IsComplete = true;
        foreach (Reading reading in readings)
        {
            int axle = reading.Location >> 4;
            if (reading.Location == Gross)
            {
                grossGrams = reading.Grams > grossGrams ? reading.Grams : grossGrams;
                continue;
            }

            if (axle >= axles || overflowed)
            {
                IsComplete = false;
                return null;
            }

            // Tyres of one axle add up. Tractor and trailer may each count from 0, and then no axle is known.
            if (sources[axle] != 0 && sources[axle] != reading.Source + 1)
            {
                IsComplete = false;
                return null;
            }

            heard += sources[axle] == 0 ? 1 : 0;
            sources[axle] = reading.Source + 1;
            grams[axle] += reading.Grams;
            IsComplete &= nowMs < reading.FreshUntilMs;
        }

        IsComplete &= heard == axles;
        grams = IsComplete ? grams : AtLeastDeclared(grams, mayBeGroups: heard < axles);
        foreach (long axleGrams in grams)
        {
            sum += axleGrams;
        }

        return Scaled(grams, grossGrams > sum && sum > 0 ? (double)grossGrams / sum : 1);
    }

    // Each value counts both as its axle's and as its group's, since the frames do not say which it is.
    private long[] AtLeastDeclared(long[] heard, bool mayBeGroups)
    {
        var grams = new long[heard.Length];
        for (int first = 0, group = 0, end; first < grams.Length; first = end, group++)
        {
            for (end = first + 1; end < grams.Length && declared.SpacingMicrometres(end - 1) < GroupMicrometres; end++)
            {
            }

            long share = mayBeGroups ? (heard[group] + end - first - 1) / (end - first) : 0;
            for (int i = first; i < end; i++)
            {
                grams[i] = heard[i] > share ? heard[i] : share;
                grams[i] = grams[i] > declared.AxleGrams(i) ? grams[i] : declared.AxleGrams(i);
            }
        }

        return grams;
    }

    private Truck? Scaled(long[] grams, double factor)
    {
        int[] weights = new int[grams.Length], spacings = new int[grams.Length - 1];
        for (int i = 0; i < weights.Length; i++)
        {
            double scaled = (grams[i] * factor) + (factor > 1 ? 1 : 0);
            if (scaled > Truck.MostAxleKg * 1000)
            {
                return null;
            }

            weights[i] = (int)scaled;
            if (i > 0)
            {
                spacings[i - 1] = declared.SpacingMicrometres(i - 1);
            }
        }

        return new Truck(weights, spacings);
    }

    private sealed class Reading(int source, int location)
    {
        public int Source { get; } = source;

        public int Location { get; } = location;

        public int Grams { get; set; }

        public long FreshUntilMs { get; set; }
    }
}
