using System.ComponentModel;
using System.IO.Ports;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Headway.Gateway.Sources;

/// <summary>
/// Reads a serial port by sleeping in the kernel until bytes come. <see cref="SerialPort"/> still sets the line up,
/// but its own reader wakes every millisecond, which costs an idle unit several percent of a core.
/// </summary>
[SupportedOSPlatform("linux")]
internal sealed class LinuxSerialStream : ReadOnlyStream
{
    // O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC, which are the same on x64 and Arm.
    private const int OpenFlags = 0x100 | 0x800 | 0x80000;
    private const short Readable = 1;
    private const int Interrupted = 4,
        NothingYet = 11,
        LookEveryMs = 250;

    private readonly SafeFileHandle handle;
    private readonly SerialPort port;
    private volatile bool closed;

    /// <param name="port">Not yet open, since opening it shuts out any later handle. It is the stream's to dispose.</param>
    public LinuxSerialStream(SerialPort port)
    {
        int descriptor = Open(Encoding.UTF8.GetBytes(port.PortName + "\0"), OpenFlags);
        (this.port, handle) = (
            port,
            descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw LastError()
        );
        try
        {
            port.Open();
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (true)
        {
            await Task.Run(() => Wait(cancellationToken), cancellationToken);
            nint count = Read(handle, ref MemoryMarshal.GetReference(buffer.Span), buffer.Length);
            if (count >= 0 || Marshal.GetLastPInvokeError() is not (Interrupted or NothingYet))
            {
                return count >= 0 ? (int)count : throw LastError();
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        closed = true;
        handle.Dispose();
        port.Dispose();
        base.Dispose(disposing);
    }

    private static IOException LastError() => new(new Win32Exception(Marshal.GetLastPInvokeError()).Message);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "read", SetLastError = true)]
    private static extern nint Read(SafeFileHandle file, ref byte buffer, nint count);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeoutMs);

    // It also ends when the line hangs up or fails, which the read then reports.
    private void Wait(CancellationToken cancel)
    {
        var request = new PollRequest((int)handle.DangerousGetHandle(), Readable, 0);
        while (!closed && Poll(ref request, 1, LookEveryMs) <= 0)
        {
            cancel.ThrowIfCancellationRequested();
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Asked, short Found);
}
