using System;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Threading;
using Headway.Core.Device;
using nanoFramework.Networking;

namespace Headway.Firmware;

/// <summary>What lies under MQTT: Wi-Fi or Ethernet, the time, and the way to the broker.</summary>
internal sealed class Uplink
{
    private const int JoinPatienceMs = 30_000,
        TimePatienceMs = 15_000,
        AskTimeEveryMs = 10 * 60_000;
    private const int LookUpAgainMs = 60_000,
        KeepAddressMs = 10 * 60_000;

    // The runtime's own test of a clock that has been set.
    private const int LeastYear = 2021;

    private bool hasJoined;
    private string? timeServer;
    private IPAddress? broker;
    private long askTimeAtMs,
        lookUpAtMs;

    public void Join(DeviceSettings settings)
    {
        // The helpers restart DHCP, so they are not called again when only the broker is lost.
        if (!hasJoined || !HasAddress())
        {
            using var limit = new CancellationTokenSource(JoinPatienceMs);
            hasJoined =
                settings.WifiName == null
                    ? NetworkHelper.SetupAndConnectNetwork(limit.Token)
                    : WifiNetworkHelper.ConnectDhcp(settings.WifiName, settings.WifiPassword ?? "", token: limit.Token);
        }

        if (!hasJoined)
        {
            throw new InvalidOperationException("the network gave no address");
        }

        // Only now, since the runtime sets its own servers when it gets its first address.
        timeServer = settings.TimeServer;
        askTimeAtMs = DateTime.UtcNow.Year < LeastYear ? 0 : askTimeAtMs;
        KeepTime();
        for (
            long endMs = Environment.TickCount64 + TimePatienceMs;
            DateTime.UtcNow.Year < LeastYear && Environment.TickCount64 < endMs;

        )
        {
            Thread.Sleep(200);
        }
    }

    /// <summary>The runtime keeps only the place of the server's name, which the collector moves. So the name is given anew for each request.</summary>
    public void KeepTime()
    {
        if (timeServer != null && Environment.TickCount64 >= askTimeAtMs)
        {
            askTimeAtMs = Environment.TickCount64 + AskTimeEveryMs;
            Sntp.Stop();
            Sntp.Server1 = timeServer;
            Sntp.Server2 = timeServer;
            Sntp.Start();
        }
    }

    /// <summary>
    /// Throws unless the broker's port answers. Each MQTT client looks its host up, and a lookup that gets no answer stops
    /// every thread for seconds. So an outage is waited out at the last known address, which stops only this thread.
    /// </summary>
    public void Reach(string host, int port)
    {
        if (Environment.TickCount64 >= lookUpAtMs)
        {
            lookUpAtMs = Environment.TickCount64 + (broker == null ? LookUpAgainMs : KeepAddressMs);
            broker = Dns.GetHostEntry(host).AddressList[0];
        }

        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        probe.Connect(
            new IPEndPoint(broker ?? throw new InvalidOperationException("no address is known for " + host), port)
        );
    }

    private static bool HasAddress()
    {
        bool found = false;
        foreach (NetworkInterface each in NetworkInterface.GetAllNetworkInterfaces())
        {
            found |= each.NetworkInterfaceType != NetworkInterfaceType.WirelessAP && each.IPv4Address != "0.0.0.0";
        }

        return found;
    }
}
