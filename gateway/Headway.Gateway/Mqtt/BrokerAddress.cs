using Headway.Hosting;
using Headway.Hosting.Commands;
using MQTTnet;
using MQTTnet.Formatter;

namespace Headway.Gateway.Mqtt;

public sealed record BrokerAddress(string Host, int Port, bool Tls = false)
{
    public const int PlainPort = 1883;
    private const int TlsPort = 8883;

    // The library's 8 KB is less than a loopback segment. Once a backlog fills it, Linux may send only on its probe
    // timer, about 35 KB a second, and the backlog never clears.
    private const int SocketBufferBytes = 1 << 20;

    public BrokerLogin Login { get; init; } = new();

    public static BrokerAddress Parse(Setting url)
    {
        if (url.Text.Contains('@'))
        {
            throw new BadInputException(
                $"{url.Where}: expected no user name or password in the address, where others could read it"
            );
        }

        return
            Uri.TryCreate(url.Text, UriKind.Absolute, out Uri? uri)
            && uri is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, PathAndQuery: "/", Port: not 0 }
            ? new(
                uri.DnsSafeHost,
                uri.Port > 0 ? uri.Port
                    : uri.Scheme == "mqtts" ? TlsPort
                    : PlainPort,
                uri.Scheme == "mqtts"
            )
            : throw url.Wrong("mqtt://HOST:PORT or mqtts://HOST:PORT");
    }

    /// <summary>MQTT 5 to this broker. TLS always checks its certificate.</summary>
    public MqttClientOptionsBuilder ClientOptions(string clientId)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(Host, Port)
            .WithTcpServer(tcp => tcp.BufferSize = SocketBufferBytes)
            .WithTlsOptions(tls => Login.Apply(tls.UseTls(Tls).WithTargetHost(Host)))
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(clientId);
        return Login.User == null ? options : options.WithCredentials(Login.User, Login.Password?.Invoke());
    }

    public override string ToString() =>
        $"{(Tls ? "mqtts" : "mqtt")}://{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}";
}
