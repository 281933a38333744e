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
    private int truckCount;
    private bool abreast;

    public Company(Approach subject, ArrayList all, BridgeTable bridge, long nowMs)
    {
        this.subject = subject;
        this.bridge = bridge;
        this.nowMs = nowMs;
        Join(subject);

        // A platoon that joins the line may bring others within reach, so the search repeats until none joins.
        double reachM = bridge.ReachDm / 10.0, frontM = subject.LeadM(nowMs), rearM = frontM + subject.LongestM;
        for (int before = 0; before < inLine.Count && truckCount <= Platoon.MostTrucks;)
        {
            before = inLine.Count;
            for (int i = 0; i < all.Count && truckCount <= Platoon.MostTrucks; i++)
            {
                var other = (Approach)all[i]!;
                double leadM = other.LeadM(nowMs), tailM = leadM + other.LongestM;
                if (leadM <= rearM + reachM && tailM >= frontM - reachM && other != subject && !Others.Contains(other) && !subject.Opposes(other) && Admit(other))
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
                abreast |= other.MayBePlatoon;
            }
        }
    }

    /// <summary>Every other approach that bears on the subject's answer.</summary>
    public ArrayList Others { get; } = new();

    public Convoy ToConvoy()
    {
        var trucks = new Truck?[truckCount];
        WeightSource source = subject.Status.Platoon == null ? WeightSource.Declared : subject.Status.Platoon.WeightSource;
        string? doubt = subject.Status.Problem == null ? null : "the platoon's status is faulty: " + subject.Status.Problem;
        int count = 0;
        foreach (Approach member in inLine)
        {
            foreach (Truck? truck in member.Trucks)
            {
                trucks[count++] = truck;
            }

            Platoon? platoon = member.Status.Platoon;
            source = platoon == null ? source : WeightSources.LessTrusted(source, platoon.WeightSource);
            doubt ??= platoon == null ? "a platoon close to this one sent a faulty status" : null;
        }

        double leadM = subject.LeadM(subject.Fix.TimeMs);
        return new Convoy(subject.Status.Id, trucks, source)
        {
            Doubt = doubt,
            HasPlatoonAbreast = abreast,
            DistanceM = leadM > 0 ? (int)leadM : 0,
            SpeedMmps = subject.Fix.SpeedMmps,
        };
    }

    // GPS seldom proves a lane. Only a platoon that is both alongside and offset is left out of the line; one that is
    // either counts as abreast too.
    private bool Admit(Approach other)
    {
        double aheadM = subject.LeadM(nowMs) - other.LeadM(nowMs);
        bool alongside = aheadM < other.ShortestM && -aheadM < subject.ShortestM, offset = subject.SidewaysM(other) >= NextLaneM;
        Others.Add(other);
        abreast |= (alongside || offset) && other.MayBePlatoon;
        if (alongside && offset)
        {
            return false;
        }

        Join(other);
        return true;
    }

    private void Join(Approach approach)
    {
        int place = 0;
        while (place < inLine.Count && ((Approach)inLine[place]!).LeadM(nowMs) <= approach.LeadM(nowMs))
        {
            place++;
        }

        inLine.Insert(place, approach);
        truckCount += approach.Trucks.Length;
    }

    // Seconds until a platoon could be on the bridge, and until it must be off. One that crawls may start at any time.
    private double OnAt(Approach a) => a.Fix.SpeedMmps < CrawlMmps ? 0 : (a.LeadM(nowMs) - MarginM()) * 1000 / a.Fix.SpeedMmps;

    private double OffAt(Approach a) => (a.LeadM(nowMs) + a.LongestM + MarginM()) * 1000 / (a.Fix.SpeedMmps < CrawlMmps ? CrawlMmps : a.Fix.SpeedMmps);

    private double MarginM() => (bridge.LengthDm > bridge.ReachDm ? bridge.LengthDm : bridge.ReachDm) / 10.0;
}
