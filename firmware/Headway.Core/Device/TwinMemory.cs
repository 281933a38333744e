using System;
using Headway.Core.Tracking;

namespace Headway.Core.Device;

/// <summary>
/// Keeps the tracker's memory in two files, and overwrites the older, so that a power cut spoils none that was in force.
/// A file has its count of writes at both ends, in eight bytes. One whose ends differ is torn. A checksum of the whole
/// would take an interpreter too long between two trucks.
/// </summary>
internal sealed class TwinMemory(IStorage storage) : IMemory
{
    private const int Width = 8;

    private long writes;

    /// <summary>Two blocks of the file system, with the counts.</summary>
    public int MostBytes => 8000;

    public bool WearsOut => true;

    /// <summary>Why the last write failed, or null.</summary>
    public string? Problem { get; private set; }

    public byte[]? Read()
    {
        byte[]? newest = null;
        for (int twin = 0; twin < 2; twin++)
        {
            if (Whole(twin) is byte[] file && BitConverter.ToInt64(file, 0) > writes)
            {
                writes = BitConverter.ToInt64(file, 0);
                newest = new byte[file.Length - (2 * Width)];
                Array.Copy(file, Width, newest, 0, newest.Length);
            }
        }

        return newest;
    }

    public void Write(byte[] content)
    {
        byte[] count = BitConverter.GetBytes(writes + 1);
        var file = new byte[content.Length + (2 * Width)];
        Array.Copy(count, 0, file, 0, Width);
        Array.Copy(content, 0, file, Width, content.Length);
        Array.Copy(count, 0, file, Width + content.Length, Width);
        try
        {
            storage.Write(NameOf(writes + 1), file);
            writes++;
            Problem = null;
        }
        catch (Exception error)
        {
            Problem = "cannot write the weighings: " + error.Message;
        }
    }

    private static string NameOf(long writes) => writes % 2 == 0 ? "weighings.0" : "weighings.1";

    private byte[]? Whole(int twin)
    {
        try
        {
            byte[]? file = storage.Read(NameOf(twin));
            bool isWhole =
                file != null
                && file.Length > 2 * Width
                && BitConverter.ToInt64(file, 0) == BitConverter.ToInt64(file, file.Length - Width);
            return isWhole ? file : null;
        }
        catch (Exception)
        {
            // A file that cannot be read is as one that is torn: its twin stands.
            return null;
        }
    }
}
