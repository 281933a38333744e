using System;
using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>Writes what must outlive a restart, as lines of JSON (docs/tracker.md, "Restarts").</summary>
internal static class MemoryWriter
{
    public const int Format = 1;

    public static byte[] Write(Scale scale, Tracks tracks, SteadyClock clock, long nowMs)
    {
        var older = new ArrayList();
        var platoons = new ArrayList();
        long firstRecent = scale.Recent.Count == 0 ? long.MaxValue : ((Weighing)scale.Recent[0]!).Number;
        foreach (Track track in tracks.All)
        {
            ArrayList floors = FloorsOf(track, nowMs);
            ArrayList kept = track.Match == null ? new ArrayList() : track.Match.Kept;
            if (floors.Count > 0 || kept.Count > 0)
            {
                platoons.Add(LineOf(track, floors));
            }

            foreach (Weighing weighing in kept)
            {
                if (weighing.Number < firstRecent && !older.Contains(weighing))
                {
                    older.Add(weighing);
                }
            }
        }

        var lines = new ArrayList { Header(clock, nowMs, older.Count + scale.Recent.Count + platoons.Count) };
        AddLines(older, lines);
        AddLines(scale.Recent, lines);
        foreach (byte[] line in platoons)
        {
            lines.Add(line);
        }

        return Join(lines);
    }

    private static byte[] Header(SteadyClock clock, long nowMs, int lines) =>
        new JsonWriter()
            .BeginObject()
            .Key("format")
            .Number(Format)
            .Key("saved")
            .Time(clock.ToWall(nowMs))
            .Key("saved_ms")
            .Number(nowMs)
            .Key("lines")
            .Number(lines)
            .EndObject()
            .ToBytes();

    // A weighing's line is written once, since an interpreter is slow at it.
    private static void AddLines(ArrayList weighings, ArrayList lines)
    {
        foreach (Weighing weighing in weighings)
        {
            lines.Add(weighing.Line ??= LineOf(weighing));
        }
    }

    private static byte[] LineOf(Weighing weighing)
    {
        WimRecord record = weighing.Record;
        JsonWriter json = new JsonWriter().BeginObject().Key("weighing").Number(weighing.Number);
        json.Key("passed_ms").BeginList().Number(weighing.EarliestMs).Number(weighing.PassedMs);
        json.Number(weighing.ArrivedMs).EndList();
        json.Key("held_up_ms").Number(weighing.EarliestMs - weighing.OwnEarliestMs);
        json.Key("order_ms").BeginList().Number(weighing.OrderMs).Number(weighing.LastOrderMs).EndList();
        json.Key("watched_ms").Number(weighing.WatchedMs);
        json.Key("scale_ms").NumberOrNull(record.TimeMs).Key("to_the_second").Flag(record.IsToTheSecond);
        json.Key("lane").NumberOrNull(record.Lane).Key("direction").NumberOrNull(record.Direction);
        json.Key("compass").Flag(record.IsCompass).Key("speed_mmps").NumberOrNull(record.SpeedMmps);
        json.Key("fault").Text(record.Flag).Key("underweighed").Text(record.Underweighed);
        json.Key("flags").Texts(record.Doubts).Key("truck").Axles(record.Vehicle);
        return json.EndObject().ToBytes();
    }

    private static byte[] LineOf(Track track, ArrayList floors)
    {
        JsonWriter json = new JsonWriter().BeginObject().Key("platoon").Text(track.Id);
        if (track.Match is Match match && track.Visit is ScaleVisit visit)
        {
            json.Key("kept").BeginList();
            foreach (Weighing weighing in match.Kept)
            {
                json.Number(weighing.Number);
            }

            json.EndList().Key("own").BeginList();
            foreach (Weighing weighing in match.Kept)
            {
                if ((match.IsComplete && match.Counts(weighing)) || match.Dropped.Contains(weighing))
                {
                    json.Number(weighing.Number);
                }
            }

            json.EndList().Key("placed").Flag(visit.IsPlaced).Key("heading").NumberOrNull(visit.HeadingDeciDeg);
            Write(json.Key("likely_ms"), visit.Likely);
            Write(json.Key("possible_ms"), visit.Possible).Key("passed").Flag(visit.Possible.IsClosed);
        }

        json.Key("floors").BeginList();
        foreach (Floor floor in floors)
        {
            json.BeginObject().Key("bridge").Text(floor.Bridge).Key("until_ms").Number(floor.UntilMs);
            json.Key("verdict")
                .Text(Words.Of(floor.Answer.Verdict))
                .Key("headway_dm")
                .NumberOrNull(floor.Answer.HeadwayDm);
            json.Key("governs").Text(floor.Answer.Governs).Key("reason").Text(floor.Answer.Reason).EndObject();
        }

        return json.EndList().EndObject().ToBytes();
    }

    private static JsonWriter Write(JsonWriter json, Period period) =>
        json.BeginList().Number(period.EarliestMs).Number(period.LatestMs).EndList();

    private static ArrayList FloorsOf(Track track, long nowMs)
    {
        var floors = new ArrayList();
        foreach (Floor floor in track.Floors)
        {
            if (floor.UntilMs > nowMs)
            {
                floors.Add(floor);
            }
        }

        foreach (Passage passage in track.Passages)
        {
            if (passage.Floor != null && passage.IsOnItsWay)
            {
                floors.Add(passage.Floor);
            }
        }

        return floors;
    }

    private static byte[] Join(ArrayList lines)
    {
        int length = 0;
        foreach (byte[] line in lines)
        {
            length += line.Length + 1;
        }

        var all = new byte[length];
        int at = 0;
        foreach (byte[] line in lines)
        {
            Array.Copy(line, 0, all, at, line.Length);
            at += line.Length;
            all[at++] = (byte)'\n';
        }

        return all;
    }
}
