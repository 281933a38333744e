using System.Text.RegularExpressions;
using Headway.Tests.Support;

namespace Headway.Tests.Docs;

public partial class LinkTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_a_heading()
    {
        (string Page, string Link)[] links =
        [
            .. from page in PagesUnder(Repo.Root)
            from match in Link().Matches(ProseOf(page))
            where !match.Value.Contains("://", StringComparison.Ordinal)
            select (page, match.Value),
        ];
        string[] broken =
        [
            .. links
                .Where(each => !Leads(each.Page, each.Link))
                .Select(each => $"{Path.GetRelativePath(Repo.Root, each.Page)}: {each.Link}"),
        ];
        Assert.True(links.Length > 100, $"only {links.Length} links were found");
        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    private static IEnumerable<string> PagesUnder(string folder) =>
        Directory
            .EnumerateDirectories(folder)
            .Where(inner => Path.GetFileName(inner) is not ("artifacts" or "packages" or ['.', ..]))
            .SelectMany(PagesUnder)
            .Concat(Directory.EnumerateFiles(folder, "*.md"));

    private static bool Leads(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), parts[0]);
        return Path.Exists(target) && (parts.Length == 1 || AnchorsOf(target).Contains(parts[1]));
    }

    // As GitHub makes them.
    private static IEnumerable<string> AnchorsOf(string page) =>
        Heading()
            .Matches(ProseOf(page))
            .Select(heading => Punctuation().Replace(heading.Value.Trim().ToLowerInvariant(), "").Replace(' ', '-'));

    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex("""(?<=\]\()[^)\s]+|(?<=<img src=")[^"]+""")]
    private static partial Regex Link();

    [GeneratedRegex("(?<=^#+ ).+", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("^```.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
