using Headway.Core.Advice;
using Headway.Core.Roadside;

namespace Headway.Gateway.Panel;

/// <summary>Advice as four rows of twenty ASCII characters.</summary>
internal static class DisplayText
{
    private const int Width = 20;

    public static string[] Of(SignEntry entry)
    {
        Answer answer = entry.Answer;

        // Rounded up, like the headway itself.
        int feet = (int)Math.Ceiling(answer.HeadwayDm / 3.048m);
        string distance = entry.DistanceM < 0 ? "" : $"{entry.DistanceM} m",
            verdict = Words.Of(answer.Verdict).ToUpperInvariant();
        string[] rows = answer.Verdict switch
        {
            Verdict.Proceed or Verdict.Separate =>
            [
                $"Min {answer.HeadwayDm * 0.1m} m {feet} ft",
                entry.Bridge ?? "",
                "Not a braking gap",
            ],
            Verdict.Stop => ["Permit needed", entry.Bridge ?? "", "The owner decides"],
            _ => ["No platoon on bridge", entry.Bridge ?? "", answer.Reason ?? ""],
        };
        return [.. rows.Prepend(verdict + distance.PadLeft(Width - verdict.Length)).Select(Fit)];
    }

    // The display's own characters differ from ASCII after '}'.
    private static string Fit(string text) =>
        string.Concat(text.Take(Width).Select(c => c is >= ' ' and <= '}' ? c : '?')).PadRight(Width);
}
