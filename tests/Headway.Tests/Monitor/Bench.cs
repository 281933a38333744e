using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Gateway.Monitor;
using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Monitor.Views;
using Headway.Gateway.Monitor.Web;

namespace Headway.Tests.Monitor;

/// <summary>The monitor's reasoning, on a clock that the test moves.</summary>
internal sealed class Bench
{
    private readonly Conditions conditions;

    public Bench(IEnumerable<MonitorAlarm> stored = null)
    {
        Corridor = new Corridor(new AlarmBook(stored ?? []));
        conditions = new Conditions(Corridor, new MonitorOptions(new IPEndPoint(IPAddress.Loopback, 0)));
        Link = new LinkState(true, NowMs);
    }

    public Corridor Corridor { get; }

    public DateTimeOffset Now { get; private set; } = new(2026, 5, 14, 8, 0, 0, default);

    public long NowMs => Now.ToUnixTimeMilliseconds();

    public LinkState Link { get; set; }

    /// <summary>The kinds of the alarms that nobody has acknowledged.</summary>
    public string[] Open =>
        [.. Corridor.Alarms.All.Where(alarm => alarm.AcknowledgedMs == null).Select(alarm => alarm.Kind).Order()];

    public Overview Overview =>
        new(Corridor, conditions, new Dictionary<string, long>(), NowMs)
        {
            Monitor = new("broker", true, null, true, null, 0, "", null, null),
        };

    /// <summary>What a page that has just opened is sent.</summary>
    public JsonNode Page => JsonSerializer.SerializeToNode(new ChangeFeed().Next(Overview), MonitorJson.Options);

    public Bench Hear(params (string Topic, byte[] Payload)[] messages)
    {
        Array.ForEach(messages, message =>
            Corridor.Take("headway/v1/" + message.Topic, message.Payload, retained: false, NowMs)
        );
        return Wait(0);
    }

    public Bench Wait(double seconds)
    {
        Now = Now.AddSeconds(seconds);
        Corridor.ForgetPast(NowMs);
        conditions.Review(Link, NowMs);
        return this;
    }

    public void AcknowledgeAll() =>
        Corridor.Alarms.All.ToList().ForEach(alarm => Corridor.Alarms.Acknowledge(alarm.Id, null, "ann", NowMs));
}
