using Headway.Core.Advice;

namespace Headway.Core.Roadside;

/// <summary>Advice as a sign or a display shows it.</summary>
/// <param name="bridge">Null if the advice is for no bridge in particular.</param>
public sealed class SignEntry(string? bridge, Answer answer, long seq, long expiresMs)
{
    public string? Bridge { get; } = bridge;

    public Answer Answer { get; } = answer;

    public long Seq { get; } = seq;

    public long ExpiresMs { get; } = expiresMs;

    /// <summary>Negative if not known.</summary>
    public int DistanceM { get; set; } = -1;

    internal string Key { get; set; } = "";

    /// <summary>How far the clock had been set back, in all, when the sign took it.</summary>
    internal long SetBackMs { get; set; }

    public static SignEntry Unknown(string reason)
    {
        var answer = new Answer();
        answer.Unknown(reason);
        return new SignEntry(null, answer, 0, long.MaxValue);
    }

    internal SignEntry Distrusted(string reason) =>
        Answer.Verdict >= Verdict.Unknown
            ? this
            : new SignEntry(Bridge, Unknown(reason).Answer, Seq, ExpiresMs)
            {
                DistanceM = DistanceM,
                Key = Key,
                SetBackMs = SetBackMs,
            };
}
