using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>One vehicle over a weigh-in-motion site, or as much of it as could be read.</summary>
public sealed class WimRecord
{
    public const int Unread = -1;

    /// <summary>12 kip. A vehicle of this weight or less is no truck.</summary>
    public const int MostCarKg = 5443;

    /// <summary>By the site's clock, taken as UTC; <see cref="IsoTime.None"/> if unread.</summary>
    public long TimeMs { get; set; } = IsoTime.None;

    /// <summary>From 1.</summary>
    public int Lane { get; set; } = Unread;

    /// <summary>0 or 1, as the site numbers them.</summary>
    public int Direction { get; set; } = Unread;

    public int SpeedMmps { get; set; } = Unread;

    /// <summary>The axles as recorded; null if they could not be read or do not add up.</summary>
    public Truck? Vehicle { get; set; }

    /// <summary>The name of what is wrong with the record (docs/gateway.md), or null.</summary>
    public string? Flag { get; set; }

    /// <summary>False for a car, and for a line that is no vehicle record at all.</summary>
    public bool MayBeTruck { get; set; }

    /// <summary>Whether it is known when, where and how fast the vehicle passed.</summary>
    public bool IsPlaced => TimeMs != IsoTime.None && Lane != Unread && Direction != Unread && SpeedMmps != Unread;
}
