using System.Text.RegularExpressions;
using Headway.Cli.Pages;

namespace Headway.Cli.Report;

/// <summary>Sets the engine's plain formulas as print has them, with subscripts and powers.</summary>
internal static partial class Notation
{
    public static Html Set(string text)
    {
        var parts = new List<Html>();
        int done = 0;
        foreach (Match match in Scripts().Matches(text))
        {
            parts.Add(text[done..match.Index]);
            parts.Add(
                match.Groups["sub"].Success
                    ? Html.Of($"<sub>{match.Groups["sub"].Value}</sub>")
                    : Html.Of($"<sup>{match.Groups["sup"].Value}</sup>")
            );
            done = match.Index + match.Length;
        }

        return Html.Join([.. parts, text[done..]]);
    }

    [GeneratedRegex(@"_(?<sub>[\p{L}\d]+(,[\p{L}\d]+)*)|\^(?<sup>−?\d+(\.\d+)?)|\^\((?<sup>[^()]+)\)")]
    private static partial Regex Scripts();
}
