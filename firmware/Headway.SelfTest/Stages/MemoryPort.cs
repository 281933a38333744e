using System;
using Headway.Core.Device;

namespace Headway.SelfTest.Stages;

/// <summary>A serial port whose far end is the recording.</summary>
internal sealed class MemoryPort(Transcript transcript) : IPort
{
    private byte[] waiting = new byte[0];
    private int at;

    /// <summary>Whether the port fails, until the unit has closed it.</summary>
    public bool IsBroken { get; set; }

    public int Waiting => IsBroken ? throw new InvalidOperationException("the port is broken") : waiting.Length - at;

    /// <summary>Replaces what is waiting, which the unit has read by then.</summary>
    public void Receive(byte[] bytes)
    {
        waiting = bytes;
        at = 0;
    }

    public void Open(PortSettings settings, int bufferBytes) =>
        transcript.Note("port at " + settings.Baud.ToString() + " baud");

    public int Read(byte[] buffer, int count)
    {
        Array.Copy(waiting, at, buffer, 0, count);
        at += count;
        return count;
    }

    public void Write(byte[] bytes) => transcript.Add("port", bytes);

    public void Close()
    {
        at = waiting.Length;
        IsBroken = false;
    }
}
