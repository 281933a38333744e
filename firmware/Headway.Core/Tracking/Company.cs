using System.Collections;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>
/// All that may share a bridge with one platoon when it gets there: those that run with it now, those that may catch it
/// or be caught, and those in another lane.
/// </summary>
internal sealed class Company
{
    // One that was company stays so until it is this much further off, or advice would flicker at the edge.
    private const int PartingM = 40;

    private readonly Passage subject;
    private readonly long nowMs;
    private readonly object mark = new();

    // The subject first, then those that run with it, then those that may come to.
    private readonly ArrayList inLine = new();
    private readonly ArrayList abreast = new();
    private readonly int running;
    private int truckCount;

    /// <param name="all">Every passage over the bridge.</param>
    public Company(Passage subject, ArrayList all, long nowMs)
    {
        this.subject = subject;
        this.nowMs = nowMs;
        Join(subject);

        // One that runs with it may bring others within reach. Beyond the limit the answer is unknown anyway.
        for (int next = 0; next < inLine.Count && truckCount <= Platoon.MostTrucks; next++)
        {
            AdmitNear((Passage)inLine[next]!, all, byTheBridge: false);
        }

        running = inLine.Count;
        AdmitNear(subject, all, byTheBridge: true);
        for (int i = 0; i < all.Count; i++)
        {
            var other = (Passage)all[i]!;
            if (subject.Latest.Way.Opposes(other.Latest.Way) && IsNew(other) && subject.MayMeet(other, nowMs))
            {
                Count(other);
                Meet(other);
            }
        }
    }

    /// <summary>Every other <see cref="Passage"/> that bears on the subject's answer.</summary>
    public ArrayList Others { get; } = new();

    /// <param name="source">The kind of the unit's scale.</param>
    public Convoy ToConvoy(WeightSource source)
    {
        var line = new Line(subject, inLine, source, nowMs);
        for (int i = 0; i < inLine.Count; i++)
        {
            line.AddStrangers((Passage)inLine[i]!, withConverging: i < running);
        }

        Convoy convoy = line.ToConvoy();
        for (int i = 0; i < abreast.Count; i++)
        {
            var other = (Passage)abreast[i]!;
            var beside = new Line(other, new ArrayList { other }, source, nowMs);
            beside.AddStrangers(other, withConverging: false);
            convoy.Abreast.Add(beside.ToConvoy());
        }

        return convoy;
    }

    private bool IsNew(Passage other) =>
        other.CountedBy != mark && other.Track != subject.Track && other.IsCompanyOf(subject, nowMs);

    private void Count(Passage other)
    {
        other.CountedBy = mark;
        Others.Add(other);
    }

    private void AdmitNear(Passage member, ArrayList all, bool byTheBridge)
    {
        for (int i = 0; i < all.Count && truckCount <= Platoon.MostTrucks; i++)
        {
            var other = (Passage)all[i]!;
            if (
                IsNew(other)
                && !subject.Latest.Way.Opposes(other.Latest.Way)
                && member.MayClose(other, byTheBridge, subject.Others.Contains(other) ? PartingM : 0, nowMs)
            )
            {
                Admit(other);
            }
        }
    }

    // GPS seldom proves a lane. Only a platoon that is offset, and surely alongside from now to the bridge, is left out of
    // the line. One that is offset, or alongside now, counts as abreast too if it may be on the bridge with the subject.
    private void Admit(Passage other)
    {
        Approach own = subject.Latest;
        double behindM = own.BehindM(other.Latest, nowMs);
        bool isOffset = own.IsInAnotherLane(other.Latest);
        bool isAlongside = behindM < subject.ShortestM && -behindM < other.ShortestM;
        Count(other);
        if ((isOffset || isAlongside) && subject.MayBeBeside(other, nowMs))
        {
            Meet(other);
        }

        if (!isOffset || !own.StaysAlongside(other.Latest, subject.ShortestM, other.ShortestM, nowMs))
        {
            Join(other);
        }
    }

    // A lone truck in another lane is routine traffic.
    private void Meet(Passage other)
    {
        if (other.MayBePlatoon)
        {
            abreast.Add(other);
        }
    }

    private void Join(Passage passage)
    {
        inLine.Add(passage);
        truckCount += passage.Track.Trucks.Length;
    }
}
