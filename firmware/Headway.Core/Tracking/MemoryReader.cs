using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Tracking;

/// <summary>Reads what <see cref="MemoryWriter"/> wrote. Errors are <see cref="InputException"/>.</summary>
internal sealed class MemoryReader
{
    private const long MostNumber = 1L << 53;

    private readonly WeightSource source;
    private readonly TextMap byNumber = new();

    // From the steady clock of the run that wrote the file to that of this one.
    private readonly long shiftMs;

    /// <param name="wallMs">The unit's clock now.</param>
    /// <param name="nowMs">The steady clock now.</param>
    public MemoryReader(byte[] content, WeightSource source, long wallMs, long nowMs)
    {
        this.source = source;
        var reader = new JsonReader(content);
        JsonValue header = reader.Read();
        header.Require("format", "1").Fixed(0, false, MemoryWriter.Format, MemoryWriter.Format, "format 1");
        JsonValue saved = header.Require("saved", "a time");
        long savedMs = IsoTime.Parse(saved.Text);
        long offMs = savedMs == IsoTime.None ? throw saved.Wrong("a time") : Numbers.Most(0, wallMs - savedMs);
        shiftMs = nowMs - offMs - Whole(header, "saved_ms");
        for (long left = Whole(header, "lines"); left > 0 && offMs < Tracks.WeighingLifeMs; left--)
        {
            JsonValue line = reader.Read();
            if (line.Field("platoon") is JsonValue id)
            {
                Platoons.Add(ReadTrack(line, new Track(id.Text) { HeardMs = nowMs }));
            }
            else
            {
                Weighings.Add(ReadWeighing(line));
            }
        }
    }

    /// <summary>Each <see cref="Weighing"/>, those that only platoons still hold first.</summary>
    public ArrayList Weighings { get; } = new();

    /// <summary>Each <see cref="Track"/>.</summary>
    public ArrayList Platoons { get; } = new();

    private static long Whole(JsonValue value) => value.Fixed(0, false, -MostNumber, MostNumber, "a whole number");

    private static long Whole(JsonValue json, string key) => Whole(json.Require(key, "a whole number"));

    private static int Optional(JsonValue json, string key, int most) =>
        json.Field(key) is JsonValue value ? (int)value.Fixed(0, false, 0, most, "0 to " + most.ToString()) : -1;

    private static bool Flag(JsonValue json, string key) => json.Field(key) is { Kind: JsonKind.True };

    private static JsonValue List(JsonValue json, string key, int least)
    {
        JsonValue list = json.Require(key, "a list");
        return list.Kind == JsonKind.List && list.Count >= least ? list : throw list.Wrong("a longer list");
    }

    private static WimRecord ReadRecord(JsonValue line)
    {
        JsonValue flags = List(line, "flags", 0);
        var record = new WimRecord
        {
            TimeMs = line.Field("scale_ms") is JsonValue time ? Whole(time) : IsoTime.None,
            IsToTheSecond = Flag(line, "to_the_second"),
            Lane = Optional(line, "lane", WimRecord.Lanes - 1),
            Direction = Optional(line, "direction", WimRecord.Directions - 1),
            IsCompass = Flag(line, "compass"),
            SpeedMmps = Optional(line, "speed_mmps", int.MaxValue),
            Flag = line.Field("fault")?.Text,
            Underweighed = line.Field("underweighed")?.Text,
            Vehicle = line.Field("truck") is JsonValue truck ? PlatoonReader.ReadTruck(truck) : null,
            Doubts = new string[flags.Count],
            MayBeTruck = true,
        };
        for (int i = 0; i < flags.Count; i++)
        {
            record.Doubts[i] = flags[i].Text;
        }

        return record;
    }

    private static Answer ReadAnswer(JsonValue floor)
    {
        var answer = new Answer();
        string governs = floor.Field("governs")?.Text ?? "";
        string? reason = floor.Field("reason")?.Text;
        int headwayDm = Optional(floor, "headway_dm", ushort.MaxValue);
        if (floor.Field("verdict")?.Text == Words.Of(Verdict.Stop))
        {
            answer.Stop(governs, reason ?? "");
        }
        else if (headwayDm >= Answer.LeastHeadwayDm)
        {
            answer.Keep(headwayDm, governs, reason);
        }
        else
        {
            answer.Unknown(reason ?? "");
        }

        return answer;
    }

    private Weighing ReadWeighing(JsonValue line)
    {
        JsonValue passed = List(line, "passed_ms", 3);
        JsonValue order = List(line, "order_ms", 2);
        var weighing = new Weighing(ReadRecord(line), source)
        {
            Number = Whole(line, "weighing"),
            EarliestMs = Whole(passed[0]) + shiftMs,
            PassedMs = Whole(passed[1]) + shiftMs,
            ArrivedMs = Whole(passed[2]) + shiftMs,
            OrderMs = Whole(order[0]),
            LastOrderMs = Whole(order[1]),
            WatchedMs = Whole(line, "watched_ms"),
            IsRecalled = true,
        };

        // A unit with no battery for its clock does not know at first for how long it was off.
        weighing.OwnEarliestMs = weighing.EarliestMs - ScaleClock.MostLateMs;
        byNumber[weighing.Number.ToString()] = weighing;
        return weighing;
    }

    private Track ReadTrack(JsonValue line, Track track)
    {
        JsonValue floors = List(line, "floors", 0);
        for (int i = 0; i < floors.Count; i++)
        {
            string bridge = floors[i].Require("bridge", "a bridge's id").Text;
            track.Floors.Add(new Floor(bridge, ReadAnswer(floors[i]), Whole(floors[i], "until_ms") + shiftMs));
        }

        if (line.Field("kept") != null)
        {
            bool hasPassed = Flag(line, "passed");
            track.Match = new Match(track) { Kept = Named(line, "kept"), Dropped = Named(line, "own") };
            track.Visit = new ScaleVisit
            {
                IsPlaced = Flag(line, "placed"),
                HeadingDeciDeg = Optional(line, "heading", 3600),
                IsRecalled = hasPassed,
            };
            Read(List(line, "likely_ms", 2), track.Visit.Likely, hasPassed);
            Read(List(line, "possible_ms", 2), track.Visit.Possible, hasPassed);
        }

        return track;
    }

    private void Read(JsonValue bounds, Period period, bool isClosed) =>
        period.Set(Whole(bounds[0]) + shiftMs, Whole(bounds[1]) + shiftMs, isClosed);

    private ArrayList Named(JsonValue line, string key)
    {
        JsonValue numbers = List(line, key, 0);
        var weighings = new ArrayList();
        for (int i = 0; i < numbers.Count; i++)
        {
            weighings.Add(
                byNumber[Whole(numbers[i]).ToString()] ?? throw numbers[i].Wrong("a weighing that is listed")
            );
        }

        return weighings;
    }
}
