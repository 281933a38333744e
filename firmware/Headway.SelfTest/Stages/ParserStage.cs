using System;
using Headway.Core.Can;
using Headway.Core.Gps;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.SelfTest.Stages;

/// <summary>Reads field input, and writes down every field that came of it.</summary>
internal sealed class ParserStage(Transcript transcript) : Stage(transcript)
{
    private readonly WimLayout[] layouts = WimLayouts.All();
    private readonly WimScreen screen = new();
    private readonly NmeaParser nmea = new();
    private AxleScale? scale;

    protected override void Take(Step step)
    {
        switch (step.Verb)
        {
            case "wim":
                Write(
                    step.Word == "jsonl"
                        ? WimJson.Parse(step.Data)
                        : WimParser.Parse(Layout(step), step.Data, step.Data.Length)
                );
                break;
            case "nmea":
                foreach (byte next in step.Data)
                {
                    Write(nmea.Take(next));
                }

                break;
            case "sentences":
                Transcript.Add("sentences", new JsonWriter().Number(nmea.Sentences).Number(nmea.Damaged));
                break;
            case "gpsd":
                Write(GpsdReport.Parse(step.Data));
                break;
            case "scale":
                scale = new AxleScale(ReadPlatoon(step).Trucks[0]);
                break;
            case "can":
                bool taken = CanLog.Parse(step.Data) is CanFrame frame && scale!.Take(frame, NowMs);
                Transcript.Add(
                    "weighed",
                    new JsonWriter().Flag(taken).Axles(scale!.Weigh(NowMs)).Flag(scale.IsComplete)
                );
                break;
            case "platoon":
                Transcript.Add(
                    "truck",
                    new JsonWriter().Axles(ReadPlatoon(step).Trucks[0]).Number((int)ReadPlatoon(step).WeightSource)
                );
                break;
            case "json":
                Write(JsonReader.ReadOne(step.Data));
                break;
            default:
                throw step.Unknown();
        }
    }

    // The bits themselves, since runtimes print a double with different digits.
    private static JsonWriter Bits(JsonWriter json, double value) =>
        json.Number(BitConverter.DoubleToInt64Bits(value) >> 32)
            .Number(BitConverter.DoubleToInt64Bits(value) & 0xFFFFFFFF);

    // The two TMG layouts share a name, and differ in their delimiter.
    private WimLayout Layout(Step step)
    {
        foreach (WimLayout layout in layouts)
        {
            if (step.Word == (layout.Delimiter == WimLayout.FixedWidth ? layout.Name : layout.Name + "-delimited"))
            {
                return layout;
            }
        }

        throw step.Unknown();
    }

    private void Write(WimRecord record)
    {
        screen.Check(record);
        Transcript.Add(
            "record",
            new JsonWriter()
                .Number(record.TimeMs)
                .Number(record.Lane)
                .Number(record.Direction)
                .Number(record.SpeedMmps)
                .Axles(record.Vehicle)
                .Text(record.Flag)
                .Texts(record.Doubts)
                .Flag(record.MayBeTruck)
        );
    }

    private void Write(Fix? fix)
    {
        if (fix != null)
        {
            JsonWriter json = new JsonWriter()
                .Number(fix.TimeMs)
                .Flag(fix.IsValid)
                .Number(fix.LatE7, 7)
                .Number(fix.LonE7, 7);
            Transcript.Add("fix", Bits(Bits(Bits(json, fix.LonDeg), fix.SpeedMps), fix.HeadingDeg));
        }
    }

    // A value as each of the things that Core takes one for: text, an id, a time and a number.
    private void Write(JsonValue value)
    {
        long timeMs = IsoTime.Parse(value.Text);
        JsonWriter json = new JsonWriter()
            .Text(value.Text)
            .Number(value.Text.Length)
            .Flag(Ids.IsTopicLevel(value.Text))
            .Text(timeMs == IsoTime.None ? null : IsoTime.Format(timeMs));
        Transcript.Add(
            "value",
            value.TryFixed(3, true, long.MinValue, long.MaxValue, out long number) ? json.Number(number, 3) : json
        );
    }
}
