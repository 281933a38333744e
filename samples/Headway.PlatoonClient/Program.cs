using System.Text.Json;
using Headway.PlatoonClient;
using MQTTnet;
using MQTTnet.Protocol;

if (
    args is not [string address, string platoon]
    || !Uri.TryCreate(address, UriKind.Absolute, out Uri? broker)
    || broker.Scheme is not ("mqtt" or "mqtts")
    || platoon.Length == 0
    || platoon.AsSpan().ContainsAny("/+#")
)
{
    Console.Error.WriteLine(
        "Usage: platoon-client mqtt[s]://HOST[:PORT] PLATOON\nTo log in as the platoon, set HEADWAY_PASSWORD.\nExample: platoon-client mqtt://127.0.0.1 p1"
    );
    return args is ["--help"] ? 0 : 2;
}

bool tls = broker.Scheme == "mqtts";
MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
    .WithTcpServer(
        broker.IdnHost,
        broker.Port > 0 ? broker.Port
            : tls ? 8883
            : 1883
    )
    .WithTcpServer(tcp => tcp.BufferSize = 1 << 20) // With the default 8 KB, a backlog can stall the link.
    .WithTlsOptions(settings => settings.UseTls(tls))
    .WithKeepAlivePeriod(TimeSpan.FromSeconds(5));
if (Environment.GetEnvironmentVariable("HEADWAY_PASSWORD") is string password)
{
    options.WithCredentials(platoon, password);
}

var book = new AdviceBook();
var shown = new Dictionary<string, string>();
using IMqttClient client = new MqttClientFactory().CreateMqttClient();
client.ApplicationMessageReceivedAsync += arrived => HearAsync(arrived.ApplicationMessage);
Console.Error.WriteLine(
    "A headway runs from a last axle to the next first axle. It is no collision distance: keep the larger. This is advice; the bridge's owner decides."
);

// Advice must lapse on time even while a connection is being tried, so the two loops run apart.
await await Task.WhenAny(StayConnectedAsync(), WatchClockAsync());
return 1;

async Task HearAsync(MqttApplicationMessage message)
{
    string bridge = message.Topic.Split('/')[^1];
    DateTimeOffset now = DateTimeOffset.UtcNow;
    Advisory? advisory = Advisory.Read(message.ConvertPayloadToString() ?? "");
    bool inForce;
    lock (book)
    {
        // What could not be read may have been a stop.
        inForce = book.Take(
            bridge,
            advisory ?? Advisory.Unknown("an advisory could not be read", now.AddSeconds(10)),
            now
        );
        Show(now);
    }

    // A real platoon answers false if it cannot comply in time, which raises an alarm.
    if (inForce && advisory != null)
    {
        string ack = JsonSerializer.Serialize(new { id = advisory.Id, accepted = true });
        await client.PublishStringAsync(
            $"headway/v1/platoon/{platoon}/ack/{bridge}",
            ack,
            MqttQualityOfServiceLevel.AtLeastOnce
        );
    }
}

// Here a real platoon would hand the advice to its gap controller.
void Show(DateTimeOffset now)
{
    foreach (string bridge in book.Bridges)
    {
        string line = $"{bridge}: {book.For(bridge, now)}";
        if (shown.GetValueOrDefault(bridge) != line)
        {
            shown[bridge] = line;
            Console.WriteLine(string.Concat(line.Where(letter => !char.IsControl(letter))));
        }
    }
}

async Task WatchClockAsync()
{
    using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
    while (await timer.WaitForNextTickAsync())
    {
        lock (book)
        {
            Show(DateTimeOffset.UtcNow);
            book.Forget(DateTimeOffset.UtcNow);
        }
    }
}

async Task StayConnectedAsync()
{
    for (string said = ""; ; await Task.Delay(500))
    {
        string state = client.IsConnected ? said : await ConnectAsync();
        if (state != said)
        {
            Console.Error.WriteLine(said = state);
        }
    }
}

async Task<string> ConnectAsync()
{
    try
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        if (
            (await client.ConnectAsync(options.Build(), limit.Token)).ResultCode
            is not MqttClientConnectResultCode.Success
                and var refusal
        )
        {
            return $"the broker answered {refusal}; trying again";
        }

        MqttClientSubscribeResult result = await client.SubscribeAsync(
            $"headway/v1/platoon/{platoon}/advisory/+",
            MqttQualityOfServiceLevel.AtLeastOnce,
            limit.Token
        );
        return result.Items.Single().ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2
            ? $"listening for {platoon}"
            : throw new IOException("the subscription was refused");
    }
    catch (Exception error)
    {
        // A link with no subscription would look well and hear nothing.
        await client.TryDisconnectAsync();
        return $"no link ({error.GetBaseException().Message}); trying again";
    }
}
