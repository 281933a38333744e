using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>The trucks that may be in one lane with a platoon, front first and each once: those that report, and those only weighed.</summary>
internal sealed class Line
{
    // GPS noise must not make a gap that is kept look short.
    private const int GpsNoiseM = 3;

    // Stands for a gap that no truck of the line need open.
    private const int OpenDm = 100_000;

    private readonly Passage subject;
    private readonly ArrayList members;
    private readonly WeightSource source;
    private readonly long nowMs;
    private readonly ArrayList places = new();
    private readonly object mark = new();
    private int truckCount;

    // Of the strangers.
    private string? doubt;
    private string? suspicion;

    /// <param name="members">Each <see cref="Passage"/> in the line, the subject first.</param>
    /// <param name="source">The kind of the unit's scale.</param>
    public Line(Passage subject, ArrayList members, WeightSource source, long nowMs)
    {
        this.subject = subject;
        this.members = members;
        this.source = source;
        this.nowMs = nowMs;
        foreach (Passage member in members)
        {
            Insert(new Place(BehindM(member), member, null), member.Track.Trucks.Length);
        }
    }

    /// <summary>Adds the weighed trucks that run with one of its platoons.</summary>
    /// <param name="withConverging">Whether to add those that may only come to, as well.</param>
    public void AddStrangers(Passage member, bool withConverging)
    {
        if (member.Track.Match == null)
        {
            return;
        }

        Add(member.Strangers.Close, member);
        if (withConverging)
        {
            Add(member.Strangers.Converging, member);
        }

        for (int i = 0; i < member.Strangers.Groups.Count; i++)
        {
            var group = (Group)member.Strangers.Groups[i]!;
            doubt ??= withConverging || member.Strangers.IsOwn(group) ? group.Doubt : null;
        }
    }

    /// <summary>The likeliest version of the line, with the others as its alternatives.</summary>
    public Convoy ToConvoy()
    {
        Convoy convoy = Version(0);
        Convoy last = convoy;
        int versions = 1;
        foreach (Passage member in members)
        {
            versions = Numbers.Most(versions, member.Track.Versions);
            Doubt(convoy, member);
        }

        for (int index = 1; index < versions; index++)
        {
            last = last.Alternative = Version(index);
        }

        convoy.Doubt ??= doubt;
        convoy.Suspicion ??= suspicion;
        WriteGaps(convoy);
        Describe(convoy);
        return convoy;
    }

    private void Insert(Place place, int trucks)
    {
        int at = places.Count;
        while (at > 0 && ((Place)places[at - 1]!).BehindM > place.BehindM)
        {
            at--;
        }

        places.Insert(at, place);
        truckCount += trucks;
    }

    private double BehindM(Passage member) => member == subject ? 0 : subject.Latest.BehindM(member.Latest, nowMs);

    private void Add(ArrayList weighings, Passage member)
    {
        for (int i = 0; i < weighings.Count && truckCount <= Platoon.MostTrucks; i++)
        {
            var weighing = (Weighing)weighings[i]!;
            if (weighing.CountedBy != mark && !IsCountedElsewhere(weighing))
            {
                weighing.CountedBy = mark;
                doubt ??= weighing.Doubt;
                suspicion ??= weighing.Suspicion;
                Insert(new Place(BehindM(member) - AheadM(weighing, member), null, weighing), 1);
            }
        }
    }

    // A stranger keeps the side that it had at the scale.
    private double AheadM(Weighing weighing, Passage member)
    {
        Match? match = member.Track.Match;
        if (match?.First == null || !weighing.Record.IsPlaced)
        {
            return -1;
        }

        double aheadM = match.AheadM(weighing, nowMs);
        return weighing.AheadM(match.First) > 0 ? Numbers.Most(aheadM, 1) : Numbers.Least(aheadM, -1);
    }

    private bool IsCountedElsewhere(Weighing weighing)
    {
        for (int i = 0; i < members.Count; i++)
        {
            if (((Passage)members[i]!).Track.Match is Match match && match.Counts(weighing))
            {
                return true;
            }
        }

        return weighing.IsFollowed(nowMs);
    }

    private Convoy Version(int index)
    {
        var trucks = new Truck?[truckCount];
        WeightSource least = WeightSources.MostTrusted;
        int next = 0;
        foreach (Place place in places)
        {
            Platoon? platoon = place.Passage?.Track.Status!.Platoon;
            WeightSource claimed = platoon == null ? WeightSource.Declared : platoon.WeightSource;
            foreach (Truck? truck in place.Passage?.Track.Version(index) ?? new[] { place.Stranger!.Truck })
            {
                trucks[next++] = truck;
                bool isWeighed = place.Stranger != null || (truck != null && truck.OwnScale != WeightSource.Declared);
                WeightSource own = isWeighed ? source : claimed;

                // Between sources that are trusted alike, the subject's is named.
                least =
                    place.Passage == subject
                        ? WeightSources.LessTrusted(own, least)
                        : WeightSources.LessTrusted(least, own);
            }
        }

        Invariant.Require(next == trucks.Length, "every version of a line has the same number of trucks");
        return new Convoy(subject.Track.Id, trucks, least);
    }

