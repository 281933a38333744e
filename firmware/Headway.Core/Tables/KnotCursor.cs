using Headway.Core.Advice;

namespace Headway.Core.Tables;

/// <summary>
/// Steps through the bit-packed curves of one class of format 2, as one traffic case sees them. It is reused from
/// class to class, so it serves one thread. Fields stand in for properties, which cost an interpreter a call each.
/// </summary>
internal sealed class KnotCursor
{
    private const int HeadBits = Curves.CountBits + Curves.KnotCountBits;

    /// <summary>Of the present curve; one more than <see cref="Curves.MostCounted"/> for the last, which covers any platoon.</summary>
    internal int MostTrucks;

    internal int KnotCount;

    private byte[] bytes = null!;
    private bool fine;

    // Bit positions count from the byte at `start`. A knot: headway, multiple, two differences from it, label.
    private int start,
        firstKnot,
        nextCurve;
    private int knotBits,
        headwayBits,
        multipleBits,
        differenceAt,
        differenceBits,
        labelBits;

    /// <summary>The end of the present curve, as an offset in the bundle, rounded up.</summary>
    public int End => start + ((nextCurve + 7) >> 3);

    /// <summary>Stands before the first curve of the class whose three bytes of widths are at <paramref name="at"/>.</summary>
    public void Open(byte[] bundle, int at, Traffic traffic)
    {
        bytes = bundle;
        headwayBits = bundle[at] & 15;
        multipleBits = bundle[at] >> 4;
        int sideBySideBits = bundle[at + 1] & 15,
            adjacentBits = bundle[at + 1] >> 4;
        labelBits = bundle[at + 2] & 15;
        fine = bundle[at + 2] >= 16;
        differenceAt = headwayBits + multipleBits + (traffic == Traffic.Adjacent ? sideBySideBits : 0);
        differenceBits =
            traffic == Traffic.Adjacent ? adjacentBits
            : traffic == Traffic.SideBySide ? sideBySideBits
            : 0;
        knotBits = headwayBits + multipleBits + sideBySideBits + adjacentBits + labelBits;
        start = at + 3;
        nextCurve = 0;
        MostTrucks = 1;
    }

    /// <summary>False after the last curve.</summary>
    public bool NextCurve()
    {
        if (MostTrucks > Curves.MostCounted)
        {
            return false;
        }

        int head = Bits(nextCurve, HeadBits);
        MostTrucks = (head & ((1 << Curves.CountBits) - 1)) + 2;
        KnotCount = (head >> Curves.CountBits) + 1;

        // The first knot is always at the least headway, so that field is left out.
        firstKnot = nextCurve + HeadBits - headwayBits;
        nextCurve = firstKnot + (KnotCount * knotBits);
        return true;
    }

    /// <summary>Moves on to the next curve that covers this many trucks; false if there is none left.</summary>
    public bool NextCovering(int trucks)
    {
        while (NextCurve())
        {
            if (MostTrucks >= trucks || MostTrucks > Curves.MostCounted)
            {
                return true;
            }
        }

        return false;
    }

    public int HeadwayDm(int knot) =>
        knot == 0 ? Answer.LeastHeadwayDm : Curves.HeadwayDmOf(Bits(firstKnot + (knot * knotBits), headwayBits), fine);

    public int Multiple(int knot) => Curves.MultipleOf(MultipleCode(knot), fine);

    public int Label(int knot) => Bits(firstKnot + ((knot + 1) * knotBits) - labelBits, labelBits);

    /// <summary>
    /// The least headway at which the present curve is no higher than a multiple, rounded up, or
    /// <see cref="Answer.NoHeadway"/>. The knot is the one that ends that stretch.
    /// </summary>
    public int HeadwayFor(int most, out int knot)
    {
        // From the far end, since one knot there rules out most curves.
        knot = KnotCount - 1;
        int below = Multiple(knot);
        if (below > most)
        {
            return Answer.NoHeadway;
        }

        for (; knot > 0; knot--)
        {
            int above = Multiple(knot - 1);
            if (above > most)
            {
                int headway = HeadwayDm(knot);
                return headway - (int)((long)(most - below) * (headway - HeadwayDm(knot - 1)) / (above - below));
            }

            below = above;
        }

        return Answer.LeastHeadwayDm;
    }

    /// <summary>Whether a knot's codes are in range, and follow those of the knot before it.</summary>
    public bool IsSound(int knot)
    {
        int code = MultipleCode(knot);
        return code >= 0
            && code <= Curves.MostMultipleCode(fine)
            && (
                knot == 0
                || (
                    code <= MultipleCode(knot - 1)
                    && Bits(firstKnot + (knot * knotBits), headwayBits) <= Curves.MostHeadwayCode(fine)
                    && HeadwayDm(knot) > HeadwayDm(knot - 1)
                )
            );
    }

    private int MultipleCode(int knot)
    {
        int at = firstKnot + (knot * knotBits),
            code = Bits(at + headwayBits, multipleBits);
        return differenceBits == 0
            ? code
            : code + Bits(at + differenceAt, differenceBits) - (1 << (differenceBits - 1));
    }

    // Up to 15 bits lie within three bytes. The checksum follows every class, so those bytes always exist.
    private int Bits(int position, int width)
    {
        int at = start + (position >> 3);
        return ((bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (position & 7)) & ((1 << width) - 1);
    }
}
