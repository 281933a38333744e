namespace Headway.Simulation.World;

/// <summary>
/// Draws the parties that enter the road together. Trucks that travel close to each other are far more common here
/// than on a real road, since they are what tests a unit.
/// </summary>
internal sealed class Scenes(Layout layout, PartyMaker parties, Dice dice)
{
    private const double SlowLaneShare = 0.85;
    private const double RampShare = 0.08;
    private const double CompanyShare = 0.4;
    private const double HeavyCompanyShare = 0.5;
    private const double HeavyPairShare = 0.15;
    private const double ThreeShare = 0.07;
    private const double StrungOutShare = 0.03;

    // On a divided road the way back matters only at the scale.
    private const double BackRunInM = 700;

    private readonly double roadMps = dice.Between(24, 30);

    private enum Company
    {
        Tailgater,
        TailgaterAhead,
        CloseBehind,
        CatchingUp,
        Joiner,
        Lookalike,
        Cutter,
    }

    public Arrival[] OfPlatoon(Way way)
    {
        if (dice.Chance(StrungOutShare))
        {
            return BehindStrungOut(way);
        }

        bool hasCompany = dice.Chance(CompanyShare);
        bool isHeavy = hasCompany && dice.Chance(HeavyCompanyShare);
        var first = Place(parties.Platoon(DrawSpeed(), hasCompany ? isHeavy : null), way);
        if (hasCompany)
        {
            return WithCompany(first, isHeavy);
        }

        double rampM = dice.Between(layout.ScaleAtM, layout.Bridges[0].FromM - 200);
        Arrival byRamp = first with { Lane = 0, FrontM = rampM };
        return [way == Way.Out && dice.Chance(RampShare) && byRamp.TailM > layout.ScaleAtM ? byRamp : first];
    }

    public Arrival[] OfTrucks(Way way)
    {
        bool isPair = dice.Chance(HeavyPairShare);
        Arrival first = Place(parties.WithNoRadio(DrawSpeed(), isPair), way);
        Party Hauler() => parties.WithNoRadio(DrawSpeed(), isHauler: true);
        if (isPair)
        {
            return
            [
                first,
                dice.Chance(0.5) ? CatchingUp(first, Hauler()) : Following(first, Hauler(), DrawCloseGapM()),
            ];
        }

        if (!dice.Chance(ThreeShare))
        {
            return [first];
        }

        // A unit can often clear the first two, and not all three.
        Arrival second = Following(first, Hauler(), DrawCloseGapM());
        return [first, second, Following(second, Hauler(), DrawCloseGapM())];
    }

    private static int Beside(Arrival arrival) => arrival.Lane == 0 ? 1 : arrival.Lane - 1;

    private static Arrival Following(Arrival ahead, Party party, double gapM)
    {
        (party.CruiseMps, party.FollowGapM) = (ahead.Party.CruiseMps + 0.5, gapM);
        return ahead with { Party = party, FrontM = ahead.TailM - gapM };
    }

    private Arrival[] WithCompany(Arrival first, bool isHeavy)
    {
        double speedMps = first.Party.CruiseMps;
        Party Silent() => parties.WithNoRadio(speedMps, isHeavy);
        Party Reporting() => parties.Platoon(speedMps, isHeavy, dice.Whole(1, 3));
        Party Either() => dice.Chance(0.5) ? Silent() : Reporting();
        switch (dice.Pick(Enum.GetValues<Company>()))
        {
            case Company.Tailgater:
                return [first, Following(first, Silent(), DrawCloseGapM())];
            case Company.TailgaterAhead:
                Arrival ahead = first with { Party = Either() };
                return [ahead, Following(ahead, first.Party, DrawCloseGapM())];
            case Company.CloseBehind:
                return [first, Following(first, Reporting(), DrawCloseGapM())];
            case Company.CatchingUp:
                return [first, CatchingUp(first, Either())];
            case Company.Joiner:
                Party joiner = Either();
                joiner.Plans.Clear();
                parties.MayPlan(joiner, Manoeuvre.Join, 1);
                return [first, Following(first, joiner, dice.Between(20, 50))];
            case Company.Lookalike:
                return [first, Lookalike(first)];
            default:
                return [first, Cutter(first, Silent())];
        }
    }

    // The tail of a long platoon at wide gaps is far behind the position that it reports.
    private Arrival[] BehindStrungOut(Way way)
    {
        Party platoon = parties.Platoon(DrawSpeed(), areHaulers: true, dice.Whole(5, 8));
        platoon.CruiseGapM = dice.Between(45, 85);
        Arrival first = Place(platoon, way);
        return [first, Following(first, parties.Platoon(DrawSpeed(), areHaulers: true, 1), DrawCloseGapM())];
    }

    // It is faster, and starts so far back that it gets there between the scale and the last bridge.
    private Arrival CatchingUp(Arrival ahead, Party party)
    {
        double gainMps = dice.Between(0.7, 2.5);
        double meetM = dice.Between(layout.ScaleAtM + 500, layout.Bridges[^2].FromM);
        (party.CruiseMps, party.FollowGapM) = (ahead.Party.CruiseMps + gainMps, DrawCloseGapM());
        double behindM = party.FollowGapM + (meetM / ahead.Party.CruiseMps * gainMps);
        return ahead with { Party = party, FrontM = ahead.TailM - behindM };
    }

    // It overtakes slowly in the next lane, and cuts in at the first gap that will hold it.
    private Arrival Cutter(Arrival platoon, Party party)
    {
        Arrival cutter = CatchingUp(platoon, party);
        party.Plans.Clear();
        party.Plans.Add((0, Manoeuvre.CutIn));
        return cutter with { Lane = Beside(platoon) };
    }

    // It passes the scale when the platoon does: in the next lane, or going the other way.
    private Arrival Lookalike(Arrival platoon)
    {
        Arrival twin = platoon with { Party = parties.Lookalike(platoon.Party) };
        Way other = platoon.Way == Way.Out ? Way.Back : Way.Out;
        double toScaleM = layout.ScaleM(platoon.Way) - platoon.FrontM;
        return dice.Chance(0.5)
            ? twin with
            {
                Lane = Beside(platoon),
            }
            : twin with
            {
                Way = other,
                FrontM = layout.ScaleM(other) - toScaleM,
            };
    }

    private Arrival Place(Party party, Way way)
    {
        int lane = dice.Chance(SlowLaneShare) ? 0 : dice.Whole(1, layout.Lanes - 1);
        party.CruiseMps += lane;
        return new(party, way, lane, way == Way.Out || layout.IsTwoWay ? 0 : layout.ScaleM(way) - BackRunInM);
    }

    private double DrawCloseGapM() => dice.Between(5, dice.Chance(0.7) ? 15 : 45);

    private double DrawSpeed() => roadMps + dice.Between(-1, 1);
}
