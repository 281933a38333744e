using System.CommandLine;
using System.Text.RegularExpressions;
using Headway.Gateway.Sources;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Commands;

/// <summary>A unit's options: from the command line, or else from its <c>--config</c> file, where <c>--replay-speed</c> is <c>replay_speed</c>.</summary>
internal sealed partial class UnitSettings
{
    public static readonly Option<string> Config = Flags.Text(
        "--config",
        "unit.toml",
        "Read any of the other options from this file. The command line wins."
    );
    public static readonly Option<string> WimFormatName = Flags.Text(
        "--wim-format",
        "NAME",
        $"{Wording.OneOf(WimFormat.Names)}. Default: detected, or the configuration's [wim_layout]."
    );

    private readonly ParseResult parsed;
    private readonly TomlNode? file;
    private readonly string folder = "";

    /// <param name="unit">The command whose configuration this is, if not the one that is running.</param>
    /// <param name="moreKeys">What else the file may hold.</param>
    public UnitSettings(ParseResult parsed, Command? unit = null, params string[] moreKeys)
    {
        this.parsed = parsed;
        if (parsed.GetValue(Config) is string path)
        {
            IList<Option> options = (unit ?? parsed.CommandResult.Command).Options;
            file = TomlNode
                .Parse(path, UserFile.ReadText(path))
                .Only([
                    .. options.Where(o => o != Config).Select(KeyOf),
                    .. moreKeys,
                    .. options.Contains(WimFormatName) ? (string[])[LayoutTable.Key] : [],
                ]);
            folder = Path.GetDirectoryName(path) ?? "";
        }
    }

    public Setting? this[Option<string> option] => parsed.Given(option) ?? file?[KeyOf(option)]?.AsSetting();

    public bool Flag(Option<bool> option) =>
        parsed.GetResult(option) is { Implicit: false }
            ? parsed.GetValue(option)
            : file?[KeyOf(option)]?.Flag() ?? false;

    /// <summary>A path in the file is relative to the file.</summary>
    public string? PathOf(Option<string> option) => SourceOf(option)?.Text;

    /// <summary>A path, or the address of a device.</summary>
    public Setting? SourceOf(Option<string> option) =>
        parsed.Given(option)
        ?? (
            this[option] is not { } given ? null
            : given.Text is "-" or "" || Address().IsMatch(given.Text) ? given
            : given with { Text = Beside(given.Text) }
        );

    /// <summary>A path that the file gives.</summary>
    public string Beside(string path) => Path.Combine(folder, path);

    public WimFormat ReadWimFormat() =>
        (this[WimFormatName], file?[LayoutTable.Key]) switch
        {
            ({ } name, { } layout) when parsed.Given(WimFormatName) == null => throw layout.Fault(
                $"expected this or wim_format, found both ({name.Text})"
            ),
            ({ } name, _) => new(WimFormat.Names[name.Choice(WimFormat.Names)]),
            (_, { } layout) => new(LayoutTable.Read(layout)),
            _ => new(),
        };

    private static string KeyOf(Option option) => option.Name.TrimStart('-').Replace('-', '_');

    [GeneratedRegex("^[a-z]{2,}:", RegexOptions.IgnoreCase)]
    private static partial Regex Address();
}
