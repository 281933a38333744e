using System.Net.Sockets;
using System.Text;

namespace Headway.Gateway.Units;

/// <summary>Tells systemd that the unit is up and alive (sd_notify). Outside systemd it does nothing.</summary>
internal sealed class ServiceManager : IDisposable
{
    private readonly Socket? socket;
    private readonly UnixDomainSocketEndPoint? manager;

    public ServiceManager()
    {
        // An at sign stands for the zero byte of an abstract name.
        if (
            OperatingSystem.IsLinux()
            && Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is ['/' or '@', ..] name
            && name.Length < 100
        )
        {
            manager = new(name[0] == '@' ? "\0" + name[1..] : name);
            socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { Blocking = false };
        }
    }

    public void Tell(string message)
    {
        try
        {
            socket?.SendTo(Encoding.UTF8.GetBytes(message), manager!);
        }
        catch (SocketException)
        {
            // The next one follows within a second, and if none gets through the watchdog acts.
        }
    }

    public void Dispose() => socket?.Dispose();
}
