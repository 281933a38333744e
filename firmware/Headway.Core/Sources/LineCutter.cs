using System;

namespace Headway.Core.Sources;

/// <summary>
/// Cuts characters into lines of ASCII, in bounded memory, whatever their line ends. Any other character becomes '?'.
/// A line over <see cref="MostLength"/> is cut to that and ends in '?', so it cannot pass for a whole record.
/// </summary>
public sealed class LineCutter
{
    /// <summary>gpsd's lines reach 10,240.</summary>
    public const int MostLength = 16_384;

    private const int ByteOrderMark = 0xFEFF,
        EndOfFile = 0x1A;

    private readonly byte[] line = new byte[MostLength + 1];
    private int length,
        previous;
    private bool hasInk;
    private long ended;

    /// <summary>Of the line that was last given, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line that this character ends, or null. Blank lines are passed over.</summary>
    public byte[]? Take(int next)
    {
        // A receiver may write much binary, with no line end, before its next sentence.
        bool isEnd = next == '\n' || next == '\r';
        byte[]? whole = isEnd || (next == '$' && length > MostLength / 2) ? Rest() : null;
        if (isEnd)
        {
            ended += next == '\n' && previous == '\r' ? 0 : 1;
        }
        else if (next != ByteOrderMark && next != EndOfFile && length <= MostLength)
        {
            line[length] = (byte)(next < 128 && length < MostLength ? next : '?');
            hasInk |= line[length++] > ' ';
        }

        previous = next;
        return whole;
    }

    /// <summary>What has come since the last line's end, or null if that is blank.</summary>
    public byte[]? Rest()
    {
        byte[]? rest = hasInk ? new byte[length] : null;
        if (rest != null)
        {
            Array.Copy(line, rest, length);
            Number = ended + 1;
        }

        length = 0;
        hasInk = false;
        return rest;
    }
}
