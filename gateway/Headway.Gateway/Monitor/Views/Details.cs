using Headway.Core.Vehicles;
using Headway.Gateway.Commands;
using Headway.Gateway.Monitor.Heard;
using Headway.Hosting.Crossings;

namespace Headway.Gateway.Monitor.Views;

/// <summary>All that the page shows of the one thing that is selected. Each is null if that is not known.</summary>
internal sealed class Details(Corridor corridor, long nowMs)
{
    // As long as a unit waits before it raises its own alarm.
    private const int AnswerWithinMs = 10_000;

    /// <summary>One word for a platoon at a bridge, however many units advise it.</summary>
    public static string StateOf(Passage passage, Corridor corridor, long nowMs)
    {
        Voice governing = passage.Governing(nowMs);
        IEnumerable<string> states = passage.Voices.Select(voice => StateOf(voice, passage, corridor, nowMs));
        return passage.EndMs > nowMs
            ? StateOf(governing, passage, corridor, nowMs)
            : states.MinBy(state => Array.IndexOf(["crossed", "presumed", "expired"], state))!;
    }

    public static object Of(LoggedCrossing crossing) =>
        new
        {
            TimeMs = crossing.Time.ToUnixTimeMilliseconds(),
            crossing.Platoon,
            crossing.Unit,
            crossing.Verdict,
            crossing.HeadwayM,
            crossing.Seen,
            Trucks = crossing.Trucks.Count + crossing.Unread,
            KeptM = crossing.KeptGapsM.Min(),
        };

    public object? OfAdvisory(string key)
    {
        if (!corridor.Passages.TryGetValue(key, out Passage? passage))
        {
            return null;
        }

        // Advice for platoons that are judged together lists more trucks than any one of them declares.
        Advice advice = passage.Governing(nowMs).Advice;
        PlatoonFix? fix = corridor.Platoons.GetValueOrDefault(passage.Platoon);
        Truck?[] trucks = advice.Measured.Length > 0 ? advice.Measured : fix?.Trucks ?? [];
        return new
        {
            passage.Platoon,
            passage.Bridge,
            Advice = advice,
            State = StateOf(passage, corridor, nowMs),
            Live = passage.EndMs > nowMs,
            Voices = passage
                .Voices.Select(voice => new
                {
                    voice.Advice.Unit,
                    voice.Advice.Verdict,
                    voice.Advice.HeadwayM,
                    State = StateOf(voice, passage, corridor, nowMs),
                })
                .ToArray(),
            Trucks = trucks
                .Select(truck =>
                    truck == null
                        ? null
                        : new { AxleKg = DecodedRows.AxleKg(truck), SpacingM = DecodedRows.SpacingM(truck) }
                )
                .ToArray(),
            Measured = advice.Measured.Length > 0,
            ReportedHeadwayM = fix?.IsSilent(nowMs) == false ? fix.HeadwayM : null,
            SpeedMps = fix?.IsSilent(nowMs) == false ? fix.SpeedMps : null,
            Sheet = SheetOf(passage.Bridge),
        };
    }

    public BridgeSheet? SheetOf(string bridge) => corridor.Bridges.GetValueOrDefault(bridge);

    public object? OfUnit(string id) =>
        corridor.Units.TryGetValue(id, out WatchedUnit? unit)
            ? new
            {
                unit.Status,
                unit.Telemetry,
                unit.HeardMs,
                IdProblem = unit.IdProblem(nowMs),
            }
            : null;

    private static string StateOf(Voice voice, Passage passage, Corridor corridor, long nowMs) =>
        voice switch
        {
            { Crossed.Seen: true } => "crossed",
            { Crossed: not null } => "presumed",
            _ when voice.EndMs <= nowMs => "expired",
            { Accepted: true } => "acknowledged",
            { Accepted: false } => "refused",
            _ when corridor.Units.GetValueOrDefault(voice.Advice.Unit)?.Status.IsOnboard == true => "onboard",
            { Advice.Lane: not null } when !corridor.Platoons.ContainsKey(passage.Platoon) => "sign",
            _ => nowMs - voice.AskedMs > AnswerWithinMs ? "unanswered" : "waiting",
        };
}
