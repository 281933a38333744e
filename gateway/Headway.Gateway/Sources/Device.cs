using System.IO.Ports;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Headway.Core.Gps;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Sources;

/// <summary>A serial port or TCP server that can be opened again and again.</summary>
/// <param name="Path">A serial port's; null for a server.</param>
internal sealed partial record Device(string? Path, int Baud, string Host = "", int Port = 0, bool IsGpsd = false)
{
    private const int GpsdPort = 2947;
    private static readonly TimeSpan ConnectPatience = TimeSpan.FromSeconds(3);

    /// <summary>Null if the source names a file.</summary>
    public static Device? Parse(Setting source)
    {
        string text = source.Text;
        if (text.StartsWith("serial:", StringComparison.OrdinalIgnoreCase))
        {
            return
                SerialForm().Match(text) is { Success: true } serial
                && (serial.Groups[2].Success ? int.Parse(serial.Groups[2].Value) : 9600)
                    is >= 50
                        and <= 4_000_000
                        and int baud
                ? new(serial.Groups[1].Value, baud)
                : throw source.Wrong("serial:PATH?baud=N, with N from 50 to 4000000");
        }

        return !NetworkForm().IsMatch(text) ? null
            : text.Contains('@')
                ? throw new Hosting.BadInputException(
                    $"{source.Where}: expected no user name or password in the address"
                )
            : Uri.TryCreate(text, UriKind.Absolute, out Uri? uri)
            && uri
                is { Host.Length: > 0, PathAndQuery: "/" }
                    and ({ Scheme: "tcp", Port: > 0 } or { Scheme: "gpsd", Port: not 0 })
                ? new(null, 0, uri.DnsSafeHost, uri.Port > 0 ? uri.Port : GpsdPort, uri.Scheme == "gpsd")
            : throw source.Wrong("a file, -, serial:PATH?baud=N, tcp://HOST:PORT or gpsd://HOST:PORT");
    }

    /// <summary>What a serial port's name leads to now. It changes when the device is unplugged or replaced.</summary>
    public string Identity() =>
        Path == null || OperatingSystem.IsWindows() ? ""
        : (File.Exists(Path) ? File.ResolveLinkTarget(Path, returnFinalTarget: true)?.FullName ?? Path : null)
            is string target
        && File.Exists(target)
            ? target
        : "gone";

    /// <summary>Disposing the stream closes the device.</summary>
    public async Task<Stream> OpenAsync(CancellationToken cancel)
    {
        if (Path != null)
        {
            return Identity() != "gone" ? OpenSerial(Path) : throw new IOException("no such device");
        }

        // Keep-alives find a peer that has lost power, which otherwise looks like a quiet road.
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 3);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 1);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, 3);
            await socket.ConnectAsync(Host, Port, cancel).AsTask().WaitAsync(ConnectPatience, cancel);
            if (IsGpsd)
            {
                await socket.SendAsync(Encoding.ASCII.GetBytes(GpsdReport.Watch), cancel);
            }

            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    [GeneratedRegex(@"^serial:([^?]+)(?:\?baud=([0-9]{1,7}))?$", RegexOptions.IgnoreCase)]
    private static partial Regex SerialForm();

    [GeneratedRegex("^([a-z]{2,}://|tcp:|gpsd:)", RegexOptions.IgnoreCase)]
    private static partial Regex NetworkForm();

    private Stream OpenSerial(string path)
    {
        var port = new SerialPort(path, Baud);
        try
        {
            if (OperatingSystem.IsLinux())
            {
                return new LinuxSerialStream(port);
            }

            port.Open();
            return port.BaseStream;
        }
        catch
        {
            port.Dispose();
            throw;
        }
    }
}
