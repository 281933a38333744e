using System.IO.Ports;
using Headway.Core.Device;
using nanoFramework.Hardware.Esp32;

namespace Headway.Firmware;

internal sealed class Uart(string name, DeviceFunction rx, DeviceFunction tx) : IPort
{
    private const int PatienceMs = 100;

    private SerialPort? port;

    public int Waiting => port!.BytesToRead;

    public void Open(PortSettings settings, int bufferBytes)
    {
        Configuration.SetPinFunction(settings.RxPin, rx);
        Configuration.SetPinFunction(settings.TxPin, tx);
        port = new SerialPort(name, settings.Baud)
        {
            ReadBufferSize = bufferBytes,
            ReadTimeout = PatienceMs,
            WriteTimeout = PatienceMs,
        };
        port.Open();

        // The unit polls. Below this threshold the driver raises no event, each of which would run managed code.
        port.ReceivedBytesThreshold = bufferBytes;
    }

    public int Read(byte[] buffer, int count) => port!.Read(buffer, 0, count);

    public void Write(byte[] bytes) => port!.Write(bytes, 0, bytes.Length);

    public void Close()
    {
        port?.Dispose();
        port = null;
    }
}
