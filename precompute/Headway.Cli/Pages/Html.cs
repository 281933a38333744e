using System.Runtime.CompilerServices;
using System.Text;

namespace Headway.Cli.Pages;

/// <summary>
/// A piece of HTML or SVG. Tags can come only from the literal parts of <see cref="Of"/>'s argument: every value put
/// into it, and every string converted to one, is escaped. Put values in text or in quoted attributes only.
/// </summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static implicit operator Html(string? text) => Of($"{text}");

    /// <summary>For example <c>Html.Of($"&lt;b&gt;{name}&lt;/b&gt;")</c>.</summary>
    public static Html Of(Template template) => template.ToHtml();

    public static Html Join(IEnumerable<Html> parts, string separator = "") =>
        new(string.Join(((Html)separator).markup, parts));

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(markup);

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted<T>(T value, string? format = null)
        {
            switch (value)
            {
                case Html html:
                    text.Append(html.markup);
                    break;
                case IEnumerable<Html> parts:
                    text.AppendJoin("", parts);
                    break;
                default:
                    AppendEscaped(
                        (value is IFormattable number ? number.ToString(format, null) : value?.ToString()) ?? ""
                    );
                    break;
            }
        }

        public Html ToHtml() => new(text.ToString());

        private void AppendEscaped(string plain)
        {
            foreach (char letter in plain)
            {
                _ = letter switch
                {
                    '&' => text.Append("&amp;"),
                    '<' => text.Append("&lt;"),
                    '>' => text.Append("&gt;"),
                    '"' => text.Append("&quot;"),
                    '\'' => text.Append("&#39;"),

                    // XML, and so an SVG file, cannot hold these at all.
                    (< ' ' and not ('\n' or '\t')) or '\uFFFE' or '\uFFFF' => text.Append('\uFFFD'),
                    _ => text.Append(letter),
                };
            }
        }
    }
}
