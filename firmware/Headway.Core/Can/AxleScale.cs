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

    /// <summary>A truck sends its weights only on request.</summary>
    public const int AskEveryMs = 5000;

    private const int MostReadings = 128;

    // Axles closer than this form a group, which one value may stand for.
    private const int GroupMicrometres = 2_500_000;

    // 2 kip. A lighter axle means a sensor that reads low.
    private const int LeastAxleGrams = 907_185;

    // In either half of a location: no axle, or no tyre, is named.
    private const int Unnamed = 0xF;

    // These stand where an axle's location would.
    private const int Gross = 0x100,
        Powered = 0x101,
        Trailer = 0x102,
        Cargo = 0x103;

    private readonly ArrayList readings = new();
    private bool overflowed;

    /// <summary>Whether the last <see cref="Weigh"/> had every axle from the bus.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>True if the frame held a weight.</summary>
    public bool Take(CanFrame frame, long nowMs)
    {
        if (frame.Data.Length != 8 || (frame.Pgn != AxlePgn && frame.Pgn != GrossPgn))
        {
            return false;
        }

        return frame.Pgn == GrossPgn
            ? Store(frame, Gross, 2, 10_000, nowMs) | Store(frame, Powered, 0, 10_000, nowMs)
            : Store(frame, frame.Data[0], 1, 500, nowMs)
                | Store(frame, Trailer, 3, 2000, nowMs)
                | Store(frame, Cargo, 5, 2000, nowMs);
    }

    /// <summary>The truck as weighed; null if the bus describes a truck with other axles, or a weight that they cannot hold.</summary>
    public Truck? Weigh(long nowMs)
    {
        long[]? grams = overflowed ? null : Axles(nowMs);
        Truck? truck = grams == null ? null : Reconciled(grams);
        IsComplete &= truck != null;
        return truck;
    }

    // Left and right of 1 to 7 pairs, numbered from 0 with no gap; or one value for the axle.
    private static bool IsWholeAxle(int tyres)
    {
        bool whole = tyres == 1 << Unnamed;
        for (int count = 2; count < Unnamed; count += 2)
        {
            whole |= tyres == (1 << count) - 1;
        }

        return whole;
    }

    private static long Sum(long[] grams, int first, int end)
    {
        long sum = 0;
        for (int i = first; i < end; i++)
        {
            sum += grams[i];
        }

        return sum;
    }

    private bool Store(CanFrame frame, int location, int offset, int gramsPerBit, long nowMs)
    {
        int value = frame.Value(offset);
        bool failed = value < 0 && frame.Data[offset + 1] != 0xFF;
        Reading? reading = null;
        foreach (Reading known in readings)
        {
            reading = known.Source == frame.Source && known.Location == location ? known : reading;
        }

        // A place on an axle that gives no value is kept too: its share of the weight is missing.
        if (reading == null && (value >= 0 || location >> 4 < Unnamed || (failed && location < Gross)))
        {
            reading = new Reading(frame.Source, location);
            overflowed |= readings.Count == MostReadings;
            if (!overflowed)
            {
                readings.Add(reading);
            }
        }

        if (reading == null)
        {
            return false;
        }

        // Frames for different axles share these readings, so the most that is still fresh stands.
        bool shared = location >> 4 == Unnamed || location == Trailer || location == Cargo;
        if (!shared || failed || nowMs >= reading.FreshUntilMs || value * gramsPerBit >= reading.Grams)
        {
            // A sensor that fails keeps its last weight, but no longer counts as fresh.
            reading.FreshUntilMs = value < 0 ? 0 : nowMs + FreshMs;
            reading.Grams = value < 0 ? reading.Grams : value * gramsPerBit;
            reading.IsKnown |= value >= 0 || failed;
            reading.HasWeight |= value >= 0;
            reading.HasFailed = failed;
        }

        return value >= 0;
    }

    // Sets IsComplete.
    private long[]? Axles(long nowMs)
    {
        int axles = declared.AxleCount,
            heard = 0;
        var grams = new long[axles];
        int[] sources = new int[axles],
            tyres = new int[axles];
        IsComplete = true;
        foreach (Reading reading in readings)
        {
            int axle = reading.Location >> 4;
            if (axle >= Unnamed)
            {
                IsComplete &= axle > Unnamed || !reading.HasFailed;
                continue;
            }

            // A place that was only ever "not available" may not exist, so it cannot contradict the file.
            IsComplete &= nowMs < reading.FreshUntilMs;
            if (!reading.IsKnown)
            {
                continue;
            }

            // Tractor and trailer may each count from 0, and then no axle is known.
            if (axle >= axles || (sources[axle] != 0 && sources[axle] != reading.Source + 1))
            {
                return null;
            }

            // Tyres of one axle add up.
            sources[axle] = reading.Source + 1;
            tyres[axle] |= reading.HasWeight ? 1 << (reading.Location & 0xF) : 0;
            grams[axle] += reading.Grams;
        }

        for (int axle = 0; axle < axles; axle++)
        {
            heard += grams[axle] >= LeastAxleGrams ? 1 : 0;
            IsComplete &= IsWholeAxle(tyres[axle]);
        }

        IsComplete &= heard == axles;
        return IsComplete ? grams : AtLeastDeclared(grams, mayBeGroups: heard < axles);
    }

    // The weight of a part is a lower bound. If the axles cannot hold it, nothing says how much more the whole weighs.
    private Truck? Reconciled(long[] grams)
    {
        long sum = Sum(grams, 0, grams.Length),
            gross = Most(Gross) > sum ? Most(Gross) : sum,
            powered = Most(Powered),
            heaviestGroup = 0;
        for (int first = 0; first < grams.Length; first = GroupEnd(first))
        {
            long group = Sum(grams, first, GroupEnd(first));
            heaviestGroup = group > heaviestGroup ? group : heaviestGroup;
        }

        // With no trailer the powered vehicle is the whole truck, and two scales may differ by 2%.
        double factor = sum == 0 ? 1 : (double)(powered > gross ? powered : gross) / sum,
            behindSteering = (sum - grams[0]) * factor;
        bool fits =
            powered <= gross + (gross / 50)
            && Most(Trailer) <= behindSteering
            && Most(Cargo) <= behindSteering
            && MostUnplaced() <= heaviestGroup * factor;
        return fits ? Scaled(grams, factor) : null;
    }

    private long Most(int location)
    {
        long most = 0;
        foreach (Reading reading in readings)
        {
            most = reading.Location == location && reading.Grams > most ? reading.Grams : most;
        }

        return most;
    }

    // The heaviest axle or group that was given with no axle number.
    private long MostUnplaced()
    {
        long tyres = 0,
            whole = Most((Unnamed << 4) | Unnamed);
        for (int tyre = 0; tyre < Unnamed; tyre++)
        {
            tyres += Most((Unnamed << 4) | tyre);
        }

        return tyres > whole ? tyres : whole;
    }

    private int GroupEnd(int first)
    {
        int end = first + 1;
        for (; end < declared.AxleCount && declared.SpacingMicrometres(end - 1) < GroupMicrometres; end++) { }

        return end;
    }

    // Each value counts both as its axle's and as its group's, since the frames do not say which it is.
    private long[] AtLeastDeclared(long[] heard, bool mayBeGroups)
    {
        var grams = new long[heard.Length];
        for (int first = 0, group = 0, end; first < grams.Length; first = end, group++)
        {
            end = GroupEnd(first);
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
        int[] weights = new int[grams.Length],
            spacings = new int[grams.Length - 1];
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

        /// <summary>Whether a sensor has shown itself here, by a weight or an error.</summary>
        public bool IsKnown { get; set; }

        public bool HasWeight { get; set; }

        public bool HasFailed { get; set; }
    }
}
