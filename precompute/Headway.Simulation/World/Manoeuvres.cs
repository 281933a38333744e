using Headway.Core.Vehicles;

namespace Headway.Simulation.World;

/// <summary>Carries out the parties' plans to change lane, cut in, join and leave, wherever they are: on a bridge too.</summary>
internal sealed class Manoeuvres(Stage stage, Highway highway, Dice dice)
{
    private const double JoinWithinM = 60;
    private const double CutInWithinM = 30;
    private const int MostTrucksAfterJoin = Platoon.MostTrucks / 4;

    public void Step()
    {
        // A truck that leaves adds a party, which has nothing to do in this second.
        for (int i = highway.Parties.Count - 1; i >= 0; i--)
        {
            Party party = highway.Parties[i];
            for (int k = party.Plans.Count - 1; k >= 0 && party.IsOnRoad; k--)
            {
                if (party.Lead.FrontM >= party.Plans[k].FromM && Try(party, party.Plans[k].What))
                {
                    party.Plans.RemoveAt(k);
                }
            }
        }
    }

    private bool Try(Party party, Manoeuvre what) =>
        what switch
        {
            Manoeuvre.ChangeLane => TryChangeLane(party, onlyToCutIn: false),
            Manoeuvre.CutIn => TryChangeLane(party, onlyToCutIn: true),
            Manoeuvre.Join => TryJoin(party),
            Manoeuvre.Leave => TryLeave(party),
            _ => CloseUp(party),
        };

    private bool TryChangeLane(Party party, bool onlyToCutIn)
    {
        Vehicle lead = party.Lead;
        int lane = NextLane(lead);
        if (!highway.HasRoom(lead.Way, lane, lead.FrontM, party.Trucks[^1].TailM, out Vehicle? behind))
        {
            return false;
        }

        bool splits = behind != null && behind != behind.Party.Lead;
        bool cutsIn = splits || (behind?.Party.Id != null && party.Trucks[^1].TailM - behind.FrontM <= CutInWithinM);
        if ((onlyToCutIn && !cutsIn) || (splits && (party.Id != null || party.Trucks.Length > 1)))
        {
            return false;
        }

        foreach (Vehicle truck in party.Trucks)
        {
            highway.MoveTo(truck, lane);
        }

        stage.Diary?.Note($"{party.Name} moves to lane {lane + 1}", party.Trucks);
        party.UpsetsS.Add(stage.NowS);
        if (cutsIn)
        {
            stage.Diary?.Note($"{party.Name} cuts in before {behind!.Name} of {behind.Party.Name}", behind);
            behind!.Party.UpsetsS.Add(stage.NowS);
            party.CruiseMps = behind.Party.CruiseMps;
        }

        if (splits)
        {
            Intrude(party, behind!.Party);
        }

        return true;
    }

    // A truck inside a platoon keeps up with it, and leaves again, so the platoon is not torn apart.
    private void Intrude(Party intruder, Party platoon)
    {
        intruder.CruiseMps = platoon.CruiseMps + Party.OpeningMps;
        intruder.FollowGapM = dice.Between(6, 20);
        intruder.Plans.Add((intruder.Lead.FrontM + dice.Between(400, 1500), Manoeuvre.ChangeLane));
    }

    private bool TryJoin(Party party)
    {
        if (
            party.Lead.Ahead is not { Party: { Id: not null, HasOnboardUnit: false, IsOnRoad: true } platoon } ahead
            || ahead != platoon.Trucks[^1]
            || !IsNextBehind(party.Lead, ahead)
            || platoon.Trucks.Length + party.Trucks.Length > MostTrucksAfterJoin
        )
        {
            return false;
        }

        platoon.Regroup([.. platoon.Trucks, .. party.Trucks]);
        platoon.UpsetsS.Add(stage.NowS);
        party.UpsetsS.Add(stage.NowS);
        party.IsOnRoad = false;
        stage.Diary?.Note($"{party.Name} joins {platoon.Name}", platoon.Trucks);
        return true;
    }

    // The truck that was ahead a second ago may have changed lane since, or another may have come between.
    private bool IsNextBehind(Vehicle truck, Vehicle ahead)
    {
        highway.HasRoom(ahead.Way, ahead.Lane, ahead.TailM - Highway.ClearanceM, 0, out Vehicle? behind);
        return behind == truck && ahead.TailM - truck.FrontM <= JoinWithinM;
    }

    private bool TryLeave(Party party)
    {
        if (party.Trucks.Length < 2)
        {
            return true;
        }

        Vehicle leaver = party.Trucks[dice.Whole(1, party.Trucks.Length - 1)];
        int lane = NextLane(leaver);
        if (
            !highway.HasRoom(leaver.Way, lane, leaver.FrontM, leaver.TailM, out Vehicle? behind)
            || behind?.Party.Lead != behind
        )
        {
            return false;
        }

        stage.Diary?.Note($"{leaver.Name} leaves {party.Name} for lane {lane + 1}, and has no radio", party.Trucks);
        party.Regroup(Array.FindAll(party.Trucks, truck => truck != leaver));
        party.UpsetsS.Add(stage.NowS);
        highway.MoveTo(leaver, lane);
        highway.Add(
            new Party([leaver])
            {
                CruiseMps = party.CruiseMps + (dice.Sign() * dice.Between(1, 3)),
                FollowGapM = dice.Between(25, 70),
            }
        );
        return true;
    }

    private bool CloseUp(Party party)
    {
        party.CruiseGapM = PartyMaker.CloseGapM(dice);
        stage.Diary?.Note($"{party.Name} starts to close up to {party.CruiseGapM:F1} m", party.Trucks);
        return true;
    }

    private int NextLane(Vehicle truck)
    {
        int lane = truck.Lane + dice.Sign();
        return lane >= 0 && lane < stage.Layout.Lanes ? lane : (2 * truck.Lane) - lane;
    }
}
