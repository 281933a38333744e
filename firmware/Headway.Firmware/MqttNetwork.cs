using System;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Threading;
using Headway.Core.Device;
using Headway.Core.Units;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;

namespace Headway.Firmware;

/// <summary>
/// M2Mqtt, with one message in flight, so the only queue is the unit's bounded one. The library's own limit stays off: it
/// also drops messages that arrive, unseen, and the unit must know of each status that it misses.
/// </summary>
internal sealed class MqttNetwork : INetwork
{
    // An answer waits behind any bundle that is on its way, and a connection that is given up gets that bundle again.
    private const int AnswerPatienceMs = 20_000;
    private const ushort KeepAliveS = 10;

    private readonly Uplink uplink = new();
    private readonly AutoResetEvent answered = new(false);
    private MqttClient? client;
    private bool wasTaken;

    public bool IsConnected => client != null && client.IsConnected;

    public void Join(DeviceSettings settings) => uplink.Join(settings);

    public void Connect(DeviceSettings settings, string clientId, Message will, string[] topics, Inbox inbox)
    {
        uplink.Reach(settings.BrokerHost, settings.BrokerPort);
        bool tls = settings.Authorities != null;
        X509Certificate? authorities = tls ? new X509Certificate(settings.Authorities) : null;
        X509Certificate2? own =
            settings.Certificate == null
                ? null
                : new X509Certificate2(settings.Certificate, settings.CertificateKey, null);
        client = new MqttClient(
            settings.BrokerHost,
            settings.BrokerPort,
            tls,
            authorities,
            own,
            tls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None
        )
        {
            // In MQTT 5 the library cannot read the three-byte PUBACK by which Mosquitto says that no one has subscribed.
            ProtocolVersion = MqttProtocolVersion.Version_3_1_1,
        };
        client.MqttMsgPublishReceived += (sender, arrived) => inbox.Add(arrived.Topic, arrived.Message ?? new byte[0]);
        client.MqttMsgPublished += (sender, result) => Answer(sender, result.IsPublished);
        client.MqttMsgSubscribed += (sender, result) => Answer(sender, AreGranted(result.GrantedQoSLevels));
        client.ConnectionClosed += (sender, closed) => Answer(sender, false);

        string lastWords = Encoding.UTF8.GetString(will.Payload, 0, will.Payload.Length);
        MqttReasonCode code = client.Connect(
            clientId,
            settings.Username,
            settings.Password,
            true,
            MqttQoSLevel.AtLeastOnce,
            true,
            will.Topic,
            lastWords,
            true,
            KeepAliveS
        );
        if (code != MqttReasonCode.Success)
        {
            throw new InvalidOperationException("the broker answered with reason code " + ((int)code).ToString());
        }

        foreach (string topic in topics)
        {
            answered.Reset();
            client.Subscribe(new[] { topic }, new[] { MqttQoSLevel.AtLeastOnce });
            Await("the subscription to " + topic);
        }
    }

    public void Publish(Message message)
    {
        uplink.KeepTime();
        answered.Reset();
        client!.Publish(
            message.Topic,
            message.Payload,
            null,
            null,
            message.AtLeastOnce ? MqttQoSLevel.AtLeastOnce : MqttQoSLevel.AtMostOnce,
            message.Retain
        );
        if (message.AtLeastOnce)
        {
            Await("a message on " + message.Topic);
        }
    }

    public void Disconnect()
    {
        try
        {
            // With no goodbye, so that the broker publishes the will.
            client?.Dispose();
        }
        catch (Exception)
        {
            // The socket is gone already.
        }

        client = null;
    }

    private static bool AreGranted(MqttQoSLevel[] levels) =>
        levels.Length == 1 && levels[0] <= MqttQoSLevel.ExactlyOnce;

    private void Answer(object sender, bool taken)
    {
        // A client's threads outlive it for a while.
        if (sender == client)
        {
            wasTaken = taken;
            answered.Set();
        }
    }

    private void Await(string what)
    {
        if (!answered.WaitOne(AnswerPatienceMs, false) || !wasTaken)
        {
            throw new InvalidOperationException("the broker did not take " + what);
        }
    }
}
