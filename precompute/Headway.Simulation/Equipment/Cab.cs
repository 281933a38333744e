using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>The equipment of a party that reports: it sends a status each second, and hears and answers advisories.</summary>
internal sealed class Cab
{
    /// <summary>About how long a trip takes. A fault that strikes once in a trip does so within this time.</summary>
    public const double TripS = 400;

    private const double NoHeadwayShare = 0.1;
    private const double LooseNoHeadwayShare = 0.5;
    private const double WrongClockShare = 0.3;
    private const double SteppingClockShare = 0.2;

    private readonly Stage stage;
    private readonly Station[] stations;
    private readonly Clock clock = new();
    private readonly Gps gps;
    private readonly OnboardWiring? onboard;
    private readonly Driver driver;
    private readonly bool givesHeadway;
    private readonly double phaseS;
    private readonly Action report;
    private readonly string[] ackTopics;
    private StatusText text;

    public Cab(Stage stage, Party party, Station[] stations, Dice dice, Dice faults)
    {
        (this.stage, Party, this.stations, report) = (stage, party, stations, Report);
        StatusTopic = $"headway/v1/platoon/{party.Id}/status";
        ackTopics = Array.ConvertAll(stage.Layout.Bridges, bridge => $"headway/v1/platoon/{party.Id}/ack/{bridge.Id}");
        Receivers = Array.ConvertAll(stage.Layout.Bridges, _ => new Receiver());
        Radio = new Radio(stage, party, dice, faults);
        gps = new Gps(stage, party, faults);
        driver = new Driver(stage.Layout, party, Receivers, dice);
        text = new StatusText(party.Trucks);
        givesHeadway = !dice.Chance(party.CruiseGapM > Party.CloseGapM ? LooseNoHeadwayShare : NoHeadwayShare);

        // In the middle of a hundredth, so that a sentence's time is the same each second whatever the rounding.
        phaseS = (dice.Whole(0, 99) + 0.5) / 100;
        UpsetClock(faults);
        onboard = party.HasOnboardUnit ? new OnboardWiring(stage, party, ClockMs, HoldOwn, Send) : null;
    }

    public Party Party { get; }

    public string StatusTopic { get; }

    public Radio Radio { get; }

    /// <summary>By the bridge's place along the road.</summary>
    public Receiver[] Receivers { get; }

    private long ClockMs => clock.ReadMs(stage.NowS);

    /// <summary>Call at the start of each second that the party spends on the road.</summary>
    public void Step()
    {
        long clockMs = ClockMs;
        for (int bridge = 0; bridge < Receivers.Length; bridge++)
        {
            Review(bridge, clockMs);
        }

        driver.Steer();
        stage.Agenda.After(phaseS, report);
    }

    /// <param name="unit">The number of the roadside unit that sent it.</param>
    public void Hear(int unit, string topic, Advice advice)
    {
        Hold(unit, advice);
        if (onboard != null)
        {
            onboard.Receive(topic, advice.Payload, ClockMs);
        }
        else if (advice.ExpiresMs > ClockMs)
        {
            Send(ackTopics[advice.Bridge], StatusText.Ack(advice));
        }
    }

    private void HoldOwn(byte[] advisory) => Hold(Receiver.Onboard, new Advice(advisory));

    private void Hold(int unit, Advice advice)
    {
        Receivers[advice.Bridge].Take(unit, advice);
        Review(advice.Bridge, ClockMs);
    }

    private void Review(int bridge, long clockMs)
    {
        if (Receivers[bridge].Review(stage.NowS, clockMs))
        {
            stage.Diary?.NoteAt(bridge, $"{Party.Id} now holds {Describe(Receivers[bridge].Now)}", Party.Trucks);
        }
    }

    private string Describe(Stance stance)
    {
        IEnumerable<string> parts =
            from unit in Enumerable.Range(0, stance.Live.Count)
            let advice = stance.Live[unit]
            where advice != null
            let name = unit == Receiver.Onboard ? "its onboard unit" : stations[unit].Setup.Id
            select $"{advice.InWords} from {name}";
        return stance.InForce == null ? "no live advisory" : string.Join(", and ", parts);
    }

    private void Report()
    {
        if (!Party.IsOnRoad)
        {
            return;
        }

        Sighting at = gps.Read(ClockMs);
        if (onboard != null)
        {
            // A receiver keeps the satellites' time, whatever the unit's own clock says.
            Sighting fix = at with { TimeMs = Clock.TrueMs(stage.NowS) };
            onboard.ReadGps(gps.HasFix ? NmeaText.Fix(fix) : NmeaText.Void(fix), ClockMs);
        }
        else if (gps.HasFix)
        {
            text = text.Trucks == Party.Trucks ? text : new StatusText(Party.Trucks);
            Send(StatusTopic, text.Write(at, givesHeadway && Party.Trucks.Length > 1 ? LeastGapM() : null));
        }
    }

    private double LeastGapM()
    {
        double leastM = double.PositiveInfinity;
        for (int i = 1; i < Party.Trucks.Length; i++)
        {
            leastM = Math.Min(leastM, Party.Trucks[i].ApartAt(Party.Trucks[i - 1], stage.NowS));
        }

        return leastM;
    }

    private void Send(string topic, byte[] payload)
    {
        Vehicle[] trucks = Party.Trucks;
        foreach (Station station in stations)
        {
            if (topic == StatusTopic)
            {
                Radio.Carry("a status", () => station.HearStatus(this, trucks, payload));
            }
            else
            {
                Radio.Carry("an ack", () => station.HearAck(topic, payload));
            }
        }
    }

    private void UpsetClock(Dice faults)
    {
        void StepClock()
        {
            string change = clock.Step(faults);
            stage.Diary?.Note($"fault: the clock of {Party.Id} {change}", Party.Trucks);
        }

        if (stage.Has(Fault.TruckClock) && faults.Chance(WrongClockShare))
        {
            StepClock();
        }

        if (stage.Has(Fault.TruckClock) && faults.Chance(SteppingClockShare))
        {
            stage.Agenda.After(faults.Between(0, TripS), StepClock);
        }
    }
}
