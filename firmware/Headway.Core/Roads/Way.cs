namespace Headway.Core.Roads;

/// <summary>
/// The road from a truck to a place, as bounds on its length. Distances are metres before the place, and negative past it.
/// The tracker measures along a road only here. It has no road lines, so it bounds the road from the straight line.
/// </summary>
internal sealed class Way
{
    public const int NoHeading = -1;

    // A road that turns one way by up to a right angle is no longer than the distance ahead plus the distance aside.
    // These allow for bends that cancel out: the first on an ordinary highway, and the second on a winding one.
    private const double OrdinaryStretch = 1.05;
    private const double WindingStretch = 1.3;
    private const int OffRoadM = 30;

    private readonly Vector toPlace;
    private readonly Vector heading;

    public Way(Vector toPlace, int headingDeciDeg)
    {
        this.toPlace = toPlace;
        HasHeading = headingDeciDeg != NoHeading;
        heading = HasHeading ? Vector.Toward(headingDeciDeg) : new Vector(0, 0);
        StraightM = toPlace.Length;
        AheadM = HasHeading ? toPlace.Dot(heading) : StraightM;
    }

    public bool HasHeading { get; }

    /// <summary>As the crow flies; never negative.</summary>
    public double StraightM { get; }

    /// <summary>In the direction of travel. With no heading, the truck may be making straight for the place.</summary>
    public double AheadM { get; }

    public bool IsPast => AheadM < 0;

    /// <summary>The straight distance, with its sign.</summary>
    public double BeforeM => IsPast ? -StraightM : StraightM;

    // A place may be given some way off the road, so the road to it may be that much shorter than the straight line.
    private double ShortestM => Numbers.Most(StraightM - OffRoadM, Numbers.Size(AheadM));

    public double LeastM(bool winding) => IsPast ? -LongestM(winding) : ShortestM;

    public double MostM(bool winding) => IsPast ? -ShortestM : LongestM(winding);

    /// <summary>How far the other truck is behind this one, on the way to the same place. It errs toward zero.</summary>
    public double BehindM(Way other) =>
        HasHeading && other.HasHeading ? From(other).Dot(Between(other)) : other.BeforeM - BeforeM;

    /// <summary>How far the other truck is to the side of this one's lane; zero if that cannot be told.</summary>
    public double AsideM(Way other) => From(other).Across(other.HasHeading && HasHeading ? Between(other) : heading);

    public bool Opposes(Way other) => heading.Dot(other.heading) < 0;

    /// <summary>Whether the truck goes within a right angle of this direction. With no heading, it may.</summary>
    public bool MayFollow(int bearingDeciDeg) => !HasHeading || heading.Dot(Vector.Toward(bearingDeciDeg)) > 0;

    /// <summary>Whether the place lies between this position and a later one. Over a long silence the road may bend far from the straight line.</summary>
    public bool Passes(Way later, double withinM) =>
        toPlace.Dot(later.toPlace) < 0 || Vector.NearestM(toPlace, later.toPlace) <= withinM;

    // The chord of a steady bend runs along the mean of the headings at its ends. The result is a unit vector on a
    // straight road, and a little shorter on a bend.
    private Vector Between(Way other)
    {
        double scale = 2 / (3 + heading.Dot(other.heading));
        return new Vector((heading.East + other.heading.East) * scale, (heading.North + other.heading.North) * scale);
    }

    private Vector From(Way other) => new(other.toPlace.East - toPlace.East, other.toPlace.North - toPlace.North);

    private double LongestM(bool winding) =>
        (StraightM * (winding || !HasHeading ? WindingStretch : OrdinaryStretch)) + toPlace.Across(heading);
}
