using System.Collections;
using Headway.Core.Tables;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>The platoons that could share a bridge with a given one: in line with it, or abreast.</summary>
internal sealed class Company
{
    // A smaller offset is the same lane, or GPS error.
    private const double NextLaneM = 2.5;
    private const int CrawlMmps = 2000;

    private readonly Approach subject;
    private readonly BridgeTable bridge;
    private readonly long nowMs;

    // Lead platoon first, with the subject among them.
    private readonly ArrayList inLine = new();
    private readonly ArrayList abreast = new();
    private int truckCount;

    public Company(Approach subject, ArrayList all, BridgeTable bridge, long nowMs)
    {
        this.subject = subject;
        this.bridge = bridge;
        this.nowMs = nowMs;
        Join(subject);

        // A platoon that joins the line may bring others within reach, so the search repeats until none joins.
        double reachM = bridge.ReachDm / 10.0,
            frontM = subject.LeadM(nowMs),
            rearM = frontM + subject.LongestM;
        for (int before = 0; before < inLine.Count && truckCount <= Platoon.MostTrucks; )
        {
            before = inLine.Count;
            for (int i = 0; i < all.Count && truckCount <= Platoon.MostTrucks; i++)
            {
                var other = (Approach)all[i]!;
                double leadM = other.LeadM(nowMs),
                    tailM = leadM + other.LongestM;
                if (
                    leadM <= rearM + reachM
                    && tailM >= frontM - reachM
                    && other != subject
                    && !Others.Contains(other)
                    && !subject.Opposes(other)
                    && Admit(other)
                )
                {
                    frontM = leadM < frontM ? leadM : frontM;
                    rearM = tailM > rearM ? tailM : rearM;
                }
            }
        }

        foreach (Approach other in all)
        {
            if (subject.Opposes(other) && OnAt(subject) <= OffAt(other) && OnAt(other) <= OffAt(subject))
            {
                Others.Add(other);
                Meet(other);
            }
        }
    }

    /// <summary>Every other approach that bears on the subject's answer.</summary>
    public ArrayList Others { get; } = new();

    public Convoy ToConvoy()
    {
        Convoy convoy = Line(asDeclared: false);
        foreach (Approach member in inLine)
        {
            if (convoy.Alternative == null && MayBeOtherTrucks(member))
            {
                convoy.Alternative = Line(asDeclared: true);
            }

            foreach (Convoy other in member.Group == null ? new ArrayList() : member.Group.ToConvoy().Abreast)
            {
                convoy.Abreast.Add(other);
            }
        }

        foreach (Convoy other in abreast)
        {
            convoy.Abreast.Add(other);
        }

        double leadM = subject.LeadM(subject.Fix.TimeMs);
        convoy.DistanceM = leadM > 0 ? (int)leadM : 0;
        convoy.SpeedMmps = subject.Fix.SpeedMmps;
        return convoy;
    }

    private static bool MayBeOtherTrucks(Approach member) =>
        member.Group != null
        && member.Status.Platoon != null
        && member.Passage!.Weighed!.MayUnderstate(member.Status.Platoon.Trucks);

    // Every truck in line, each once. As declared, a platoon whose match may understate it stands in its group's place.
    private Convoy Line(bool asDeclared)
    {
        ArrayList trucks = new(),
            groups = new();
        WeightSource source = WeightSources.MostTrusted;
        string? doubt = subject.Status.Problem == null
                ? null
                : "the platoon's status is faulty: " + subject.Status.Problem,
            suspicion = null;
        foreach (Approach member in inLine)
        {
            Platoon? platoon = member.Status.Platoon;
            Convoy? weighed = asDeclared && MayBeOtherTrucks(member) ? null : member.Group?.ToConvoy();
            Truck?[] own =
                weighed != null ? weighed.Trucks
                : platoon == null ? new Truck?[1]
                : platoon.Trucks;
            for (int i = 0; i < own.Length && (weighed == null || !groups.Contains(member.Group)); i++)
            {
                trucks.Add(own[i]);
            }

            groups.Add(weighed == null ? null : member.Group);
            WeightSource ownSource =
                weighed != null ? weighed.Source
                : platoon == null ? WeightSource.Declared
                : platoon.WeightSource;
            source =
                member == subject
                    ? WeightSources.LessTrusted(ownSource, source)
                    : WeightSources.LessTrusted(source, ownSource);
            doubt ??= platoon == null ? "a platoon close to this one sent a faulty status" : weighed?.Doubt;
            suspicion ??= weighed?.Suspicion;
        }

        Convoy? measured = subject.Group?.ToConvoy();
        return new Convoy(subject.Status.Id, Convoy.ToArray(trucks), source)
        {
            Doubt = doubt,
            Suspicion = suspicion,
            Flags = measured == null ? new string[0] : measured.Flags,
            Lane = measured == null ? Convoy.NotKnown : measured.Lane,
            Direction = measured == null ? Convoy.NotKnown : measured.Direction,
        };
    }

    // GPS seldom proves a lane. Only a platoon that is both alongside and offset is left out of the line; one that is
    // either counts as abreast too.
    private bool Admit(Approach other)
    {
        double aheadM = subject.LeadM(nowMs) - other.LeadM(nowMs);
        bool alongside = aheadM < other.ShortestM && -aheadM < subject.ShortestM,
            offset = subject.SidewaysM(other) >= NextLaneM;
        Others.Add(other);
        if (alongside || offset)
        {
            Meet(other);
        }

        if (alongside && offset)
        {
            return false;
        }

        Join(other);
        return true;
    }

    private void Meet(Approach other)
    {
        if (other.MayBePlatoon)
        {
            Platoon? platoon = other.Status.Platoon;
            abreast.Add(
                other.Group != null
                    ? other.Group.ToConvoy()
                    : new Convoy(
                        other.Status.Id,
                        other.Trucks,
                        platoon == null ? WeightSource.Declared : platoon.WeightSource
                    )
            );
        }
    }

    private void Join(Approach approach)
    {
        int place = 0;
        while (place < inLine.Count && ((Approach)inLine[place]!).LeadM(nowMs) <= approach.LeadM(nowMs))
        {
            place++;
        }

        bool counted = false;
        foreach (Approach member in inLine)
        {
            counted |= approach.Group != null && member.Group == approach.Group;
        }

        inLine.Insert(place, approach);
        truckCount += counted ? 0 : approach.Trucks.Length;
    }

    // Seconds until a platoon could be on the bridge, and until it must be off. One that crawls may start at any time.
    private double OnAt(Approach a) =>
        a.Fix.SpeedMmps < CrawlMmps ? 0 : (a.LeadM(nowMs) - MarginM()) * 1000 / a.Fix.SpeedMmps;

    private double OffAt(Approach a) =>
        (a.LeadM(nowMs) + a.LongestM + MarginM()) * 1000 / (a.Fix.SpeedMmps < CrawlMmps ? CrawlMmps : a.Fix.SpeedMmps);

    private double MarginM() => (bridge.LengthDm > bridge.ReachDm ? bridge.LengthDm : bridge.ReachDm) / 10.0;
}
