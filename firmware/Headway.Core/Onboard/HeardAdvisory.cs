using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Text;

namespace Headway.Core.Onboard;

/// <summary>An advisory as a platoon receives it from some unit.</summary>
public sealed class HeardAdvisory
{
    private const int MostLifeMs = Adviser.MostLifeMs + PlatoonStatus.StaleMs;

    /// <exception cref="InputException">It is no advisory.</exception>
    public HeardAdvisory(string bridge, byte[] payload, long nowMs)
    {
        JsonValue json =
            payload.Length <= PlatoonStatus.MostBytes
                ? JsonReader.ReadOne(payload)
                : throw new InputException(0, "", "expected at most 65536 bytes");
        Id = json.Require("id", "text").Text;
        Unit = json.Require("unit", "text").Text;
        JsonValue expires = json.Require("expires", "a time"),
            verdict = json.Require("verdict", "a verdict");
        long expiresMs =
            IsoTime.Parse(expires.Text) is long time && time != IsoTime.None ? time : throw expires.Wrong("a time");
        string governs = json.Field("governs")?.Text ?? "",
            reason = json.Field("reason")?.Text ?? "no reason was given";
        var answer = new Answer();
        if (verdict.Text == Words.Of(Verdict.Proceed) || verdict.Text == Words.Of(Verdict.Separate))
        {
            int least = verdict.Text == Words.Of(Verdict.Proceed) ? Answer.LeastHeadwayDm : Answer.MostProceedDm + 1;
            answer.Keep(
                (int)
                    json.Require("headway_m", "a headway")
                        .Fixed(1, true, least, 100_000, "a headway that fits the verdict"),
                governs
            );
        }
        else if (verdict.Text == Words.Of(Verdict.Stop))
        {
            answer.Stop(governs, reason);
        }
        else
        {
            answer.Unknown(reason);
        }

        long seq = json.Require("seq", "a number").Fixed(0, false, 0, 1L << 53, "a whole number");
        Entry = new SignEntry(bridge, answer, seq, expiresMs < nowMs + MostLifeMs ? expiresMs : nowMs + MostLifeMs);
    }

    public string Id { get; }

    public string Unit { get; }

    public SignEntry Entry { get; }

    public byte[] Ack() =>
        new JsonWriter().BeginObject().Key("id").Text(Id).Key("accepted").Flag(true).EndObject().ToBytes();
}
