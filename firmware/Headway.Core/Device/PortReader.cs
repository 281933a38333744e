using System;
using Headway.Core.Sources;

namespace Headway.Core.Device;

/// <summary>The lines of a serial port, which is opened again for as long as it takes. It never blocks, and serves one thread.</summary>
/// <param name="greeting">Written after each opening; null for nothing.</param>
internal sealed class PortReader(IPort port, PortSettings settings, SourceTally tally, IClock clock, byte[]? greeting)
{
    // A full buffer loses bytes unseen, and a long backlog is old news. So at half of it, all is dropped and counts as an outage.
    public const int BufferBytes = 8192,
        MostBacklog = BufferBytes / 2;

    private const int RetryMs = 500,
        QuietMs = 5000;

    private readonly LineCutter cutter = new();
    private readonly byte[] chunk = new byte[256];
    private int at,
        count;
    private bool isOpen;
    private long tryAtMs,
        heardAtMs;

    public SourceTally Tally { get; } = tally;

    /// <summary>The uptime since which no byte can have been missed.</summary>
    public long WholeSinceMs { get; private set; }

    /// <summary>How often bytes may have been missed. The time before the first opening counts as once.</summary>
    public int Gaps { get; private set; }

    /// <summary>How often the open port has failed or fallen behind. It rises at once, and <see cref="Gaps"/> only when bytes can come again.</summary>
    public int Losses { get; private set; }

    public long LineNumber => cutter.Number;

    /// <summary>The next whole line that is waiting, or null.</summary>
    public byte[]? ReadLine()
    {
        try
        {
            // A source that never ends a line must not keep the unit here.
            for (int bytes = 0; bytes < MostBacklog && (at < count || Fill()); bytes++)
            {
                if (cutter.Take(chunk[at++]) is byte[] line)
                {
                    return line;
                }
            }
        }
        catch (Exception error)
        {
            Lose(error);
        }

        return null;
    }

    public void Write(byte[] bytes)
    {
        try
        {
            if (isOpen)
            {
                port.Write(bytes);
            }
        }
        catch (Exception error)
        {
            Lose(error);
        }
    }

    private bool Fill()
    {
        at = count = 0;
        if (!isOpen && clock.UptimeMs >= tryAtMs)
        {
            port.Open(settings, BufferBytes);
            isOpen = true;
            Resume();
            Tally.Change(SourceHealth.Ok);
            if (greeting != null)
            {
                port.Write(greeting);
            }
        }

        int waiting = isOpen ? port.Waiting : 0;
        if (waiting > MostBacklog)
        {
            Tally.Reject(
                "overrun",
                Tally.Name + ": " + waiting.ToString() + " bytes came faster than the unit could read them"
            );
            Losses++;
            for (int read = 1; waiting > 0 && read > 0; waiting -= read)
            {
                read = Read(waiting);
            }

            Resume();
        }
        else if (waiting > 0)
        {
            count = Read(waiting);
            heardAtMs = clock.UptimeMs;
        }

        if (isOpen)
        {
            Tally.Change(clock.UptimeMs - heardAtMs >= QuietMs ? SourceHealth.Silent : SourceHealth.Ok);
        }

        return count > 0;
    }

    private int Read(int waiting) => port.Read(chunk, waiting < chunk.Length ? waiting : chunk.Length);

    private void Resume()
    {
        cutter.Rest();
        WholeSinceMs = heardAtMs = clock.UptimeMs;
        Gaps++;
    }

    private void Lose(Exception cause)
    {
        Losses += isOpen ? 1 : 0;
        isOpen = false;
        tryAtMs = clock.UptimeMs + RetryMs;
        Tally.Change(SourceHealth.Down, cause.Message);
        try
        {
            port.Close();
        }
        catch (Exception)
        {
            // It has failed already, and the cause is told.
        }
    }
}
