using System.Text.RegularExpressions;

namespace Headway.Hosting.Files;

/// <summary>JSON as people type it.</summary>
public static partial class JsonText
{
    /// <summary>The text with its keys in lower case, and without comments, trailing commas or no-break spaces. Lines keep their numbers.</summary>
    public static string Strict(string text)
    {
        string bare = TextOrFiller()
            .Replace(text, found =>
                found.Value[0] == '"' ? found.Value : " " + new string('\n', found.ValueSpan.Count('\n'))
            );
        return TextOrTrailingComma()
            .Replace(bare, found => found.Value == "," ? " "
                : found.Groups["colon"].Success ? found.Value.ToLowerInvariant()
                : found.Value);
    }

    [GeneratedRegex(
        """
            "(?>[^"\\\n]+|\\.)*"?|//.*|/\*[\s\S]*?\*/|[\u00A0\u202F\u3000]
            """
    )]
    private static partial Regex TextOrFiller();

    [GeneratedRegex(
        """
            "(?>[^"\\\n]+|\\.)*"?(?<colon>\s*:)?|,(?<![\[{,]\s*,)(?=\s*[\]}])
            """
    )]
    private static partial Regex TextOrTrailingComma();
}
