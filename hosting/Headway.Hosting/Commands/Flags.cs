using System.CommandLine;
using Headway.Core.Advice;
using Headway.Hosting.Output;

namespace Headway.Hosting.Commands;

/// <summary>Defines options as text and reads them here, so that every command refuses a bad value in the same words.</summary>
public static class Flags
{
    private static readonly string[] FormatNames = ["text", "csv", "json"];

    public static Option<string> Format { get; } =
        Text("--format", "text|csv|json", "How to print results; json is one object a line. Default: text.");

    /// <summary>In place of <see cref="Format"/>, for a command whose rows have places. Read it with <see cref="ReadMapFormat"/>.</summary>
    public static Option<string> MapFormat { get; } =
        Text(
            "--format",
            "text|csv|json|geojson",
            "How to print results; json is one object a line, and geojson is for maps. Default: text."
        );

    public static Option<string> Traffic { get; } =
        Text("--traffic", "alone|side-by-side|adjacent", "What else is on the bridge. Default: adjacent.");

    public static Option<string> Text(string name, string valueName, string description, bool required = false) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            Required = required,
        };

    public static Setting? Given(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is string text ? new Setting(option.Name, text) : null;

    public static OutputFormat ReadFormat(this ParseResult parsed) => ReadFormat(parsed.Given(Format));

    public static OutputFormat ReadFormat(Setting? value, OutputFormat otherwise = OutputFormat.Text) =>
        (OutputFormat?)value?.Choice(FormatNames) ?? otherwise;

    public static OutputFormat ReadMapFormat(this ParseResult parsed) =>
        (OutputFormat?)parsed.Given(MapFormat)?.Choice([.. FormatNames, "geojson"]) ?? OutputFormat.Text;

    public static Traffic ReadTraffic(Setting? value) =>
        (Traffic?)value?.Choice(Words.TrafficCases) ?? Core.Advice.Traffic.Adjacent;
}
