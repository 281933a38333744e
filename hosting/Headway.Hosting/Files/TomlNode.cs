using System.Text;
using System.Text.RegularExpressions;
using Headway.Hosting.Commands;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Headway.Hosting.Files;

/// <summary>A TOML value that knows its file, line and key, so that every refusal can name them. Keys may be in any letter case.</summary>
public sealed partial class TomlNode
{
    private readonly string file;
    private readonly int line;
    private readonly string path;
    private readonly OrderedDictionary<string, TomlNode>? fields;
    private readonly List<TomlNode>? items;
    private readonly ValueSyntax? scalar;

    private TomlNode(string file, SyntaxNode? at, string path, bool table = false, bool list = false)
    {
        (this.file, line, this.path) = (file, (at?.Span.Start.Line ?? 0) + 1, path);
        fields = table ? new(StringComparer.OrdinalIgnoreCase) : null;
        items = list ? [] : null;
        scalar = table || list ? null : at as ValueSyntax;
    }

    public bool IsList => items != null;

    /// <summary>A field of a table, or null if it is absent.</summary>
    public TomlNode? this[string key] => (fields ?? throw Wrong("a table")).GetValueOrDefault(key);

    public static TomlNode Parse(string file, string text)
    {
        DocumentSyntax document = SyntaxParser.Parse(WithPlainBlanks(text), file, validate: true);
        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string faulty = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line)?.Trim() ?? "";
            string key = faulty.IndexOf('=') is > 0 and < 64 and int equals ? faulty[..equals].Trim() : "";

            // In a double-byte code page, half of a character can read as a backslash.
            string hint = faulty.All(char.IsAscii) ? "" : " (if the file is in another encoding, save it as UTF-8)";
            throw BadInputException.At(
                file,
                error.Span.Start.Line + 1,
                key,
                $"expected valid TOML: {error.Message[..Math.Min(error.Message.Length, 200)]}{hint}"
            );
        }

        var root = new TomlNode(file, null, "", table: true);
        root.Fill(document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            (TomlNode parent, string name) = root.Descend(table.Name!);
            TomlNode target = parent.Child(name, table, list: table is TableArraySyntax);
            target.items?.Add(new TomlNode(file, table, $"{target.path}[{target.items.Count}]", table: true));
            (target.items?[^1] ?? target).Fill(table.Items);
        }

        return root;
    }

    /// <summary>Refuses any other key. It comes first, so that a misspelt key is not reported as a missing one.</summary>
    public TomlNode Only(params string[] keys)
    {
        foreach ((string key, TomlNode value) in fields ?? throw Wrong($"a table with {Wording.OneOf(keys)}"))
        {
            if (!keys.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                throw value.Fault(Wording.UnknownKey(key, keys));
            }
        }

        return this;
    }

    public TomlNode Require(string key, string expected) =>
        this[key] ?? throw BadInputException.At(file, line, PathOf(key), $"missing; expected {expected}");

    /// <summary>A number field, which is required unless it has a default.</summary>
    public double Number(string key, Limits limits, double? otherwise = null) =>
        this[key] == null && otherwise is double fallback ? fallback : Require(key, limits.Expected).Number(limits);

    public double Number(Limits limits) =>
        scalar switch
        {
            IntegerValueSyntax whole when limits.Admit(whole.Value) => whole.Value,
            FloatValueSyntax real when limits.Admit(real.Value) => real.Value,
            _ => throw Wrong(limits.Expected),
        };

    public string Text() => (scalar as StringValueSyntax)?.Value ?? throw Wrong("text in quotes");

    public bool Flag() => (scalar as BooleanValueSyntax)?.Value ?? throw Wrong("true or false");

    /// <summary>The index of the word.</summary>
    public int Choice(IReadOnlyList<string> words) =>
        scalar is StringValueSyntax ? AsSetting().Choice(words) : throw Wrong($"{Wording.OneOf(words)}, in quotes");

    public IReadOnlyList<TomlNode> Items(int least, int most, string of) =>
        items != null && items.Count >= least && items.Count <= most
            ? items
            : throw Wrong($"a list of {(least == most ? $"{least}" : $"{least} to {most}")} {of}");

    /// <summary>The value as it would be typed on a command line.</summary>
    public Setting AsSetting() =>
        new(
            $"{file}:{line}: {path}",
            scalar switch
            {
                StringValueSyntax => Text(),
                IntegerValueSyntax whole => whole.Value.ToString(),
                FloatValueSyntax real => real.Value.ToString(),
                _ => items == null
                    ? throw Wrong("text or a number")
                    : string.Join(',', items.Select(item => item.AsSetting().Text)),
            }
        );

    public BadInputException Fault(string problem) => BadInputException.At(file, line, path, problem);

    public BadInputException Wrong(string expected) => Fault($"expected {expected}, found {Found()}");

    public static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key as StringValueSyntax)?.Value ?? (key as BareKeySyntax)?.Key?.Text ?? "";

    /// <summary>Word processors and web pages leave no-break spaces, which TOML allows only in strings and comments.</summary>
    public static string WithPlainBlanks(string text) =>
        Ascii.IsValid(text)
            ? text
            : TextOrOddBlank().Replace(text, found => char.IsWhiteSpace(found.Value[0]) ? " " : found.Value);

    [GeneratedRegex(@"""""""[\s\S]*?""""""|'''[\s\S]*?'''|""(?:[^""\\\n]|\\.)*""|'[^'\n]*'|#.*|[\u00A0\u202F\u3000]")]
    private static partial Regex TextOrOddBlank();

    private string Found() =>
        scalar switch
        {
            null => items != null ? $"a list of {items.Count}" : "a table",
            StringValueSyntax text => $"\"{text.Value}\"",
            IntegerValueSyntax whole => whole.Value.ToString(),
            FloatValueSyntax real => real.Value.ToString(),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            _ => "a date or time",
        };

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private void Fill(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            (TomlNode parent, string name) = Descend(pair.Key!);
            if (!parent.fields!.TryAdd(name, Read(pair.Value!, parent.PathOf(name))))
            {
                throw parent.fields[name].Fault("expected once, found twice");
            }
        }
    }

    private TomlNode Read(ValueSyntax value, string valuePath)
    {
        var node = new TomlNode(file, value, valuePath, table: value is InlineTableSyntax, list: value is ArraySyntax);
        node.items?.AddRange(((ArraySyntax)value).Items.Select((item, i) => Read(item.Value!, $"{valuePath}[{i}]")));
        node.Fill((value as InlineTableSyntax)?.Items.Select(item => item.KeyValue!) ?? []);
        return node;
    }

    // The table that holds a dotted key's last part, and that part.
    private (TomlNode Parent, string Name) Descend(KeySyntax key)
    {
        (TomlNode parent, string name) = (this, NameOf(key.Key));
        foreach (DottedKeyItemSyntax part in key.DotKeys)
        {
            TomlNode child = parent.Child(name, key, list: false);
            (parent, name) = (child.items?.LastOrDefault() ?? child, NameOf(part.Key));
            _ = parent.fields ?? throw parent.Wrong("a table");
        }

        return (parent, name);
    }

    private TomlNode Child(string name, SyntaxNode at, bool list)
    {
        fields!.TryAdd(name, new TomlNode(file, at, PathOf(name), table: !list, list));
        return fields[name].scalar == null ? fields[name] : throw fields[name].Wrong("a table");
    }
}
