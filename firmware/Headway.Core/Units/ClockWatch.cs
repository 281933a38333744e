using Headway.Core.Roadside;
using Headway.Core.Text;

namespace Headway.Core.Units;

/// <summary>
/// Compares the times of platoons' statuses with the unit's clock. A unit whose clock is wrong refuses every status, and
/// would otherwise look healthy. It serves one thread.
/// </summary>
internal sealed class ClockWatch(Note note)
{
    // Fewer statuses than this may only have been held up on their way.
    private const int LeastDisagreements = 3;

    // For this long, a platoon that agreed with the unit shows that the fault lies with the others.
    private const int VouchesMs = 30_000;

    private string? witness;
    private long agreedAtMs;
    private int disagreements;
    private int witnessDisagreements;
    private string? lastSender;
    private long lastTimeMs;

    /// <summary>Why the unit's clock seems wrong, or null. The words stay the same while it lasts, since each change is published.</summary>
    public string? Problem { get; private set; }

    public void Take(PlatoonStatus status, long nowMs)
    {
        bool isRepeat = status.Id == lastSender && status.OwnTimeMs == lastTimeMs;
        if (status.OwnTimeMs == IsoTime.None || isRepeat)
        {
            return;
        }

        lastSender = status.Id;
        lastTimeMs = status.OwnTimeMs;
        if (Apart(nowMs, status.OwnTimeMs) <= PlatoonStatus.StaleMs)
        {
            Agree(status.Id, nowMs);
        }
        else if (Problem == null)
        {
            Disagree(status, nowMs);
        }
    }

    private static long Apart(long oneMs, long otherMs) => oneMs > otherMs ? oneMs - otherMs : otherMs - oneMs;

    private void Agree(string sender, long nowMs)
    {
        if (Problem != null)
        {
            note("a platoon's status agrees with the unit's clock again");
        }

        Problem = null;
        witness = sender;
        agreedAtMs = nowMs;
        disagreements = 0;
        witnessDisagreements = 0;
    }

    private void Disagree(PlatoonStatus status, long nowMs)
    {
        disagreements++;
        witnessDisagreements += status.Id == witness ? 1 : 0;
        bool isVouchedFor =
            witness != null && witnessDisagreements < LeastDisagreements && Apart(nowMs, agreedAtMs) <= VouchesMs;
        if (disagreements >= LeastDisagreements && !isVouchedFor)
        {
            long apartS = (Apart(nowMs, status.OwnTimeMs) + 500) / 1000;
            string way = nowMs > status.OwnTimeMs ? " s ahead of" : " s behind";
            Problem =
                "the unit's clock is " + apartS.ToString() + way + " the platoons' statuses, so it uses none of them";
            note("warning: " + Problem);
        }
    }
}
