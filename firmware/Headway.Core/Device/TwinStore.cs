using System;
using Headway.Core.Tables;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>
/// Keeps each row of numbers in two files, and overwrites the older, so a power cut spoils no row that was in force.
/// A file holds a count of writes, the numbers, and the CRC-32 of those, each in eight bytes.
/// </summary>
public sealed class TwinStore(IStorage storage) : INumberStore
{
    private const int Width = 8;

    /// <summary>Why the last write failed, or null.</summary>
    public string? Problem { get; private set; }

    public long[]? ReadNumbers(string name, int count, string remedy)
    {
        byte[]? newest = Newest(name, count);
        var numbers = new long[count];
        for (int i = 0; i < count && newest != null; i++)
        {
            numbers[i] = BitConverter.ToInt64(newest, (i + 1) * Width);
        }

        return newest == null ? null : numbers;
    }

    public bool WriteNumbers(string name, params long[] numbers)
    {
        long writes = Newest(name, numbers.Length) is byte[] newest ? BitConverter.ToInt64(newest, 0) + 1 : 0;
        var file = new byte[(numbers.Length + 2) * Width];
        for (int i = 0; i <= numbers.Length + 1; i++)
        {
            long value =
                i == 0 ? writes
                : i <= numbers.Length ? numbers[i - 1]
                : Crc32.Of(file, i * Width);
            Array.Copy(BitConverter.GetBytes(value), 0, file, i * Width, Width);
        }

        try
        {
            storage.Write(NameOf(name, writes), file);
            Problem = null;
            return true;
        }
        catch (Exception error)
        {
            Problem = "cannot write " + name + ": " + error.Message;
            return false;
        }
    }

    private static string NameOf(string name, long writes) => name + (writes % 2 == 0 ? ".0" : ".1");

    private byte[]? Newest(string name, int count)
    {
        byte[]? even = Whole(NameOf(name, 0), count),
            odd = Whole(NameOf(name, 1), count);
        return even == null || (odd != null && BitConverter.ToInt64(odd, 0) > BitConverter.ToInt64(even, 0))
            ? odd
            : even;
    }

    private byte[]? Whole(string fileName, int count)
    {
        int end = (count + 1) * Width;
        try
        {
            byte[]? file = storage.Read(fileName);
            return file != null && file.Length == end + Width && BitConverter.ToInt64(file, end) == Crc32.Of(file, end)
                ? file
                : null;
        }
        catch (Exception)
        {
            // A file that cannot be read is as one that is torn: its twin stands.
            return null;
        }
    }
}
