using Headway.Core.Tables;
using Headway.Simulation.Bridges;

namespace Headway.Simulation.Equipment;

/// <summary>Plans the faults that strike a whole roadside unit.</summary>
internal sealed class Mishaps(Stage stage, Station[] stations, Dice faults)
{
    // Trucks are on the road for about this long.
    private const double BusyS = Scenario.EpisodeS + Cab.TripS;

    // The mean time from the end of one to the start of the next.
    private const double RestartEveryS = 250;
    private const double OutageEveryS = 120;
    private const double UpdateEveryS = 300;
    private const double ClockStepEveryS = 300;

    public void Plan()
    {
        Station? doomed = stage.Has(Fault.UnitDeath) ? faults.Pick(stations) : null;
        double deathS = faults.Between(0, BusyS);
        if (doomed != null)
        {
            stage.Agenda.At(deathS, () =>
            {
                stage.Diary?.NoteLasting($"fault: {doomed.Setup.Id} dies");
                doomed.Stop();
            });
        }

        foreach (Station station in stations)
        {
            PlanFor(station, station == doomed ? deathS : BusyS);
        }

        uint serial = 1;
        Repeat(Fault.BundleUpdate, UpdateEveryS, 0, BusyS, (fromS, _) =>
        {
            // The bridges come in another order, so a unit must carry over what it knows by their ids.
            Bundle newer = RoadBundle.Of([.. stage.Layout.Bridges.OrderBy(_ => faults.Between(0, 1))], ++serial);
            At(fromS, $"the units get bundle {serial}", () => Array.ForEach(stations, unit => unit.Update(newer)));
        });
    }

    private void PlanFor(Station station, double untilS)
    {
        string id = station.Setup.Id;
        Repeat(Fault.Restart, RestartEveryS, mostS: 25, untilS, (fromS, toS) =>
        {
            At(fromS, $"fault: {id} loses power", station.Stop);
            At(toS, $"{id} starts again, with its state", station.Start);
        });
        Repeat(Fault.WimOutage, OutageEveryS, mostS: 30, untilS, (fromS, toS) =>
            stage.Agenda.At(fromS, () => station.LoseScale(toS - fromS))
        );
        Repeat(Fault.UnitClock, ClockStepEveryS, 0, untilS, (fromS, _) => stage.Agenda.At(fromS, () =>
            {
                string change = station.Setup.Clock.Step(faults);
                stage.Diary?.NoteLasting($"fault: the clock of {id} {change}");
            }));
    }

    // Plans spells that never overlap, each of up to `mostS`.
    private void Repeat(Fault fault, double everyS, double mostS, double untilS, Action<double, double> plan)
    {
        for (double fromS = faults.Wait(everyS); stage.Has(fault) && fromS + mostS < untilS; )
        {
            double toS = fromS + faults.Between(mostS / 10, mostS);
            plan(fromS, toS);
            fromS = toS + faults.Wait(everyS);
        }
    }

    private void At(double timeS, string what, Action action) => stage.Agenda.At(timeS, () =>
        {
            stage.Diary?.Note(what);
            action();
        });
}
