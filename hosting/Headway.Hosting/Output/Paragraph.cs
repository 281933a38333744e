using Headway.Hosting.Commands;

namespace Headway.Hosting.Output;

public static class Paragraph
{
    private const int Width = 100;

    /// <summary>Prints prose, wrapped at word ends.</summary>
    public static void WriteParagraph(this TextWriter output, string text)
    {
        string rest = Terminal.Printable(text);
        while (rest.Length > Width && rest.LastIndexOf(' ', Width) is > 0 and int end)
        {
            output.WriteLine(rest[..end]);
            rest = rest[(end + 1)..];
        }

        output.WriteLine(rest);
    }
}
