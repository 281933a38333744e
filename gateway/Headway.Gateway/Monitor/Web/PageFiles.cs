using System.Reflection;

namespace Headway.Gateway.Monitor.Web;

/// <summary>The files of the page, which are built into the program.</summary>
internal static class PageFiles
{
    private const string Prefix = "page/";

    /// <summary>Null if the page has no such file. No path reaches the disk.</summary>
    public static (Stream Content, string Type)? Open(string path)
    {
        string name = path == "/" ? "index.html" : path.TrimStart('/');
        string? type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            _ => null,
        };
        return
            type != null && Assembly.GetExecutingAssembly().GetManifestResourceStream(Prefix + name) is Stream content
            ? (content, $"{type}; charset=utf-8")
            : null;
    }
}
