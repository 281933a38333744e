using System;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.SelfTest.Stages;

/// <summary>Feeds steps to one part of Core, on a clock that only the steps move.</summary>
public abstract class Stage(Transcript transcript)
{
    /// <summary>2026-05-14T08:00:00Z, the morning of the examples.</summary>
    public const long StartMs = 1_778_745_600_000;

    /// <summary>How many operations the last step made.</summary>
    public int Repeats { get; protected set; }

    protected Transcript Transcript { get; } = transcript;

    protected long NowMs { get; private set; } = StartMs;

    public static Stage Named(string name, byte[] bundle, Transcript transcript) =>
        name == "tables" ? new TableStage(bundle, transcript)
        : name == "parsers" ? new ParserStage(transcript)
        : name == "roadside" ? new RoadsideStage(bundle, transcript)
        : name == "onboard" ? new OnboardStage(bundle, transcript)
        : name == "unit" ? new UnitStage(bundle, transcript)
        : throw new ArgumentException("no such stage: " + name);

    public void Play(Step step)
    {
        Repeats = 1;
        try
        {
            if (step.Verb == "brief" || step.Verb == "whole")
            {
                Transcript.IsBrief = step.Verb == "brief";
            }
            else if (step.Verb == "wait")
            {
                Wait(step.Number);
            }
            else
            {
                Take(step);
            }
        }
        catch (InputException error)
        {
            Transcript.Add(error);
        }
    }

    protected static Platoon ReadPlatoon(Step step) => PlatoonReader.Read(JsonReader.ReadOne(step.Data), step.Word);

    protected abstract void Take(Step step);

    /// <summary>Called for each second of a wait, and for what is left of one.</summary>
    protected virtual void Tick() { }

    protected void Show(SignEntry? entry) =>
        Transcript.Add(
            "sign",
            entry == null
                ? new JsonWriter().Null()
                : new JsonWriter()
                    .Text(entry.Bridge)
                    .Text(Words.Of(entry.Answer.Verdict))
                    .NumberOrNull(entry.Answer.HeadwayDm, 1)
                    .Text(entry.Answer.Reason)
        );

    private void Wait(long ms)
    {
        for (; ms > 0; ms -= 1000)
        {
            NowMs += ms < 1000 ? ms : 1000;
            Tick();
        }
    }
}
