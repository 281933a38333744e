using System;
using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>Writes what must outlive a restart, as lines of JSON (docs/tracker.md, "Restarts").</summary>
internal sealed class MemoryWriter(int mostBytes, long nowMs)
{
    public const int Format = 1;

    private const int HeaderBytes = 128;

    private readonly object mark = new();

    // The weighings that only platoons still hold, and the platoons' own lines.
    private readonly ArrayList older = new();
    private readonly ArrayList platoons = new();
    private int bytes = HeaderBytes;

    /// <summary>Where not all fits, platoons on their way come first, then trucks that are not legal, and the latest of each.</summary>
    public byte[] Write(Scale scale, Tracks tracks, SteadyClock clock)
    {
        long firstRecent = scale.Recent.Count == 0 ? long.MaxValue : ((Weighing)scale.Recent[0]!).Number;
        AddPlatoons(tracks, onTheirWay: true, firstRecent);
        AddWeighings(scale, legal: false);
        AddPlatoons(tracks, onTheirWay: false, firstRecent);
        AddWeighings(scale, legal: true);

        var lines = new ArrayList();
        foreach (ArrayList weighings in new[] { older, scale.Recent })
        {
            foreach (Weighing weighing in weighings)
            {
                if (weighing.CountedBy == mark)
                {
                    lines.Add(weighing.Line);
                }
            }
        }

        foreach (byte[] line in platoons)
        {
            lines.Add(line);
        }

        lines.Insert(0, Header(clock, nowMs, lines.Count));
        return Join(lines);
    }

    private void AddPlatoons(Tracks tracks, bool onTheirWay, long firstRecent)
    {
        for (int i = tracks.All.Count - 1; i >= 0; i--)
        {
            var track = (Track)tracks.All[i]!;
            if ((track.Passages.Count > 0) == onTheirWay)
            {
                Add(track, firstRecent);
            }
        }
    }

    private void Add(Track track, long firstRecent)
    {
        ArrayList floors = FloorsOf(track, nowMs);
        ArrayList kept = track.Match == null ? new ArrayList() : track.Match.Kept;
        if ((floors.Count == 0 && kept.Count == 0) || mostBytes - bytes < HeaderBytes)
        {
            return;
        }

        byte[] line = LineOf(track, floors);
        int needed = line.Length + 1;
        foreach (Weighing weighing in kept)
        {
            needed += BytesToAdd(weighing);
        }

        if (needed <= mostBytes - bytes)
        {
            bytes += needed;
            platoons.Add(line);
            foreach (Weighing weighing in kept)
            {
                if (weighing.CountedBy != mark && weighing.Number < firstRecent)
                {
                    older.Add(weighing);
                }

                weighing.CountedBy = mark;
            }
        }
    }

    private void AddWeighings(Scale scale, bool legal)
    {
        for (int i = scale.Recent.Count - 1; i >= 0; i--)
        {
            var weighing = (Weighing)scale.Recent[i]!;
            int needed = weighing.IsLegal == legal ? BytesToAdd(weighing) : 0;
            if (needed > mostBytes - bytes)
            {
                return;
            }

            bytes += needed;
            weighing.CountedBy = needed > 0 ? mark : weighing.CountedBy;
        }
    }

    // A weighing's line is written once, since an interpreter is slow at it.
    private int BytesToAdd(Weighing weighing) =>
        weighing.CountedBy == mark ? 0 : (weighing.Line ??= LineOf(weighing)).Length + 1;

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

    private static byte[] LineOf(Weighing weighing)
    {
        WimRecord record = weighing.Record;
        JsonWriter json = new JsonWriter().BeginObject().Key("weighing").Number(weighing.Number);
        json.Key("passed_ms").BeginList().Number(weighing.EarliestMs).Number(weighing.PassedMs);
        json.Number(weighing.ArrivedMs).EndList();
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
