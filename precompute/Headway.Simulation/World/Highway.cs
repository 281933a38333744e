namespace Headway.Simulation.World;

/// <summary>The trucks on the road, lane by lane, and how they follow each other. It moves in steps of one second.</summary>
internal sealed class Highway(Stage stage, Jam? jam)
{
    /// <summary>The least room that a truck needs at each end to enter a lane.</summary>
    public const double ClearanceM = 4;

    private const double AccelerationMps2 = 0.6;
    private const double GentleBrakingMps2 = 1;
    private const double HardBrakingMps2 = 3;

    // A party that is slower than this has no speed to give up, so its last truck cannot drop back.
    private const double CrawlMps = 2 * Party.OpeningMps;

    // A party stays this far beyond the last thing of interest, so that a unit sees it leave.
    private const double RunOutM = 200;

    // By way and lane, front first.
    private readonly List<Vehicle>[] lanes =
    [
        .. Enumerable.Range(0, 2 * stage.Layout.Lanes).Select(_ => new List<Vehicle>()),
    ];

    public List<Party> Parties { get; } = [];

    /// <summary>Every truck that has been on the road.</summary>
    public List<Vehicle> Everyone { get; } = [];

    /// <summary>Takes a party whose trucks have been given their places.</summary>
    public void Admit(Party party)
    {
        Add(party);
        Everyone.AddRange(party.Trucks);
        Array.ForEach(party.Trucks, Insert);
    }

    /// <summary>Takes a new party of trucks that are on the road already.</summary>
    public void Add(Party party)
    {
        party.IsOnRoad = true;
        Parties.Add(party);
    }

    public void MoveTo(Vehicle truck, int lane)
    {
        LaneOf(truck.Way, truck.Lane).Remove(truck);
        truck.Lane = lane;
        Insert(truck);
    }

    /// <summary>Whether a stretch of a lane is free, and which truck would then be behind it.</summary>
    public bool HasRoom(Way way, int lane, double frontM, double tailM, out Vehicle? behind)
    {
        behind = null;
        foreach (Vehicle truck in LaneOf(way, lane))
        {
            if (truck.TailM < frontM + ClearanceM)
            {
                behind = truck;
                return truck.FrontM <= tailM - ClearanceM;
            }
        }

        return true;
    }

    public void Step()
    {
        Parties.RemoveAll(HasLeft);
        foreach (List<Vehicle> lane in lanes)
        {
            Vehicle? ahead = null;
            foreach (Vehicle truck in lane)
            {
                truck.GapM = ahead == null ? double.PositiveInfinity : ahead.TailM - truck.FrontM;
                (truck.Ahead, ahead) = (ahead, truck);
            }
        }

        foreach (Party party in Parties)
        {
            party.ShareOpening();
        }

        // Front first, so that each truck knows how far the one ahead goes in this second.
        foreach (List<Vehicle> lane in lanes)
        {
            foreach (Vehicle truck in lane)
            {
                bool leads = truck == truck.Party.Lead;
                double speedMps = leads ? LeadSpeed(truck) : truck.Ahead!.SpeedMps - truck.Party.OpeningOf(truck);
                truck.Drive(Math.Max(0, speedMps));
            }
        }
    }

    private double LeadSpeed(Vehicle lead)
    {
        Party party = lead.Party;
        if (lead.SpeedMps < CrawlMps)
        {
            party.UpsetsS.Add(stage.NowS);
        }

        double limitMps = Math.Min(party.CruiseMps, jam?.LimitMps(lead, stage.NowS) ?? party.CruiseMps);
        double freeMps = Math.Clamp(limitMps, lead.SpeedMps - HardBrakingMps2, lead.SpeedMps + AccelerationMps2);
        if (lead.Ahead == null)
        {
            return freeMps;
        }

        double roomM = lead.GapM - party.LeadGapM;
        double closingMps =
            roomM >= 0
                ? Math.Min(roomM, Math.Sqrt(2 * GentleBrakingMps2 * roomM))
                : Math.Max(roomM, -party.SpareOpeningMps);
        return Math.Min(freeMps, lead.Ahead.SpeedMps + closingMps);
    }

    private bool HasLeft(Party party)
    {
        if (party.IsOnRoad && party.Trucks[^1].TailM > stage.Layout.LastSightM(party.Lead.Way) + RunOutM)
        {
            party.IsOnRoad = false;
            Array.ForEach(party.Trucks, truck => LaneOf(truck.Way, truck.Lane).Remove(truck));
        }

        return !party.IsOnRoad;
    }

    private void Insert(Vehicle truck)
    {
        List<Vehicle> lane = LaneOf(truck.Way, truck.Lane);
        lane.Insert(lane.FindLastIndex(other => other.FrontM > truck.FrontM) + 1, truck);
    }

    private List<Vehicle> LaneOf(Way way, int lane) => lanes[((int)way * stage.Layout.Lanes) + lane];
}
