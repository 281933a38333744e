using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>One vehicle over a weigh-in-motion site, or as much of it as could be read.</summary>
public sealed class WimRecord
{
    public const int Unread = -1;
    public const int Lanes = 16;
    public const int Directions = 10;

    /// <summary>12 kip. A vehicle of this weight or less is no truck.</summary>
    public const int MostCarKg = 5443;

    /// <summary>The flag of a title or of noise.</summary>
    public const string NotARecord = "not-a-record";

    /// <summary>The flag of a TMG line that marks an hour, and holds no vehicle.</summary>
    public const string HourMarker = "hour-marker";

    /// <summary>A slower speed, or none, counts as this.</summary>
    internal const int CrawlMmps = 1000;

    private const int MostSpeedMmps = 69_445;

    // Longer than a motorcycle, whose axles do weigh under 100 kg.
    private const int LongMicrometres = 3_000_000;

    // More than a car and its trailer have.
    private const int ManyAxles = 6;

    // The faults that leave no axles to judge.
    private static readonly string[] AxleFaults =
    {
        "cut-short",
        "not-json",
        "no-header",
        "extra-axles",
        "bad-axle-count",
        "bad-weight",
        "bad-spacing",
        "bad-axles",
        "gross-mismatch",
    };

    /// <summary>By the site's clock, taken as UTC; <see cref="IsoTime.None"/> if unread.</summary>
    public long TimeMs { get; set; } = IsoTime.None;

    /// <summary>Whether the time stops at the hour, so that the truck can only be judged alone.</summary>
    public bool IsHourOnly { get; set; }

    /// <summary>Whether the time has no fraction, and so may be a second off.</summary>
    public bool IsToTheSecond { get; set; }

    /// <summary>As the site numbers them.</summary>
    public int Lane { get; set; } = Unread;

    /// <summary>As the site numbers them.</summary>
    public int Direction { get; set; } = Unread;

    /// <summary>Whether the direction is a compass point, from 1 for north to 8 for north-west.</summary>
    public bool IsCompass { get; set; }

    public int SpeedMmps { get; set; } = Unread;

    /// <summary>The axles as recorded; null if they could not be read or do not add up.</summary>
    public Truck? Vehicle { get; set; }

    /// <summary>The name of what makes the record unreadable (docs/inputs.md), or null.</summary>
    public string? Flag { get; set; }

    /// <summary>The screening rules that a readable record breaks; see <see cref="WimScreen"/>.</summary>
    public string[] Doubts { get; set; } = new string[0];

    /// <summary>One of <see cref="Doubts"/> by which the truck may weigh more than recorded, or null.</summary>
    public string? Underweighed { get; set; }

    /// <summary>Whether the source was lost since the record before, so that trucks may have passed unseen.</summary>
    public bool FollowsOutage { get; set; }

    /// <summary>
    /// Whether it is from a recording, or had come before the unit was ready for it. Its arrival then says nothing of
    /// how far apart the trucks were.
    /// </summary>
    public bool WasWaiting { get; set; }

    /// <summary>False for a car, and for a line that is no vehicle record at all.</summary>
    public bool MayBeTruck { get; set; }

    /// <summary>Whether it is known when, where and how fast the vehicle passed.</summary>
    public bool IsPlaced => TimeMs != IsoTime.None && Lane != Unread && Direction != Unread && SpeedMmps != Unread;

    /// <summary>The gap between two vehicles, in either order; negative if they overlap. The lower speed gives the shorter gap.</summary>
    internal static long GapMm(WimRecord a, WimRecord b) =>
        a.TimeMs <= b.TimeMs ? GapMm(a, b, b.TimeMs - a.TimeMs) : GapMm(b, a, a.TimeMs - b.TimeMs);

