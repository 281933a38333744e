using System;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.SelfTest.Stages;

/// <summary>Opens the bundle, whole or damaged, and looks platoons up in it.</summary>
internal sealed class TableStage(byte[] bytes, Transcript transcript) : Stage(transcript)
{
    private const int TrafficCases = 3;

    private readonly TableLookup lookup = new();
    private Bundle? bundle;
    private Platoon? platoon;
    private Answer[] answers = new Answer[0];

    protected override void Take(Step step)
    {
        switch (step.Verb)
        {
            case "open":
                bundle = new Bundle(bytes);
                break;
            case "describe":
                Describe(bundle!);
                break;
            case "cut":
            case "flip":
                OpenDamaged(step.Verb == "cut", (int)step.Number);
                break;
            case "table":
                Transcript.Add(
                    "table",
                    TableMessage.Write(bundle!, bundle!.Bridges[(int)step.Number], Traffic.Adjacent)
                );
                break;
            case "platoon":
                Choose(ReadPlatoon(step));
                break;
            case "look":
                Look();
                break;
            case "answers":
                Report();
                break;
            default:
                throw step.Unknown();
        }
    }

    private void Describe(Bundle opened)
    {
        Transcript.Add(
            "bundle",
            new JsonWriter()
                .Number(opened.Serial)
                .Time(opened.ValidFromMs)
                .Number(opened.Classes.Length)
                .Text(opened.OutOfDate(opened.ValidUntilMs))
        );
        foreach (BridgeTable bridge in opened.Bridges)
        {
            Location at = bridge.Location!;
            Transcript.Add(
                "bridge",
                new JsonWriter()
                    .Text(bridge.Id)
                    .Text(bridge.Name)
                    .Number(bridge.LengthDm, 1)
                    .Number(at.LatE7, 7)
                    .Number(at.LonE7, 7)
                    .Number(at.BearingDeciDeg, 1)
            );
        }
    }

    private void OpenDamaged(bool cut, int at)
    {
        var copy = new byte[cut ? at : bytes.Length];
        Array.Copy(bytes, copy, copy.Length);
        if (!cut)
        {
            copy[at] ^= 0x80;
        }

        try
        {
            Describe(new Bundle(copy));
        }
        catch (BundleException error)
        {
            Transcript.Add("refused", new JsonWriter().Text(error.Message));
        }
    }

    private void Choose(Platoon chosen)
    {
        platoon = chosen;
        answers = new Answer[bundle!.Bridges.Length * TrafficCases * WeightSources.Count];
        for (int i = 0; i < answers.Length; i++)
        {
            answers[i] = new Answer();
        }
    }

    // Every bridge, traffic case and weight source.
    private void Look()
    {
        Repeats = answers.Length;
        for (int i = 0; i < answers.Length; i++)
        {
            int row = i / WeightSources.Count;
            lookup.Find(
                bundle!.Bridges[row / TrafficCases],
                (Traffic)(row % TrafficCases),
                (WeightSource)(i % WeightSources.Count),
                platoon!.Trucks,
                answers[i]
            );
        }
    }

    // A headway or else the verdict, and the check and the reason wherever they change.
    private void Report()
    {
        var json = new JsonWriter();
        string why = "";
        foreach (Answer answer in answers)
        {
            if (answer.Governs + ": " + answer.Reason != why)
            {
                why = answer.Governs + ": " + answer.Reason;
                json.Text(answer.Reason == null ? answer.Governs : why);
            }

            _ =
                answer.HeadwayDm == Answer.NoHeadway
                    ? json.Text(Words.Of(answer.Verdict))
                    : json.Number(answer.HeadwayDm, 1);
        }

        Transcript.Add("answers", json);
    }
}
