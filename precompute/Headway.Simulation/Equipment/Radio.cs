using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>The link between one platoon and the roadside, in both directions.</summary>
internal sealed class Radio
{
    private const double HeardLateShare = 0.1;
    private const double BlackoutShare = 0.3;
    private const double DelayedShare = 0.15;
    private const double RepeatedShare = 0.15;

    // A sound link has a steady delay, so it keeps its messages in order.
    private readonly double latencyS;
    private readonly double lostShare;
    private readonly double inRangeFromM;
    private readonly Stage stage;
    private readonly Party party;
    private readonly Dice faults;
    private bool isBlackedOut;

    public Radio(Stage stage, Party party, Dice dice, Dice faults)
    {
        (this.stage, this.party, this.faults) = (stage, party, faults);
        latencyS = dice.Between(0.02, 0.1);
        double lateM = dice.Between(stage.Layout.ScaleAtM - 500, stage.Layout.Bridges[0].FromM);
        inRangeFromM = dice.Chance(HeardLateShare) && party.Lead.Way == Way.Out ? lateM : double.NegativeInfinity;
        lostShare = stage.Has(Fault.Lost) ? faults.Between(0.02, 0.4) : 0;
        if (stage.Has(Fault.Lost) && faults.Chance(BlackoutShare))
        {
            double fromS = stage.NowS + faults.Between(0, Cab.TripS);
            stage.Agenda.At(fromS, () => BlackOut(true));
            stage.Agenda.At(fromS + faults.Between(5, 60), () => BlackOut(false));
        }
    }

    /// <param name="what">The message, in words.</param>
    /// <param name="arrive">Runs once for each copy that arrives.</param>
    public void Carry(string what, Action arrive)
    {
        if (party.Lead.FrontM < inRangeFromM || isBlackedOut)
        {
            return;
        }

        if (lostShare > 0 && faults.Chance(lostShare))
        {
            stage.Diary?.NoteRoutine($"fault: {what} of {party.Id} is lost", party.Trucks);
            return;
        }

        double delayS = latencyS;
        if (stage.Has(Fault.Delayed) && faults.Chance(DelayedShare))
        {
            delayS += faults.Chance(0.7) ? faults.Between(0.5, 4) : faults.Between(4, 20);
            stage.Diary?.NoteRoutine($"fault: {what} of {party.Id} is held up for {delayS:F1} s", party.Trucks);
        }

        stage.Agenda.After(delayS, arrive);
        if (stage.Has(Fault.Repeated) && faults.Chance(RepeatedShare))
        {
            double againS = delayS + faults.Between(0, 12);
            stage.Diary?.NoteRoutine($"fault: {what} of {party.Id} comes again in {againS:F1} s", party.Trucks);
            stage.Agenda.After(againS, arrive);
        }
    }

    private void BlackOut(bool isOut)
    {
        isBlackedOut = isOut;
        stage.Diary?.Note(
            isOut ? $"fault: {party.Id} loses its radio" : $"{party.Id} has its radio back",
            party.Trucks
        );
    }
}
