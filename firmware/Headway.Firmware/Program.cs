using System;
using System.Security.Cryptography;
using System.Threading;
using Headway.Core.Device;
using Headway.Core.Text;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;

namespace Headway.Firmware;

/// <summary>Runs the portable unit on an ESP32, and restarts the board if it fails.</summary>
public static class Program
{
    // A fault that comes at each start must leave time for a cable to reach the board.
    private const int RestartPauseMs = 10_000;

    public static void Main()
    {
        var board = new Board(
            new BoardClock(),
            new FlashStorage(),
            new GpioPins(),
            new Uart("COM2", DeviceFunction.COM2_RX, DeviceFunction.COM2_TX),
            new Uart("COM3", DeviceFunction.COM3_RX, DeviceFunction.COM3_TX),
            new MqttNetwork(),
            (key, content) => HMACSHA256.HashData(key, content),
            line => Console.WriteLine(line)
        );
        try
        {
            Console.WriteLine("error: " + new DeviceThreads(new DeviceUnit(board)).Run()?.Message);
        }
        catch (InputException error)
        {
            Console.WriteLine(
                "error: " + SettingsFile.Name + ": " + error.Key + (error.Key.Length == 0 ? "" : ": ") + error.Message
            );
        }
        catch (Exception error)
        {
            Console.WriteLine("error: " + error.Message);
        }

        Thread.Sleep(RestartPauseMs);
        Power.RebootDevice();
    }
}
