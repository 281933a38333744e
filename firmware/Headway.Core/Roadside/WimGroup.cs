using System.Collections;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Roadside;

/// <summary>Trucks that followed each other over the WIM site in one lane, close enough to load one bridge together.</summary>
internal sealed class WimGroup(string id, WimRecord lead)
{
    private const int CrawlMmps = 1000;

    private readonly ArrayList trucks = new();

    public string Id { get; } = id;

    public WimRecord Last { get; private set; } = lead;

    public int Count => trucks.Count;

    public bool HasPlatoonAbreast { get; set; }

    /// <summary>Why the group cannot be judged, or null.</summary>
    public string? Doubt { get; private set; }

    /// <summary>
    /// Whether the gap between two vehicles is within reach. The lower speed gives the shorter gap. Their order in the
    /// stream does not matter, since sites write records a little out of order.
    /// </summary>
    public static bool Chains(WimRecord a, WimRecord b, int reachDm)
    {
        WimRecord first = a.TimeMs <= b.TimeMs ? a : b, second = first == a ? b : a;
        int speedMmps = a.SpeedMmps == WimRecord.Unread || (b.SpeedMmps != WimRecord.Unread && b.SpeedMmps < a.SpeedMmps) ? b.SpeedMmps : a.SpeedMmps;
        long wheelbaseMm = first.Vehicle == null ? Truck.MostSpacingMm : first.Vehicle.WheelbaseMicrometres / 1000;
        return ((second.TimeMs - first.TimeMs) * (speedMmps > CrawlMmps ? speedMmps : CrawlMmps) / 1000) - wheelbaseMm <= reachDm * 100L;
    }

    public void Add(WimRecord record)
    {
        // One truck over the limit is enough to make the answer unknown, so an endless queue takes no more memory.
        if (trucks.Count <= Platoon.MostTrucks)
        {
            trucks.Add(record.Vehicle);
        }

        Last = record.IsPlaced && record.TimeMs >= Last.TimeMs ? record : Last;
        Doubt ??= record.Flag == null ? null : "a WIM record is doubtful (" + record.Flag + ")";
    }

    public Convoy ToConvoy(WeightSource source, int distanceM)
    {
        var all = new Truck?[trucks.Count];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = (Truck?)trucks[i];
        }

        return new Convoy(Id, all, source)
        {
            Doubt = Doubt,
            HasPlatoonAbreast = HasPlatoonAbreast,
            DistanceM = distanceM,
            SpeedMmps = Last.SpeedMmps,
            Lane = Last.Lane,
            Direction = Last.Direction,
        };
    }
}
