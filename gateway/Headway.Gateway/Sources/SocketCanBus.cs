using Headway.Core.Can;
using Iot.Device.SocketCan;

namespace Headway.Gateway.Sources;

/// <summary>A Linux SocketCAN interface.</summary>
internal sealed class SocketCanBus(string name) : ICanBus
{
    private readonly CanRaw socket = new(name);

    public CanFrame? Read()
    {
        Span<byte> data = stackalloc byte[64];
        return
            socket.TryReadFrame(data, out int length, out CanId id)
            && id is { ExtendedFrameFormat: true, Error: false, RemoteTransmissionRequest: false }
            && length <= 8
            ? new CanFrame((int)id.Extended, [.. data[..length]])
            : null;
    }

    public void Write(CanFrame frame) =>
        socket.WriteFrame(frame.Data, new CanId { Extended = (uint)frame.Id, ExtendedFrameFormat = true });

    public void Dispose() => socket.Dispose();
}
