namespace Headway.Simulation.World;

/// <summary>Trucks that drive as one: a platoon, a single truck that reports, or trucks with no radio.</summary>
internal sealed class Party
{
    /// <summary>How fast the last truck drops back, or closes up, relative to the first.</summary>
    public const double OpeningMps = 1.5;

    /// <summary>50 ft, and a driver's margin. A follower that is further back has left platoon formation.</summary>
    public const double CloseGapM = 15.5;

    // A driver aims a little over the advised gap, so as never to be under it.
    private const double MarginM = 0.1;
    private const double LeastGapM = 3;

    private double opensBy;
    private double closesBy;
    private double wantedGapM;

    public Party(Vehicle[] trucks)
    {
        Trucks = trucks;
        Regroup(trucks);
    }

    /// <summary>Lead first. The array is replaced, and never changed, when a truck joins or leaves.</summary>
    public Vehicle[] Trucks { get; private set; }

    public Vehicle Lead => Trucks[0];

    /// <summary>The id under which it reports; null if it has no radio.</summary>
    public string? Id { get; init; }

    /// <summary>Whether it reports through an onboard unit, whose list of trucks is fixed.</summary>
    public bool HasOnboardUnit { get; init; }

    public required double CruiseMps { get; set; }

    /// <summary>The gap that its lead keeps to other traffic, at full speed.</summary>
    public required double FollowGapM { get; set; }

    /// <summary>The gap between its own trucks, at full speed.</summary>
    public double CruiseGapM { get; set; }

    /// <summary>The gap that its drivers keep because of advice. It holds to any truck ahead.</summary>
    public double AdvisedGapM { get; set; }

    /// <summary>What it means to do, each once its lead is past a position.</summary>
    public List<(double FromM, Manoeuvre What)> Plans { get; } = [];

    /// <summary>When a truck joined, left or cut in, or a queue all but stopped it. No unit could foresee these.</summary>
    public List<double> UpsetsS { get; } = [];

    public bool IsOnRoad { get; set; }

    /// <summary>What is left of <see cref="OpeningMps"/> for the lead, once its followers have taken their share.</summary>
    public double SpareOpeningMps { get; private set; }

    public double LeadGapM => GapToKeep(FollowGapM);

    public string Name => Id ?? Lead.Name;

    public void Regroup(Vehicle[] trucks)
    {
        Trucks = trucks;
        foreach (Vehicle truck in trucks)
        {
            truck.Join(this);
        }
    }

    /// <summary>Shares this second's opening and closing among the gaps, in proportion to what each lacks.</summary>
    public void ShareOpening()
    {
        wantedGapM = GapToKeep(CruiseGapM);
        (double lackM, double excessM) = (0, 0);
        for (int i = 1; i < Trucks.Length; i++)
        {
            lackM += Math.Max(0, wantedGapM - Trucks[i].GapM);
            excessM += Math.Max(0, Trucks[i].GapM - wantedGapM);
        }

        opensBy = OpeningMps / Math.Max(lackM, OpeningMps);
        closesBy = OpeningMps / Math.Max(excessM, OpeningMps);
        SpareOpeningMps = Math.Max(0, OpeningMps - lackM);
    }

    /// <summary>How much a follower's gap is to grow in this second.</summary>
    public double OpeningOf(Vehicle follower)
    {
        double lackM = wantedGapM - follower.GapM;
        return lackM * (lackM > 0 ? opensBy : closesBy);
    }

    // Trucks bunch up as they slow down, but never to less than they were advised.
    private double GapToKeep(double atFullSpeedM)
    {
        const double SlowMps = 15;
        double ownChoiceM = Math.Max(LeastGapM, atFullSpeedM * Math.Min(1, Lead.SpeedMps / SlowMps));
        return Math.Max(ownChoiceM, AdvisedGapM + MarginM);
    }
}
