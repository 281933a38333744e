using Headway.Core.Vehicles;
using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>The WIM site. It spans both ways, and sends each record to every roadside unit down one serial line.</summary>
internal sealed class Scale(Stage stage, Station[] stations, Dice dice, Dice faults)
{
    // It never reads light. The allowance for a weight source covers a scale's error, and a judge of true weights
    // would count that error a second time.
    private const double MostOverread = 1.02;
    private const int SpacingStepMicrometres = 100_000;

    private const double MissedShare = 0.08;
    private const double DoubledShare = 0.08;
    private const double TornShare = 0.06;
    private const double LateShare = 0.3;
    private const double MostLateS = 3;
    private const double ClockStepShare = 0.04;

    // A fault does most harm in the middle of a close group, where chance alone would seldom put it.
    private const double CloseGapM = 20;
    private const double InGroupShare = 0.12;

    // A shorter piece could not be told from noise on the line.
    private const int LeastTornLength = 24;

    private readonly Clock clock = new();
    private readonly int directionOut = dice.Whole(0, 1);

    // The lane of the way out that has no sensor, or none.
    private readonly int bareLane = stage.Has(Fault.BareLane) ? faults.Whole(0, stage.Layout.Lanes - 1) : -1;
    private double lineFreeS;
    private int records;

    /// <summary>Call for each truck after it has driven for a second.</summary>
    public void Watch(Vehicle truck)
    {
        double scaleM = stage.Layout.ScaleM(truck.Way);
        bool hasJustPassed = truck.TailM >= scaleM && truck.TailM - truck.SpeedMps < scaleM;
        if (!hasJustPassed || stage.Layout.Setup == ScaleSetup.None || truck.TimeAt(scaleM) is not double frontS)
        {
            return;
        }

        double tailS = truck.TimeAt(scaleM + truck.LengthM) ?? stage.NowS + 1;
        int speedKmh = Math.Max(1, (int)Math.Round(3.6 * truck.LengthM / (tailS - frontS)));
        truck.AtScale = new ScalePass(frontS, truck.Lane, speedKmh, Read(truck.Truth));
        stage.Agenda.At(tailS + dice.Between(0.1, 0.5), () => Record(truck));
    }

    private Truck Read(Truck truth)
    {
        IEnumerable<int> axles = Enumerable.Range(0, truth.AxleCount);
        double Steps(int axle) => Math.Round(truth.SpacingMicrometres(axle) / (double)SpacingStepMicrometres);
        return new(
            [.. axles.Select(i => 1000 * (int)Math.Ceiling(truth.AxleGrams(i) / 1000 * dice.Between(1, MostOverread)))],
            [.. axles.SkipLast(1).Select(i => SpacingStepMicrometres * (int)Steps(i))]
        );
    }

    private void Record(Vehicle truck)
    {
        ScalePass pass = truck.AtScale!;
        stage.Diary?.Note($"{truck.Name} has passed the scale in lane {pass.Lane + 1} at {pass.SpeedKmh} km/h", truck);
        if (truck.Way == Way.Out && pass.Lane == bareLane)
        {
            stage.Diary?.Note("fault: that lane has no sensor", truck);
            return;
        }

        if (Strikes(Fault.WimMissed, MissedShare, "is missed", truck))
        {
            return;
        }

        bool isInGroup = truck.GapM <= CloseGapM;
        if (stage.Has(Fault.ScaleClock) && faults.Chance(isInGroup ? InGroupShare : ClockStepShare))
        {
            string change = clock.Step(faults);
            stage.Diary?.Note($"fault: the scale's clock {change}", truck);
        }

        int direction = truck.Way == Way.Out ? directionOut : 1 - directionOut;
        long timeMs = clock.ReadMs(pass.TimeS);
        byte[] line = MonText.Record(++records, timeMs, pass.Read, pass.SpeedKmh, pass.Lane + 1, direction);
        bool isTorn = Strikes(Fault.WimTorn, TornShare, "is torn", truck);
        line = isTorn ? line[..faults.Whole(LeastTornLength, line.Length - 7)] : line;
        double delayS = Strikes(Fault.WimLate, LateShare, "is late", truck) ? faults.Between(0, MostLateS - 0.5) : 0;

        // One line keeps its records in order, so a late one holds up those behind it.
        lineFreeS = Math.Max(lineFreeS, stage.NowS + delayS);
        int copies = Strikes(Fault.WimDoubled, DoubledShare, "is sent twice", truck) ? 2 : 1;
        for (int copy = 0; copy < copies; copy++)
        {
            stage.Agenda.At(lineFreeS, () => Array.ForEach(stations, unit => unit.ReadScale(truck, line, !isTorn)));
        }

        if (isInGroup && stage.Has(Fault.WimOutage) && faults.Chance(InGroupShare))
        {
            double forS = faults.Between(1, 6);
            stage.Agenda.At(lineFreeS + 0.2, () => Array.ForEach(stations, unit => unit.LoseScale(forS)));
        }
    }

    private bool Strikes(Fault fault, double share, string what, Vehicle truck)
    {
        bool strikes = stage.Has(fault) && faults.Chance(share);
        if (strikes)
        {
            stage.Diary?.Note($"fault: the record of {truck.Name} {what}", truck);
        }

        return strikes;
    }
}
