using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>A platoon's status message, or as much of it as could be read. Reading never throws.</summary>
public sealed class PlatoonStatus
{
    public const int MostBytes = 65_536;
    public const int StaleMs = 10_000;
    public const int MostSpeedMps = 70;
    public const int NotGiven = -1;

    private const string TimeExpected = "a UTC time such as 2026-01-31T08:00:00Z";

    private readonly JsonValue? members;

    public PlatoonStatus(string id, byte[] payload, long nowMs)
    {
        Id = id;
        TimeMs = nowMs;
        if (payload.Length > MostBytes)
        {
            Refuse("too-long", "expected at most 65536 bytes");
            return;
        }

        // The stages run from where the platoon is to what it weighs, so a fault still leaves whom to tell.
        string stage = "not-json";
        try
        {
            JsonValue json = JsonReader.ReadOne(payload);
            stage = "bad-position";
            ReadPosition(json.Kind == JsonKind.Map ? json : throw json.Wrong("an object"));
            ReadTime(json, nowMs);
            stage = "bad-trucks";
            Listed = PlatoonReader.Read(json, id);
            Platoon = HasTime ? Listed : null;
            MemberOf = json.Field("member_of")?.Text;
            members = json.Field("members");
        }
        catch (InputException error)
        {
            Refuse(Flag ?? stage, error);
        }
    }

    /// <summary>Stands for a status that the host would not read, so that earlier advice does not outlive it.</summary>
    public PlatoonStatus(string id, string flag, string problem, long nowMs)
    {
        Id = id;
        TimeMs = nowMs;
        Refuse(flag, problem);
    }

    /// <summary>From the topic, which a broker can restrict. The message's own <c>platoon</c> field is not trusted.</summary>
    public string Id { get; }

    /// <summary>The name of what is wrong with the message (docs/gateway.md), or null.</summary>
    public string? Flag { get; private set; }

    /// <summary>The fault in words, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>The lead whose own status lists these trucks too, or null.</summary>
    internal string? MemberOf { get; }

    /// <summary>Whether its time is too old for it to earn advice. Its trucks are still on the road.</summary>
    internal bool IsStale { get; private set; }

    /// <summary>Whether <see cref="TimeMs"/> is its own, and not that of its arrival.</summary>
    internal bool HasTime { get; private set; }

    internal long TimeMs { get; private set; }

    /// <summary>The time that the status gives, however far from the unit's; <see cref="IsoTime.None"/> if none was read.</summary>
    internal long OwnTimeMs { get; private set; } = IsoTime.None;

    internal bool HasPosition { get; private set; }

    internal int LatE7 { get; private set; }

    internal int LonE7 { get; private set; }

    internal int HeadingDeciDeg { get; private set; } = NotGiven;

    internal int SpeedMmps { get; private set; } = NotGiven;

    internal int HeadwayDm { get; private set; } = NotGiven;

    /// <summary>Its trucks, if they can be judged.</summary>
    internal Platoon? Platoon { get; private set; }

    /// <summary>Its trucks, if they could be read, even if its time could not.</summary>
    internal Platoon? Listed { get; private set; }

    /// <summary>Whether this status counts that member's trucks among its own.</summary>
    internal bool Lists(string member)
    {
        bool listed = false;
        for (int i = 0; members != null && i < members.Count; i++)
        {
            listed |= members[i].Text == member;
        }

        return listed;
    }

    /// <summary>Takes equal trucks that are held already in place of its own, which can then be freed.</summary>
    internal void Share(Platoon? equal)
    {
        Listed = Listed == null ? null : equal;
        Platoon = Platoon == null ? null : equal;
    }

    private static int Optional(JsonValue json, string key, int decimals, int most, string expected)
    {
        JsonValue? value = json.Field(key);
        return value == null ? NotGiven : (int)value.Fixed(decimals, false, 0, most, expected);
    }

    private static int Degrees(JsonValue json, string key, int limit)
    {
        string expected = "degrees from -" + limit.ToString() + " to " + limit.ToString();
        return (int)json.Require(key, expected).Fixed(7, false, -limit * 10_000_000L, limit * 10_000_000L, expected);
    }

    private void ReadPosition(JsonValue json)
    {
        LatE7 = Degrees(json, "lat", 90);
        LonE7 = Degrees(json, "lon", 180);
        HasPosition = true;
        HeadingDeciDeg = Optional(json, "heading_deg", 1, 3600, "degrees from 0 to 360");
        SpeedMmps = Optional(json, "speed_mps", 3, MostSpeedMps * 1000, "a speed from 0 to 70 m/s");
        HeadwayDm = Optional(json, "headway_m", 1, 100_000, "a headway from 0 to 10000 m");
    }

    // A faulty time leaves the trucks to be read, since they show how much road is in doubt.
    private void ReadTime(JsonValue json, long nowMs)
    {
        try
        {
            TakeTime(json.Require("time", TimeExpected), nowMs);
        }
        catch (InputException error)
        {
            Refuse("bad-time", error);
        }
    }

    private void TakeTime(JsonValue time, long nowMs)
    {
        long timeMs = IsoTime.Parse(time.Text);
        OwnTimeMs = timeMs;
        if (timeMs == IsoTime.None || timeMs > nowMs + StaleMs)
        {
            throw time.Wrong(
                timeMs == IsoTime.None
                    ? TimeExpected
                    : "a time within 10 s of the unit's clock, " + IsoTime.Format(nowMs)
            );
        }

        TimeMs = timeMs;
        HasTime = true;
        IsStale = timeMs < nowMs - StaleMs;
        if (IsStale)
        {
            Refuse("stale", "its time is " + ((nowMs - timeMs) / 1000).ToString() + " s behind the unit's clock");
        }
    }

    private void Refuse(string flag, InputException error) =>
        Refuse(flag, Problem ?? (error.Key.Length == 0 ? error.Message : error.Key + ": " + error.Message));

    private void Refuse(string flag, string problem)
    {
        Flag = flag;
        Problem = problem;
    }
}
