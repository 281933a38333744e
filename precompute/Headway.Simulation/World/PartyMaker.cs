namespace Headway.Simulation.World;

/// <summary>Draws parties: their trucks, their habits and their plans.</summary>
internal sealed class PartyMaker(Layout layout, TruckMaker trucks, Dice dice)
{
    private const double HaulerShare = 0.2;
    private const double OnboardShare = 0.12;
    private const double LooseShare = 0.2;
    private const double LooseThenCloseShare = 0.5;
    private const double LeaveShare = 0.06;
    private const double PlatoonLaneChangeShare = 0.06;
    private const double TruckLaneChangeShare = 0.3;

    private static readonly int[] Sizes = [1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6, 7, 8];

    private int platoons;

    public static double CloseGapM(Dice dice) => dice.Between(4, 15);

    /// <param name="areHaulers">Null to draw that too.</param>
    public Party Platoon(double speedMps, bool? areHaulers = null, int? size = null)
    {
        int count = size ?? dice.Pick(Sizes);
        bool isLoose = dice.Chance(LooseShare);
        var party = new Party(
            areHaulers ?? dice.Chance(HaulerShare) ? trucks.Haulers(count, report: true) : trucks.Semis(count)
        )
        {
            Id = $"p{++platoons}",
            HasOnboardUnit = dice.Chance(OnboardShare),
            CruiseMps = speedMps,
            FollowGapM = dice.Between(15, 60),
            CruiseGapM = isLoose ? dice.Between(30, 85) : CloseGapM(dice),
        };
        if (isLoose && dice.Chance(LooseThenCloseShare))
        {
            party.Plans.Add((layout.ScaleAtM + dice.Between(0, 600), Manoeuvre.CloseUp));
        }

        MayPlan(party, Manoeuvre.Leave, party.HasOnboardUnit ? 0 : LeaveShare);
        MayPlan(party, Manoeuvre.ChangeLane, PlatoonLaneChangeShare);
        return party;
    }

    public Party WithNoRadio(double speedMps, bool isHauler)
    {
        var party = new Party(isHauler ? trucks.Haulers(1, report: false) : [trucks.Ordinary()])
        {
            CruiseMps = speedMps,
            FollowGapM = dice.Between(20, 70),
        };
        MayPlan(party, Manoeuvre.ChangeLane, TruckLaneChangeShare);
        return party;
    }

    /// <summary>Trucks with no radio that run like this platoon, and look like it to a scale.</summary>
    public Party Lookalike(Party platoon) =>
        new(trucks.Lookalikes(platoon.Trucks))
        {
            CruiseMps = platoon.CruiseMps,
            FollowGapM = platoon.FollowGapM,
            CruiseGapM = platoon.CruiseGapM,
        };

    /// <summary>Plans it for anywhere from just before the scale to the last bridge.</summary>
    public void MayPlan(Party party, Manoeuvre what, double probability)
    {
        if (dice.Chance(probability))
        {
            party.Plans.Add((dice.Between(layout.ScaleAtM - 500, layout.LastSightM(Way.Out)), what));
        }
    }
}
