using System.Text;

namespace Headway.Hosting.Files;

/// <summary>The one place where the files that users name are opened, decoded and replaced.</summary>
public static class UserFile
{
    private const int MostBytes = 512 << 20;

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                Directory.Exists(path) ? "expected a file, found a folder"
                : File.Exists(path) ? error.Message
                : "no such file";
            throw new BadInputException($"{path}: {cause}");
        }
    }

    public static byte[] ReadBytes(string path)
    {
        using FileStream file = Open(path);
        var content = new MemoryStream(file.CanSeek ? (int)Math.Min(file.Length, MostBytes) : 0);
        var chunk = new byte[1 << 16];
        for (int count; (count = file.Read(chunk)) > 0; )
        {
            content.Write(
                chunk,
                0,
                content.Length + count <= MostBytes
                    ? count
                    : throw new BadInputException($"{path}: expected at most 512 MB")
            );
        }

        // A state's bundle is tens of megabytes, which a unit should not hold twice.
        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    public static string ReadText(string path) => Decode(ReadBytes(path));

    /// <summary>
    /// Text in UTF-8, UTF-16 or UTF-32, or else Windows-1252, with LF line ends. Keys and numbers are ASCII in every
    /// code page, so a wrong guess can only misspell a name.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        Encoding encoding = WideEncoding(bytes)
            ?? (
                System.Text.Unicode.Utf8.IsValid(bytes)
                    ? Encoding.UTF8
                    : CodePagesEncodingProvider.Instance.GetEncoding(1252)!
            );
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>UTF-16 or UTF-32, if the first bytes hold its byte-order mark, or ASCII spread out by zeros.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Replaces a file whole or not at all, even if the power fails.</summary>
    public static void Replace(string path, byte[] content) => Replace(path, content, null);

    /// <inheritdoc cref="Replace(string, byte[])"/>
    /// <param name="mode">Who may use the file, where the system has such modes; null for the usual.</param>
    public static void Replace(string path, byte[] content, UnixFileMode? mode)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = mode;
        }

        string temporary = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var file = new FileStream(temporary, options))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // So .NET reports a file size limit.
            throw new IOException($"{path}: the file is too large for the disk or its quota", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Makes a file that must not exist yet.</summary>
    public static void Create(string path, byte[] content)
    {
        FileStream file;
        try
        {
            file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new BadInputException($"{path}: exists, so it is left alone; expected a new name");
        }

        using (file)
        {
            file.Write(content);
        }
    }

    /// <summary>Refuses an output path that cannot be a file, before any long work is done for it.</summary>
    public static void CheckWritable(string path)
    {
        if (
            path.Length == 0
            || Directory.Exists(path)
            || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
        )
        {
            throw new BadInputException($"{path}: expected a file name in a folder that exists");
        }
    }
}
