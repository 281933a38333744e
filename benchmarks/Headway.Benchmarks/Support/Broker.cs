using System.Net;
using System.Net.Sockets;
using Headway.Gateway.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace Headway.Benchmarks.Support;

/// <summary>Mosquitto on a free loopback port, with the shipped limits and its sessions on disk.</summary>
internal sealed class Broker
{
    private readonly Bench bench;
    private Child? process;

    public Broker(Bench bench)
    {
        (this.bench, Port) = (bench, FreePort());
        IEnumerable<string> shipped = File.ReadLines(Bench.Repo("hardware/mosquitto/broker.conf"))
            .Where(line => line.Split('_')[0] is "max" or "set");
        File.WriteAllLines(
            bench["broker.conf"],
            [
                $"user {Environment.UserName}",
                "allow_anonymous true",
                "persistence true",
                $"persistence_location {bench[""]}/",
                .. shipped,
                $"listener {Port} 127.0.0.1",
            ]
        );
    }

    public int Port { get; }

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public Child Server => process!;

    public static int FreePort()
    {
        using var free = new TcpListener(IPAddress.Loopback, 0);
        free.Start();
        return ((IPEndPoint)free.LocalEndpoint).Port;
    }

    public Task StartAsync() =>
        (process = bench.Keep(new Child("mosquitto", ["-c", bench["broker.conf"]]))).SaysAsync(" running");

    public Task StopAsync() => Server.StopAsync();

    /// <param name="id">With one, the broker keeps the session while the client is away.</param>
    public async Task<IMqttClient> ConnectAsync(
        string? topic = null,
        Action<MqttApplicationMessage>? heard = null,
        string? id = null
    )
    {
        IMqttClient client = bench.Keep(new MqttClientFactory().CreateMqttClient());
        client.ApplicationMessageReceivedAsync += arrived =>
        {
            heard?.Invoke(arrived.ApplicationMessage);
            return Task.CompletedTask;
        };
        await client.ConnectAsync(
            new BrokerAddress("127.0.0.1", Port)
                .ClientOptions(id ?? $"{Guid.NewGuid():N}")
                .WithCleanStart(id == null)
                .WithSessionExpiryInterval(id == null ? 0u : 3600)
                .Build()
        );
        if (topic != null)
        {
            await client.SubscribeAsync("headway/v1/" + topic, MqttQualityOfServiceLevel.AtLeastOnce);
        }

        return client;
    }

    /// <summary>A roadside unit, once it is connected.</summary>
    public async Task<Child> StartUnitAsync(string bundle, params string[] more)
    {
        Child unit = bench.Keep(
            new Child(
                "headway-gateway",
                ["roadside", "--bundle", bundle, "--allow-unsigned", "--no-gpio", "--broker", Url, .. more]
            )
        );
        await unit.SaysAsync("connected to");
        return unit;
    }
}
