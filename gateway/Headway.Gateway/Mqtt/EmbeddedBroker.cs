using System.Net;
using System.Net.Sockets;
using MQTTnet.Server;

namespace Headway.Gateway.Mqtt;

/// <summary>An MQTT broker inside this process. It has no authentication, so it listens on loopback only.</summary>
public sealed class EmbeddedBroker : IAsyncDisposable
{
    private const int MostQueuedPerClient = 50_000;

    private readonly MqttServer server;

    private EmbeddedBroker(MqttServer server, int port) => (this.server, Address) = (server, new BrokerAddress("127.0.0.1", port));

    public BrokerAddress Address { get; }

    /// <param name="port">0 for any free one.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<EmbeddedBroker> StartAsync(int port)
    {
        MqttServerOptions options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .WithDefaultEndpointPort(port)
            .WithMaxPendingMessagesPerClient(MostQueuedPerClient)
            .Build();
        MqttServer server = new MqttServerFactory().CreateMqttServer(options);

        // Command-line clients send no id, and expect to be given one.
        server.ValidatingConnectionAsync += connection =>
        {
            connection.AssignedClientIdentifier = string.IsNullOrEmpty(connection.ClientId) ? Guid.NewGuid().ToString("N") : null;
            return Task.CompletedTask;
        };
        try
        {
            await server.StartAsync();
            return new EmbeddedBroker(server, options.DefaultEndpointOptions.Port);
        }
        catch (SocketException error)
        {
            server.Dispose();
            throw new IOException($"cannot start a broker on 127.0.0.1:{port} ({error.Message}). If one runs there, name it with --broker; or choose another --port");
        }
    }

    public async ValueTask DisposeAsync()
    {
        // Subscribers get a moment to take what is queued for them.
        for (int tries = 0; tries < 100 && (await server.GetSessionsAsync()).Any(session => session.PendingApplicationMessagesCount > 0); tries++)
        {
            await Task.Delay(20);
        }

        await server.StopAsync();
        server.Dispose();
    }
}
