using Headway.Core.Vehicles;

namespace Headway.Simulation.World;

/// <summary>One real truck, and everywhere that it has been. Its position is that of its first axle.</summary>
internal sealed class Vehicle(int number, Truck truth, Truck declared)
{
    // One entry for each whole second on the road.
    private readonly List<float> track = [];
    private readonly List<byte> lanes = [];

    // Each party that it has been in, from which of those seconds.
    private readonly List<(int Second, Party Party)> parties = [];

    public int Number { get; } = number;

    public string Name => $"truck {Number}";

    public Truck Truth { get; } = truth;

    /// <summary>What a status says of it.</summary>
    public Truck Declared { get; } = declared;

    public bool IsHonest => Declared == Truth;

    /// <summary>First axle to last axle.</summary>
    public double LengthM { get; } = truth.WheelbaseMicrometres / 1e6;

    /// <summary>The one that it is in now.</summary>
    public Party Party { get; private set; } = null!;

    public Way Way { get; private set; }

    public int Lane { get; set; }

    public double FrontM { get; private set; }

    public double TailM => FrontM - LengthM;

    /// <summary>How far it moved in the last second.</summary>
    public double SpeedMps { get; private set; }

    /// <summary>The truck before it in its lane, or null.</summary>
    public Vehicle? Ahead { get; set; }

    /// <summary>To the last axle of <see cref="Ahead"/>, at the start of this second.</summary>
    public double GapM { get; set; }

    /// <summary>Null until it has passed the scale, and for ever if it entered beyond it.</summary>
    public ScalePass? AtScale { get; set; }

    /// <summary>When a status that lists it first reached a running unit; infinite if none has.</summary>
    public double ReportedFromS { get; set; } = double.PositiveInfinity;

    public int EnteredS { get; private set; }

    public void Enter(Way way, int lane, double frontM, double speedMps, int nowS)
    {
        (Way, Lane, FrontM, SpeedMps, EnteredS) = (way, lane, frontM, speedMps, nowS);
        track.Add((float)frontM);
    }

    public void Join(Party party)
    {
        Party = party;
        parties.Add((lanes.Count, party));
    }

    /// <summary>Drives for one second.</summary>
    public void Drive(double speedMps)
    {
        SpeedMps = speedMps;
        FrontM += speedMps;
        track.Add((float)FrontM);
        lanes.Add((byte)Lane);
    }

    /// <summary>Before and after its time on the road, it is taken to keep its speed.</summary>
    public double FrontAt(double timeS)
    {
        int second = SecondOf(timeS);
        return track[second] + (SpeedAt(timeS) * (timeS - EnteredS - second));
    }

    public double SpeedAt(double timeS) => track[SecondOf(timeS) + 1] - track[SecondOf(timeS)];

    /// <summary>The clear road between it and another truck of its way, whichever is ahead. Negative if they are abreast.</summary>
    public double ApartAt(Vehicle other, double timeS)
    {
        double aheadM = FrontAt(timeS) - other.FrontAt(timeS);
        return Math.Max(aheadM - LengthM, -aheadM - other.LengthM);
    }

    public Party PartyAt(double timeS) => parties.FindLast(each => each.Second <= SecondOf(timeS)).Party;

    public int LaneAt(double timeS) => lanes[SecondOf(timeS)];

    /// <summary>When its first axle reached a position; null if it entered beyond it, or has not got there.</summary>
    public double? TimeAt(double positionM)
    {
        if (positionM <= track[0] || positionM > track[^1])
        {
            return null;
        }

        (int before, int after) = (0, track.Count - 1);
        while (after - before > 1)
        {
            int middle = (before + after) / 2;
            (before, after) = track[middle] < positionM ? (middle, after) : (before, middle);
        }

        return EnteredS + before + ((positionM - track[before]) / (track[after] - track[before]));
    }

    private int SecondOf(double timeS) => Math.Clamp((int)timeS - EnteredS, 0, lanes.Count - 1);
}
