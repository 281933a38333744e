using System.Text;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Sheets;

/// <summary>A file that can be read from its start many times, and so need not be held in memory.</summary>
internal sealed class SourceFile
{
    private const int BufferSize = 1 << 16;
    private const int MostPipedBytes = 512 << 20;

    // A pipe can be read only once, so its content is kept.
    private readonly byte[]? piped;
    private Encoding? encoding;

    private SourceFile(string path, byte[]? piped)
    {
        Path = path;
        this.piped = piped;
        using Stream content = OpenBytes();
        Kind = FileKind.Of(content);
    }

    public string Path { get; }

    public FileKind Kind { get; }

    public static SourceFile Open(string path)
    {
        using FileStream file = UserFile.Open(path);
        if (file.CanSeek)
        {
            return new(path, null);
        }

        var content = new MemoryStream();
        var chunk = new byte[BufferSize];
        for (int count; (count = file.Read(chunk)) > 0; )
        {
            content.Write(chunk, 0, count);
            if (content.Length > MostPipedBytes)
            {
                throw new BadInputException($"{path}: expected at most 512 MB from a pipe; save it as a file");
            }
        }

        return new(path, content.ToArray());
    }

    public Stream OpenBytes() => piped == null ? UserFile.Open(Path) : new MemoryStream(piped, writable: false);

    /// <summary>The text as UTF-8 with no byte-order mark, from the encoding that <see cref="UserFile.Decode"/> would choose.</summary>
    public Stream OpenUtf8()
    {
        encoding ??= FindEncoding();
        Stream content = OpenBytes();
        Span<byte> start = stackalloc byte[encoding.Preamble.Length];
        content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        content.Position = start.SequenceEqual(encoding.Preamble) ? start.Length : 0;
        return encoding == Encoding.UTF8 ? content : Encoding.CreateTranscodingStream(content, encoding, Encoding.UTF8);
    }

    /// <summary>The lines, without byte-order marks or DOS end-of-file marks, which joined files have in the middle too.</summary>
    public IEnumerable<string> Lines()
    {
        using var text = new StreamReader(OpenUtf8(), Encoding.UTF8, false, BufferSize);
        while (text.ReadLine() is string line)
        {
            yield return line.TrimStart('\uFEFF').TrimEnd('\x1A');
        }
    }

    private Encoding FindEncoding()
    {
        using Stream content = OpenBytes();
        Span<byte> start = stackalloc byte[8];
        if (UserFile.WideEncoding(start[..content.ReadAtLeast(start, start.Length, false)]) is Encoding wide)
        {
            return wide;
        }

        content.Position = 0;
        using var strict = new StreamReader(content, new UTF8Encoding(false, true), false, BufferSize);
        var buffer = new char[BufferSize];
        try
        {
            while (strict.Read(buffer) > 0) { }

            return Encoding.UTF8;
        }
        catch (DecoderFallbackException)
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }
    }
}
