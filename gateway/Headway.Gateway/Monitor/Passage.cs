using Headway.Gateway.Monitor.Heard;

namespace Headway.Gateway.Monitor;

/// <summary>One platoon's way over one bridge, with the advice of every unit that speaks to it. The strictest that is live holds.</summary>
internal sealed class Passage(string platoon, string bridge, long firstHeardMs)
{
    private const int MostUnits = 4;

    private readonly List<Voice> voices = [];

    public string Platoon { get; } = platoon;

    public string Bridge { get; } = bridge;

    public long FirstHeardMs { get; private set; } = firstHeardMs;

    public IReadOnlyList<Voice> Voices => voices;

    /// <summary>When the last of its advice ends, or ended.</summary>
    public long EndMs => voices.Max(voice => voice.EndMs);

    /// <summary>A passage has no id of its own, and neither part of this one can hold a slash.</summary>
    public static string KeyOf(string platoon, string bridge) => $"{platoon}/{bridge}";

    /// <summary>
    /// The strictest advice that has not expired; or once all has ended, the strictest that was given last. One unit's
    /// record of a crossing does not hand over to another's milder advice, since the platoon still holds both.
    /// </summary>
    public Voice Governing(long nowMs)
    {
        bool isLive = EndMs > nowMs;
        return voices.MaxBy(voice => (isLive && voice.Advice.ExpiresMs > nowMs, voice.Advice.Strictness))!;
    }

    /// <summary>Advice that has expired on its way still replaces what its unit said before.</summary>
    public void Supersede(Advice expired, long nowMs) =>
        voices.Find(each => each.Advice.Unit == expired.Unit && each.Advice.Seq < expired.Seq)?.Renew(expired, nowMs);

    /// <returns>False if the same unit has said something later.</returns>
    public bool Take(Advice advice, long nowMs)
    {
        Voice? voice = voices.Find(each => each.Advice.Unit == advice.Unit);
        if (voice != null && advice.Seq <= voice.Advice.Seq && voice.Advice.ExpiresMs > nowMs)
        {
            return advice.Seq == voice.Advice.Seq;
        }

        if (voices.Count > 0 && EndMs <= nowMs)
        {
            // The platoon has come round again.
            (FirstHeardMs, voice) = (nowMs, null);
            voices.Clear();
        }

        if (voice != null)
        {
            voice.Renew(advice, nowMs);
            return true;
        }

        voices.Add(new Voice(advice, nowMs));
        if (voices.Count > MostUnits)
        {
            voices.Remove(voices.MinBy(each => (each.EndMs > nowMs, each.Advice.Strictness))!);
        }

        return true;
    }

    /// <param name="id">Of an advisory.</param>
    public void Acknowledge(string id, bool accepted)
    {
        Voice? named = VoiceOf(id, out long seq);
        Voice? voice = voices.Find(each =>
            each.HasId(id) || (each == named && seq >= each.FirstSeq && seq <= each.Advice.Seq)
        );
        voice?.Accepted = accepted;
    }

    /// <param name="id">Of a crossing, which is that of the unit's last advisory.</param>
    public void Cross(string id, bool seen, long nowMs)
    {
        if (VoiceOf(id, out long seq) is Voice voice && seq >= voice.Advice.Seq && voice.Crossed == null)
        {
            voice.Crossed = (nowMs, seen);
        }
    }

    private Voice? VoiceOf(string id, out long seq)
    {
        int dash = id.LastIndexOf('-');
        return long.TryParse(id.AsSpan(dash + 1), out seq) && dash > 0
            ? voices.Find(voice => voice.Advice.Unit == id[..dash])
            : null;
    }
}
