using Headway.Core.Roads;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>
/// Which way the scale's direction numbers point. A compass point says so itself. Any other number is learned from
/// platoons that were matched beyond doubt, and until then it may mean either way.
/// </summary>
internal sealed class ScaleDirections
{
    // One match may be with like trucks that went the other way.
    private const int MatchesToLearn = 3;

    // A compass point names a route's general direction, and the road bends, so only a difference of over 135 degrees is opposite.
    private const double OppositeCosine = -0.7;
    private const int DeciDegPerPoint = 450;

    private readonly int[] headings = new int[WimRecord.Directions];
    private readonly int[] matches = new int[WimRecord.Directions];

    // The number of the first record, and whether any has had another. A scale that gives one number to all says nothing by it.
    private int firstDirection = WimRecord.Unread;
    private bool tellsDirections;

    public void Take(WimRecord record)
    {
        if (record.IsPlaced)
        {
            firstDirection = firstDirection == WimRecord.Unread ? record.Direction : firstDirection;
            tellsDirections |= record.Direction != firstDirection;
        }
    }

    public void Learn(WimRecord record, int headingDeciDeg)
    {
        if (headingDeciDeg != Way.NoHeading)
        {
            int direction = record.Direction;
            bool agrees = Cosine(headings[direction], headingDeciDeg) > 0;
            matches[direction] = agrees ? Numbers.Least(matches[direction] + 1, MatchesToLearn) : 1;
            headings[direction] = headingDeciDeg;
        }
    }

    /// <summary>Whether the record is known to be of a truck that went the platoon's way.</summary>
    public bool IsSame(WimRecord record, int headingDeciDeg) =>
        record.IsPlaced && Cosine(HeadingOf(record), headingDeciDeg) > 0;

    /// <summary>Whether the record is known to be of a truck that went the other way.</summary>
    public bool IsOpposite(WimRecord record, int headingDeciDeg)
    {
        if (record.Direction == WimRecord.Unread || !(tellsDirections || record.IsCompass))
        {
            return false;
        }

        int heading = HeadingOf(record);
        return heading == Way.NoHeading ? Weighs(headingDeciDeg) : Cosine(heading, headingDeciDeg) < OppositeCosine;
    }

    /// <summary>Whether every platoon that has been matched went the other way.</summary>
    public bool WeighsOnlyAgainst(int headingDeciDeg) =>
        headingDeciDeg != Way.NoHeading && !Weighs(headingDeciDeg) && Weighs((headingDeciDeg + 1800) % 3600);

    // Zero if either is not known.
    private static double Cosine(int aDeciDeg, int bDeciDeg) =>
        aDeciDeg == Way.NoHeading || bDeciDeg == Way.NoHeading
            ? 0
            : Vector.Toward(aDeciDeg).Dot(Vector.Toward(bDeciDeg));

    private bool Weighs(int headingDeciDeg)
    {
        for (int direction = 0; direction < matches.Length; direction++)
        {
            if (matches[direction] == MatchesToLearn && Cosine(headings[direction], headingDeciDeg) > -OppositeCosine)
            {
                return true;
            }
        }

        return false;
    }

    private int HeadingOf(WimRecord record)
    {
        if (matches[record.Direction] == MatchesToLearn)
        {
            return headings[record.Direction];
        }

        return record.IsCompass ? (record.Direction - 1) * DeciDegPerPoint : Way.NoHeading;
    }
}