    /// <summary>The same, for two that passed in this order, so long apart.</summary>
    internal static long GapMm(WimRecord first, WimRecord second, long apartMs)
    {
        bool isSecondSlower = second.SpeedMmps != Unread && second.SpeedMmps < first.SpeedMmps;
        int speedMmps = first.SpeedMmps == Unread || isSecondSlower ? second.SpeedMmps : first.SpeedMmps;
        long wheelbaseMm = first.Vehicle == null ? Truck.MostSpacingMm : first.Vehicle.WheelbaseMicrometres / 1000;
        apartMs -= first.IsToTheSecond || second.IsToTheSecond ? 1000 : 0;
        return (apartMs * Numbers.Most(speedMmps, CrawlMmps) / 1000) - wheelbaseMm;
    }

    /// <summary>The gross weight is the sum of the axles, within 2% and rounding.</summary>
    internal static bool AddsUp(double sumGrams, double grossGrams, double roundingGrams) =>
        (sumGrams > grossGrams ? sumGrams - grossGrams : grossGrams - sumGrams)
        <= (grossGrams / 50 > roundingGrams ? grossGrams / 50 : roundingGrams);

    internal void SetSpeed(double mmps) => SpeedMmps = mmps >= 1 && mmps <= MostSpeedMmps ? (int)(mmps + 0.5) : Unread;

    /// <summary>Takes the axles, and returns their flag, if any. A gross weight over their sum by more than rounding scales them up to it.</summary>
    internal string? Take(Truck vehicle, double grossGrams, double roundingGrams)
    {
        if (vehicle.IsCredible && grossGrams - vehicle.GrossGrams > roundingGrams)
        {
            int[] grams = new int[vehicle.AxleCount],
                micrometres = new int[vehicle.AxleCount - 1];
            for (int i = 0; i < grams.Length; i++)
            {
                double scaled = vehicle.AxleGrams(i) * grossGrams / vehicle.GrossGrams;
                if (scaled > Truck.MostAxleKg * 1000)
                {
                    return "bad-weight";
                }

                grams[i] = (int)scaled + (scaled > (int)scaled ? 1 : 0);
                if (i > 0)
                {
                    micrometres[i - 1] = vehicle.SpacingMicrometres(i - 1);
                }
            }

            vehicle = new Truck(grams, micrometres);
        }

        Vehicle = vehicle;
        return vehicle.IsCredible ? null : "light-axle";
    }

    /// <summary>As <see cref="Close"/>, for a record that came with flags: a fault found once stands, however the fields now read.</summary>
    /// <param name="flags">Their names, parted by anything. Other words are ignored.</param>
    internal WimRecord CloseWith(string flags, string? axleFlag)
    {
        IsHourOnly |= Strings.Has(flags, WimScreen.HourOnly);
        TimeMs = Strings.Has(flags, "bad-time") ? IsoTime.None : TimeMs;
        SpeedMmps = Strings.Has(flags, "bad-speed") ? Unread : SpeedMmps;
        Lane = Strings.Has(flags, "bad-lane") && Direction != Unread ? Unread : Lane;
        foreach (string fault in AxleFaults)
        {
            if (Strings.Has(flags, fault))
            {
                Vehicle = null;
                return Close(fault);
            }
        }

        return Close(axleFlag ?? (Strings.Has(flags, "light-axle") ? "light-axle" : null));
    }

    /// <summary>Names the record's first fault, once all its fields are read.</summary>
    internal WimRecord Close(string? axleFlag)
    {
        Flag =
            axleFlag == "cut-short" || axleFlag == "not-json" || axleFlag == "no-header" ? axleFlag
            : TimeMs == IsoTime.None ? "bad-time"
            : SpeedMmps == Unread && !IsHourOnly ? "bad-speed"
            : Lane == Unread || Direction == Unread ? "bad-lane"
            : axleFlag;

        // Only axles that were read whole can show that it was a car: a dead scale makes a truck look light.
        MayBeTruck =
            Vehicle == null
            || Vehicle.GrossGrams > MostCarKg * 1000
            || Vehicle.AxleCount >= ManyAxles
            || (!Vehicle.IsCredible && Vehicle.WheelbaseMicrometres > LongMicrometres);
        return this;
    }
}
