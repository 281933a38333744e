using System.Text;
using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>A roadside unit through all its restarts. It keeps the evidence of what reached the unit, and what the unit said.</summary>
internal sealed class Station(int index, Stage stage, Dictionary<string, Cab> cabs) : IUnitOutput
{
    private RoadsideWiring? running;
    private Bundle bundle = stage.Layout.Bundle;

    // The link to the scale is down while any of them lasts.
    private int outages;

    public int Index { get; } = index;

    public UnitSetup Setup { get; } = new($"unit-{index + 1}", stage);

    public Evidence Evidence { get; } = new();

    /// <summary>How often it raised each kind of alarm.</summary>
    public Dictionary<string, long> Alarms { get; } = [];

    public void Start()
    {
        Evidence.Started(stage.NowS);
        running = new RoadsideWiring(Setup, bundle, this);
        ShowLink();
    }

    /// <summary>The power is cut, so the unit has no time to say or save anything.</summary>
    public void Stop()
    {
        Evidence.Stopped(stage.NowS);
        running = null;
    }

    public void LoseScale(double forS)
    {
        if (outages++ == 0)
        {
            stage.Diary?.Note($"fault: {Setup.Id} loses its link to the scale");
            ShowLink();
        }

        stage.Agenda.After(forS, () =>
        {
            if (--outages == 0)
            {
                stage.Diary?.Note($"{Setup.Id} has its link to the scale back");
                ShowLink();
            }
        });
    }

    public void Update(Bundle newer)
    {
        bundle = newer;
        running?.Update(newer);
    }

    public void Tick() => running?.Tick();

    /// <param name="trucks">Those that the status lists.</param>
    public void HearStatus(Cab from, Vehicle[] trucks, byte[] payload)
    {
        if (running == null)
        {
            return;
        }

        if (double.IsInfinity(trucks[0].ReportedFromS))
        {
            stage.Diary?.Note($"{Setup.Id} first hears {from.Party.Id}: {Encoding.UTF8.GetString(payload)}", trucks);
        }

        foreach (Vehicle truck in trucks)
        {
            truck.ReportedFromS = Math.Min(truck.ReportedFromS, stage.NowS);
        }

        stage.Diary?.NoteRoutine($"{Setup.Id} hears {from.Party.Id}: {Gist.OfStatus(payload)}", trucks);
        Evidence.Statuses.Add(new(stage.NowS, from.Party, trucks));
        running.Receive(from.StatusTopic, payload);
    }

    public void HearAck(string topic, byte[] payload) => running?.Receive(topic, payload);

    public void ReadScale(Vehicle truck, byte[] line, bool isWhole)
    {
        if (running == null || outages > 0)
        {
            stage.Diary?.Note($"the record of {truck.Name} does not reach {Setup.Id}", truck);
            Evidence.Scale(truck, stage.NowS, ScaleNews.Outage);
            return;
        }

        stage.Diary?.Note(
            $"{Setup.Id} reads the record of {truck.Name}: {Encoding.ASCII.GetString(line).Trim()}",
            truck
        );
        Evidence.Scale(truck, stage.NowS, isWhole ? ScaleNews.Whole : ScaleNews.Torn);
        running.ReadScale(line);
    }

    void IUnitOutput.Advise(string topic, byte[] payload)
    {
        var advice = new Advice(payload);
        if (!cabs.TryGetValue(advice.Platoon, out Cab? cab))
        {
            Evidence.GroupAdvice.Add((stage.NowS, advice));
            return;
        }

        Issue issue = Evidence.Issued(cab.Party, advice, stage.NowS, out bool isNew);
        if (isNew)
        {
            stage.Diary?.NoteAt(
                advice.Bridge,
                $"{Setup.Id} says to {advice.Platoon}: {Gist.OfAdvisory(payload)}",
                cab.Party.Trucks
            );
        }

        cab.Radio.Carry("an advisory", () =>
        {
            issue.ArrivedS = Math.Min(issue.ArrivedS, stage.NowS);
            cab.Hear(Index, topic, advice);
        });
    }

    void IUnitOutput.Raise(Alarm alarm)
    {
        Alarms[alarm.Kind] = Alarms.GetValueOrDefault(alarm.Kind) + 1;
        if (stage.Diary != null && cabs.TryGetValue(alarm.Platoon ?? "", out Cab? cab))
        {
            string text = $"{Setup.Id} raises {alarm.Kind} for {alarm.Platoon} at {alarm.Bridge}: {alarm.Detail}";
            stage.Diary.NoteAt(
                Array.FindIndex(stage.Layout.Bridges, each => each.Id == alarm.Bridge),
                text,
                cab.Party.Trucks
            );
        }
    }

    void IUnitOutput.Log(string line) => stage.Diary?.NoteRoutine($"{Setup.Id} logs: {line}", []);

    private void ShowLink()
    {
        if (outages == 0)
        {
            running?.ScaleLinkUp();
        }
        else
        {
            running?.ScaleLinkDown();
        }
    }
}
