using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Text;
using Headway.Hosting.Output;

namespace Headway.Gateway.Onboard;

/// <summary>Prints a row each time the display's advice changes. It serves one thread.</summary>
internal sealed class AdviceLog(TextWriter output, OutputFormat format)
{
    private readonly RowWriter rows = new(
        output,
        format,
        "time",
        "verdict",
        "headway_m",
        "distance_m",
        "bridge",
        "reason"
    );
    private (string?, Verdict, int, string?)? shown;

    public SignEntry Show(SignEntry entry, long nowMs)
    {
        Answer answer = entry.Answer;
        if (shown != (entry.Bridge, answer.Verdict, answer.HeadwayDm, answer.Reason))
        {
            try
            {
                if (shown == null && format == OutputFormat.Text)
                {
                    output.WriteParagraph(Words.Notice);
                }

                shown = (entry.Bridge, answer.Verdict, answer.HeadwayDm, answer.Reason);
                rows.Add(
                    IsoTime.Format(nowMs),
                    Words.Of(answer.Verdict).PadRight(format == OutputFormat.Text ? "separate".Length : 0),
                    answer.HeadwayDm == Answer.NoHeadway ? null : answer.HeadwayDm * 0.1m,
                    entry.DistanceM < 0 ? null : entry.DistanceM,
                    entry.Bridge,
                    answer.Reason
                );
                rows.Flush();
            }
            catch (IOException)
            {
                // Output that goes to a full disk must not stop the display.
            }
        }

        return entry;
    }
}
