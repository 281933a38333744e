using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Roadside;
using Headway.Core.Tables;

namespace Headway.Gateway.Carma;

/// <summary>
/// An advisory in the fields of FHWA CARMA's TrafficControlMessageV01, as JSON (docs/integration.md). Names, units and
/// ranges are those of the ASN.1 quoted in usdot-fhwa-stol/carma-msgs, under j2735_v2x_msgs.
/// </summary>
internal static class TrafficControl
{
    /// <summary>The most that <c>minhdwy</c> and <c>minplatoonhdwy</c> can hold.</summary>
    public const int MostHeadwayDm = 2047;

    private const int MsPerMinute = 60_000;

    // What ties a restriction to its advisory. The message has no field for any of it.
    private static readonly string[] AdvisoryFields =
    [
        "id",
        "seq",
        "unit",
        "platoon",
        "bridge",
        "verdict",
        "reason",
        "expires",
    ];

    private static readonly JsonSerializerOptions Json = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Topic(string platoon, string bridge) => $"{Topics.Root}platoon/{platoon}/carma/{bridge}";

    /// <summary>A message for each restriction, the stricter first. The same advisory always gives the same bytes.</summary>
    /// <param name="bridge">Null if the unit no longer holds it.</param>
    public static IEnumerable<byte[]> Of(Advisory advisory, BridgeTable? bridge)
    {
        JsonNode source = JsonNode.Parse(advisory.Payload)!;
        long issuedMin = source["issued"]!.GetValue<DateTimeOffset>().ToUnixTimeMilliseconds() / MsPerMinute;
        (string Name, object Value)[] details = Restrictions(advisory.Answer);
        string[] ids =
        [
            .. details.Select(detail =>
                Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{source["id"]} {detail.Name}")), 0, 16)
            ),
        ];
        return details.Select(
            (detail, i) =>
            {
                var message = new OrderedDictionary<string, object>
                {
                    // CARMA takes a message with this request id without having asked for it.
                    ["reqid"] = "0000000000000000",
                    ["reqseq"] = 0,
                    ["msgtot"] = details.Length,
                    ["msgnum"] = i + 1,
                    ["id"] = ids[i],
                    ["updated"] = issuedMin,
                    ["package"] = new { label = "bridge-headway", tcids = ids },
                    ["params"] = new
                    {
                        vclasses = (string[])["any"],
                        schedule = new
                        {
                            start = issuedMin,
                            end = (advisory.ExpiresMs + MsPerMinute - 1) / MsPerMinute,
                        },
                        regulatory = true,
                        detail = new Dictionary<string, object> { [detail.Name] = detail.Value },
                    },
                };
                if (bridge?.Location is { BearingDeciDeg: not Location.BothWays } location)
                {
                    message["geometry"] = ControlGeometry.Of(location, bridge.LengthDm, issuedMin);
                }

                return JsonSerializer.SerializeToUtf8Bytes(
                    new
                    {
                        tcmV01 = message,
                        advisory = AdvisoryFields.ToDictionary(name => name, name => source[name]),
                    },
                    Json
                );
            }
        );
    }

    // A limit on the platoon's size alone would let its trucks cross singly at any distance. So what no headway field can
    // say closes the bridge to this platoon.
    private static (string Name, object Value)[] Restrictions(Answer answer) =>
        answer is { Verdict: Verdict.Proceed or Verdict.Separate, HeadwayDm: <= MostHeadwayDm }
            ? [("minplatoonhdwy", answer.HeadwayDm), ("minhdwy", answer.HeadwayDm)]
            : [("closed", "closed"), ("maxplatoonsize", 1)];
}
