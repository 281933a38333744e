using System.Text;
using Headway.Hosting.Files;

namespace Headway.Precompute.Sheets;

/// <summary>A file that can be read from its start many times, and so need not be held in memory.</summary>
internal sealed class SourceFile
{
    private const int BufferSize = 1 << 16;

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
        return new(path, file.CanSeek ? null : UserFile.ReadBytes(path));
    }

    public Stream OpenBytes() => piped == null ? UserFile.Open(Path) : new MemoryStream(piped, writable: false);

    /// <summary>The text, in the encoding that <see cref="UserFile.Decode"/> would choose.</summary>
    public StreamReader OpenText()
    {
        encoding ??= FindEncoding();
        return new(OpenBytes(), encoding, detectEncodingFromByteOrderMarks: false, BufferSize);
    }

    /// <summary>The lines, without byte-order marks or DOS end-of-file marks, which joined files have in the middle too.</summary>
    public IEnumerable<string> Lines()
    {
        using StreamReader text = OpenText();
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
