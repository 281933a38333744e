using System.CommandLine;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Commands;

/// <summary>A unit's options: from the command line, or else from its <c>--config</c> file, where <c>--replay-speed</c> is <c>replay_speed</c>.</summary>
internal sealed class UnitSettings
{
    public static readonly Option<string> Config = Flags.Text("--config", "unit.toml", "Read any of the other options from this file. The command line wins.");

    private readonly ParseResult parsed;
    private readonly TomlNode? file;
    private readonly string folder = "";

    public UnitSettings(ParseResult parsed)
    {
        this.parsed = parsed;
        if (parsed.GetValue(Config) is string path)
        {
            file = TomlNode.Parse(path, UserFile.ReadText(path)).Only([.. parsed.CommandResult.Command.Options.Where(o => o != Config).Select(KeyOf)]);
            folder = Path.GetDirectoryName(path) ?? "";
        }
    }

    public Setting? this[Option<string> option] => parsed.Given(option) ?? file?[KeyOf(option)]?.AsSetting();

    public bool Flag(Option<bool> option) => parsed.GetResult(option) is { Implicit: false } ? parsed.GetValue(option) : file?[KeyOf(option)]?.Flag() ?? false;

    /// <summary>A path in the file is relative to the file.</summary>
    public string? PathOf(Option<string> option) =>
        parsed.GetValue(option) ?? (this[option]?.Text is not string text ? null : text == "-" || text.Contains(':') ? text : Path.Combine(folder, text));

    private static string KeyOf(Option option) => option.Name.TrimStart('-').Replace('-', '_');
}