    private void Doubt(Convoy convoy, Passage member)
    {
        PlatoonStatus status = member.Track.Status!;
        if (status.Platoon == null)
        {
            convoy.Doubt ??=
                member == subject
                    ? "the platoon's status is faulty: " + (status.Problem ?? "")
                    : "a platoon close to this one sent a faulty status";
        }

        convoy.Doubt ??= member.Track.Match?.Doubt;
        convoy.Suspicion ??= member.Track.Match?.Suspicion;
    }

    // Platoons that report are abreast by their positions, and a lone truck is routine traffic.
    private void AddAbreast(Convoy convoy, Group other)
    {
        var trucks = new ArrayList();
        string? otherDoubt = other.Doubt;
        bool hasStranger = false;
        foreach (Weighing weighing in other.Members)
        {
            if (subject.Strangers.MayBeBeside(weighing))
            {
                trucks.Add(weighing.Truck);
                otherDoubt ??= weighing.Suspicion;
                hasStranger |= !weighing.IsFollowed(nowMs);
            }
        }

        if (hasStranger && trucks.Count > 1)
        {
            convoy.Abreast.Add(new Convoy("", Convoy.ToArray(trucks), source) { Doubt = otherDoubt });
        }
    }

    // The gaps as they are now, up to the subject's last truck. Those behind it take none of its road to open.
    private void WriteGaps(Convoy convoy)
    {
        var gapsDm = new int[truckCount - 1];
        int first = 0;
        Place? ahead = null;
        foreach (Place place in places)
        {
            if (ahead != null)
            {
                double gapM = place.BehindM - ahead.BehindM - ahead.LengthM + GpsNoiseM;
                gapsDm[first - 1] =
                    place.Passage == null ? OpenDm : Numbers.Most(Answer.LeastHeadwayDm, (int)(gapM * 10));
            }

            int count = place.Passage == null ? 1 : place.Passage.Track.Trucks.Length;
            for (int i = 0; i < count - 1; i++)
            {
                gapsDm[first + i] = place.Passage!.GapDm;
            }

            first += count;
            ahead = place;
            convoy.LastOwn = place.Passage == subject ? first - 1 : convoy.LastOwn;
        }

        convoy.GapsDm = gapsDm;
        convoy.TellsGaps = subject.GapDm != PlatoonStatus.NotGiven || !subject.MayBePlatoon;
    }

    private void Describe(Convoy convoy)
    {
        Approach approach = subject.Latest;
        convoy.DistanceM = (int)Numbers.Most(approach.Way.BeforeM, 0);
        convoy.SpeedMmps =
            approach.Sighting.SpeedMps < 0 ? Convoy.NotKnown : (int)((approach.Sighting.SpeedMps * 1000) + 0.5);
        convoy.LongestM = (int)subject.LongestM;
        if (subject.Track.Match is not Match match)
        {
            return;
        }

        convoy.Weighing = WeighingOf(match);
        convoy.AreOthersSeen = match.IsFound;
        if (match.IsComplete)
        {
            convoy.Lane = match.First!.Record.Lane;
            convoy.Direction = match.First.Record.Direction;
        }

        foreach (Group group in subject.Strangers.Groups)
        {
            if (group.Successor == null && subject.Strangers.IsOwn(group))
            {
                convoy.Flags = convoy.Flags.Length == 0 ? group.Flags() : convoy.Flags;
                foreach (Group other in group.Abreast)
                {
                    AddAbreast(convoy, other);
                }
            }
        }
    }

    private static string? WeighingOf(Match match)
    {
        if (match.IsMissed)
        {
            return Convoy.Missed;
        }

        if (match.IsSure)
        {
            return Convoy.Matched;
        }

        return match.Kept.Count > 0 ? Convoy.Possible : null;
    }

    /// <summary>A platoon that reports, or one truck that does not.</summary>
    /// <param name="behindM">From the subject's lead axle to its own.</param>
    private sealed class Place(double behindM, Passage? passage, Weighing? stranger)
    {
        public double BehindM { get; } = behindM;

        public Passage? Passage { get; } = passage;

        public Weighing? Stranger { get; } = stranger;

        public double LengthM => Passage == null ? Stranger!.LengthM : Passage.ShortestM;
    }
}
