using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites.Effects;

/// <summary>Stands in for a lane that was not recorded, with copies of recent trucks of the one that was (ICT-19-002, section 5.4).</summary>
internal sealed class PassingLane(double spanFt, double drivingLaneAdtt)
{
    private const int PoolTrucks = 4096;

    private readonly (SiteTruck Truck, Peaks Alone)[] pool = new (SiteTruck, Peaks)[PoolTrucks];
    private readonly double chance = Illinois.ClusterChance(drivingLaneAdtt, spanFt);
    private readonly Random random = new(1);
    private readonly AxleRow row = new();
    private long seen;

    /// <summary>The load with a truck in the next lane; null if none is drawn.</summary>
    public Load? Beside(Crossing crossing)
    {
        pool[seen++ % PoolTrucks] = (crossing.Leader, crossing.Alone);
        double draw = random.NextDouble();
        if (draw >= chance)
        {
            return null;
        }

        (SiteTruck copy, Peaks alone) = pool[random.Next((int)Math.Min(seen, PoolTrucks))];
        (SiteTruck first, SiteTruck second) = random.Next(2) == 0 ? (crossing.Leader, copy) : (copy, crossing.Leader);
        Peaks pair = row.Clear().Add(first).Add(second, HeadwayFt(draw, first.LengthFt)).PeaksOn(spanFt);
        return new(pair.Max(crossing.OwnLane.Together), alone.Max(crossing.OwnLane.Heaviest));
    }

    // The study's pool of headways is unpublished. But Eq. 5-4 is their distribution from its shortest span on, and closer ones are spread evenly.
    private double HeadwayFt(double draw, double leaderFt)
    {
        double closeFt = Math.Min(spanFt, Illinois.ShortestSpanFt),
            closeChance = Illinois.ClusterChance(drivingLaneAdtt, closeFt);
        return draw < closeChance
            ? (leaderFt + closeFt) * draw / closeChance
            : leaderFt + double.Lerp(closeFt, spanFt, (draw - closeChance) / (chance - closeChance));
    }
}
