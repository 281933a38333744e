using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Pages;

/// <summary>Guards the file that a page or a drawing is to be written to.</summary>
internal static class PageFile
{
    /// <summary>Refuses, before any long work, a name of another kind and any of the inputs: <c>-o bridge.toml</c> must not cost the user that file.</summary>
    /// <param name="extension">Such as ".html".</param>
    /// <param name="inputs">The paths that the command reads; null for one that was not given.</param>
    public static void Check(string path, string extension, params string?[] inputs)
    {
        UserFile.CheckWritable(path);
        if (
            !Path.GetExtension(path)
                .ToLowerInvariant()
                .Replace(".html", ".htm")
                .Equals(extension.Replace(".html", ".htm"), StringComparison.Ordinal)
        )
        {
            throw new BadInputException($"{path}: expected a name that ends in {extension}");
        }

        // By content, since links and letter case give one file many names.
        if (
            File.Exists(path)
            && UserFile.ReadBytes(path) is [_, ..] content
            && inputs.Any(input => File.Exists(input) && UserFile.ReadBytes(input).AsSpan().SequenceEqual(content))
        )
        {
            throw new BadInputException($"{path}: is one of the inputs, so it is left alone; expected another name");
        }
    }
}
