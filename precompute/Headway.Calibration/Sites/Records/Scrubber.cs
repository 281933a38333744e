using Headway.Calibration.Loads;
using Headway.Core.Wim;

namespace Headway.Calibration.Sites.Records;

/// <summary>Applies a set of rules to records in the order of their source, and counts what each rule drops.</summary>
public sealed class Scrubber(IReadOnlyList<ScrubRule> rules)
{
    private readonly SiteTruck?[] lastKept = new SiteTruck?[WimRecord.Directions * WimRecord.Lanes];
    private readonly long[] broken = new long[rules.Count];
    private readonly SortedDictionary<string, long> unreadable = new(StringComparer.Ordinal);

    public long Records { get; private set; }

    public long Kept { get; private set; }

    /// <summary>Dropped only as <see cref="ScrubKind.Outsize"/>, or as faulty though over the legal gross weight.</summary>
    public long SetAside { get; private set; }

    /// <summary>Of those kept or set aside.</summary>
    public SiteTruck? Heaviest { get; private set; }

    /// <summary>Unreadable or faulty, though they may have been trucks.</summary>
    public long LostTrucks { get; private set; }

    /// <summary>Trucks that came earlier than the last one kept in their lane, whether or not a rule drops them for it.</summary>
    public long OutOfOrder { get; private set; }

    /// <summary>Every truck that passes the rules on its own readings.</summary>
    public long Trucks { get; private set; }

    /// <summary>A record counts under every rule that it breaks.</summary>
    public IEnumerable<(ScrubRule Rule, long Records)> ByRule => rules.Zip(broken);

    /// <summary>By the reader's flag.</summary>
    public IReadOnlyDictionary<string, long> Unreadable => unreadable;

    /// <summary>The truck, if it is kept or set aside.</summary>
    public SiteTruck? Scrub(WimRecord record)
    {
        if (record.Flag == WimRecord.NotARecord)
        {
            return null;
        }

        Records++;
        if (record.Flag != null)
        {
            unreadable[record.Flag] = unreadable.GetValueOrDefault(record.Flag) + 1;
            LostTrucks += record.MayBeTruck ? 1 : 0;
            return null;
        }

        var truck = SiteTruck.Of(record);
        ref SiteTruck? last = ref lastKept[(truck.Direction * WimRecord.Lanes) + truck.Lane];
        (bool faulty, bool outsize, bool early) = Apply(truck, last);
        if (faulty)
        {
            // A lifted axle or a tight spacing breaks a rule, and is commonest on the heaviest trucks.
            LostTrucks += record.MayBeTruck ? 1 : 0;
            bool mayMatter =
                truck.GrossKip > LegalWeight.GrossKip
                && !ScrubRules.Over(truck.AxleKip, ScrubRules.MostRealAxleKip)
                && truck.TimeMs != last?.TimeMs;
            return mayMatter ? Aside(truck) : null;
        }

        Trucks++;
        OutOfOrder += truck.TimeMs < last?.TimeMs ? 1 : 0;
        if (early)
        {
            // One record from the far future, or a clock that was set back, must not cost the lane all that follows.
            last = last!.TimeMs - truck.TimeMs > SiteTruck.DayMs ? truck : last;
            return null;
        }

        if (outsize)
        {
            return Aside(truck);
        }

        Kept++;
        return last = Weighed(truck);
    }

    private SiteTruck Aside(SiteTruck truck)
    {
        SetAside++;
        return Weighed(truck with { IsSetAside = true });
    }

    private SiteTruck Weighed(SiteTruck truck)
    {
        Heaviest = Heaviest?.GrossKip >= truck.GrossKip ? Heaviest : truck;
        return truck;
    }

    private (bool Faulty, bool Outsize, bool Early) Apply(SiteTruck truck, SiteTruck? last)
    {
        bool faulty = false,
            outsize = false,
            early = false;
        for (int i = 0; i < rules.Count; i++)
        {
            ScrubRule rule = rules[i];
            if (rule.Drops(truck, last))
            {
                broken[i]++;
                faulty |= rule.Kind == ScrubKind.Faulty;
                outsize |= rule.Kind == ScrubKind.Outsize;
                early |= rule.Kind == ScrubKind.OutOfOrder;
            }
        }

        return (faulty || (outsize && ScrubRules.Over(truck.AxleKip, ScrubRules.MostRealAxleKip)), outsize, early);
    }
}
