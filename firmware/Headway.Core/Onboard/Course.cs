using Headway.Core.Gps;
using Headway.Core.Roads;
using Headway.Core.Roadside;
using Headway.Core.Tables;

namespace Headway.Core.Onboard;

/// <summary>Where the truck last was, and which way it was going.</summary>
internal sealed class Course
{
    // Slower than this, a receiver's course is noise.
    private const double MovingMps = 1;

    // A receiver that gives no course is followed over this distance.
    private const int TrackM = 15;

    private Fix? anchor;

    public Fix? Fix { get; private set; }

    /// <summary>A unit vector, if <see cref="HasHeading"/>.</summary>
    public Vector Heading { get; private set; }

    public bool HasHeading { get; private set; }

    /// <summary>Negative if not known.</summary>
    public double SpeedMps { get; private set; } = Fix.NotGiven;

    public void Take(Fix fix)
    {
        anchor ??= fix;
        var moved = Vector.Between(anchor.LatE7, anchor.LonE7, fix.LatE7, fix.LonE7);
        double movedM = moved.Length;
        bool given = fix.HeadingDeg >= 0 && (fix.SpeedMps >= MovingMps || fix.SpeedMps < 0);
        SpeedMps =
            fix.SpeedMps >= 0 ? fix.SpeedMps
            : movedM >= TrackM && fix.TimeMs > anchor.TimeMs ? movedM * 1000 / (fix.TimeMs - anchor.TimeMs)
            : SpeedMps;
        SpeedMps = SpeedMps > PlatoonStatus.MostSpeedMps ? PlatoonStatus.MostSpeedMps : SpeedMps;
        if (given || movedM >= TrackM)
        {
            Heading = given
                ? Vector.Toward((int)((fix.HeadingDeg * 10) + 0.5))
                : new Vector(moved.East / movedM, moved.North / movedM);
            HasHeading = true;
            anchor = fix;
        }

        Fix = fix;
    }

    public Vector To(Location at) => Vector.Between(Fix!.LatE7, Fix.LonE7, at.LatE7, at.LonE7);

    /// <summary>Whether the bridge carries this direction. With no heading yet, any may.</summary>
    public bool IsCarriedBy(Location at) =>
        !HasHeading || at.BearingDeciDeg == Location.BothWays || Heading.Dot(Vector.Toward(at.BearingDeciDeg)) > 0;

    /// <summary>Whether the bridge lies ahead, at an angle whose cosine is at least as given, and carries this direction.</summary>
    public bool Faces(Location at, double leastCosine) =>
        IsCarriedBy(at) && (!HasHeading || (To(at) is Vector way && way.Dot(Heading) >= leastCosine * way.Length));
}
