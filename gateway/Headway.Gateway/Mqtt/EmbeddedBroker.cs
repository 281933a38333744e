using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Headway.Gateway.Mqtt;

/// <summary>An MQTT broker inside this process. It leaves loopback only with a list of users.</summary>
public sealed class EmbeddedBroker : IAsyncDisposable
{
    private const int MostQueuedPerClient = 50_000;

    // No user of a password file can have this name, since a colon ends the name there.
    private const string Self = ":unit";
    private const string UserKey = "user";

    private readonly MqttServer server;

    private EmbeddedBroker(MqttServer server, BrokerAddress address) => (this.server, Address) = (server, address);

    /// <summary>With the login of this process, if the broker asks for one.</summary>
    public BrokerAddress Address { get; }

    /// <param name="port">0 for any free one.</param>
    /// <param name="listen">An IPv4 address; loopback if null.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<EmbeddedBroker> StartAsync(int port, IPAddress? listen = null, BrokerUsers? users = null)
    {
        listen ??= IPAddress.Loopback;
        MqttServerOptions options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointBoundIPAddress(
                users != null || IPAddress.IsLoopback(listen)
                    ? listen
                    : throw new ArgumentException("An open broker stays on loopback.", nameof(listen))
            )
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .WithDefaultEndpointPort(port)
            .WithMaxPendingMessagesPerClient(MostQueuedPerClient)
            .Build();
        MqttServer server = new MqttServerFactory().CreateMqttServer(options);

        // Command-line clients send no id, and expect to be given one.
        server.ValidatingConnectionAsync += connection =>
        {
            connection.AssignedClientIdentifier = string.IsNullOrEmpty(connection.ClientId)
                ? Guid.NewGuid().ToString("N")
                : null;
            return Task.CompletedTask;
        };
        BrokerLogin login = users == null ? new() : Guard(server, users);
        try
        {
            await server.StartAsync();
            return new EmbeddedBroker(
                server,
                new(
                    $"{(listen.Equals(IPAddress.Any) ? IPAddress.Loopback : listen)}",
                    options.DefaultEndpointOptions.Port
                )
                {
                    Login = login,
                }
            );
        }
        catch (SocketException error)
        {
            server.Dispose();
            throw new IOException(
                $"cannot start a broker on {listen}:{port} ({error.Message}). If one runs there, name it with --broker; or choose another --port"
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        // Subscribers get a moment to take what is queued for them.
        for (
            int tries = 0;
            tries < 100
                && (await server.GetSessionsAsync()).Any(session => session.PendingApplicationMessagesCount > 0);
            tries++
        )
        {
            await Task.Delay(20);
        }

        await server.StopAsync();
        server.Dispose();
    }

    private static BrokerLogin Guard(MqttServer server, BrokerUsers users)
    {
        string secret = RandomNumberGenerator.GetHexString(64);
        async Task<string?> UserOfAsync(string clientId) =>
            (await server.GetSessionsAsync()).FirstOrDefault(session => session.Id == clientId)?.Items[UserKey]
            as string;
        server.ValidatingConnectionAsync += async connection =>
        {
            bool admitted =
                connection.UserName == Self
                    ? CryptographicOperations.FixedTimeEquals(
                        connection.RawPassword ?? [],
                        Encoding.ASCII.GetBytes(secret)
                    )
                    : users.Admit(connection.UserName, connection.RawPassword);

            // Taking another user's client id would throw that user off.
            connection.SessionItems[UserKey] = connection.UserName;
            connection.ReasonCode =
                !admitted ? MqttConnectReasonCode.BadUserNameOrPassword
                : connection.UserName != Self
                && await UserOfAsync(connection.ClientId) is string holder
                && holder != connection.UserName
                    ? MqttConnectReasonCode.ClientIdentifierNotValid
                : MqttConnectReasonCode.Success;
        };
        server.InterceptingPublishAsync += publish =>
        {
            if (
                publish.SessionItems[UserKey] is not string user
                || (user != Self && !BrokerUsers.MayWrite(user, publish.ApplicationMessage.Topic))
            )
            {
                (publish.ProcessPublish, publish.Response.ReasonCode) = (false, MqttPubAckReasonCode.NotAuthorized);
            }

            return Task.CompletedTask;
        };
        server.InterceptingClientEnqueueAsync += async delivery =>
            delivery.AcceptEnqueue =
                await UserOfAsync(delivery.ReceiverClientId) is string user
                && (user == Self || BrokerUsers.MayRead(user, delivery.ApplicationMessage.Topic));
        return new BrokerLogin { User = Self, Password = () => secret };
    }
}
