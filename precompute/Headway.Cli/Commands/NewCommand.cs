using System.CommandLine;
using System.Text;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Commands;

/// <summary><c>headway new</c>: a commented bridge file to start from.</summary>
internal static class NewCommand
{
    private const string DefaultId = "my-bridge";

    // Each file is these parts of Templates, in order.
    private static readonly OrderedDictionary<string, (string SpansFt, string[] Parts)> Files = new()
    {
        ["steel-plate"] = ("100", Framed("steel-deck", "loads", "steel-plate", "fatigue")),
        ["steel-rolled"] = ("55, 70, 55", Framed("steel-deck", "loads", "steel-rolled", "fatigue")),
        ["prestressed"] = ("100", Framed("prestressed-deck", "loads", "prestressed")),
        ["concrete-t"] = ("40", Framed("loads", "concrete-t")),
        ["rated"] = ("90", ["head", "spans", "rated", "location", "criteria"]),
        ["owner-rating"] = ("", ["head", "owner-rating", "location"]),
        ["screening"] = ("", ["head", "screening", "location"]),
    };

    private static readonly Argument<string?> Type = new("TYPE")
    {
        Description = $"The kind of girder: {Wording.OneOf(Types)}.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private static readonly Option<string> Output = new("--output", "-o")
    {
        HelpName = "FILE.toml",
        Description = "The file to make. It must not exist. Default: print it.",
    };

    public static string[] Types => [.. Files.Keys];

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "new",
            "Write a commented bridge file to fill in.",
            "headway new prestressed -o mill-road.toml",
            Type,
            Output
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        string given = parsed.GetValue(Type)
            ?? throw new BadInputException($"expected a type: {Wording.OneOf(Types)}. See headway new --help.");
        string type = Types[new Setting("TYPE", given).Choice(Types)];
        if (parsed.GetValue(Output) is not string path)
        {
            terminal.Out.Write(Compose(type, DefaultId));
            return;
        }

        UserFile.CheckWritable(path);
        string stem = Path.GetFileNameWithoutExtension(path);
        UserFile.Create(path, Encoding.UTF8.GetBytes(Compose(type, Ids.IsValid(stem) ? stem : DefaultId)));
        terminal.Out.WriteLine(
            Terminal.Printable(
                $"{path}: an invented {type} bridge. Put in your own values, then run: headway report {path} -o report.html"
            )
        );
    }

    private static string[] Framed(params string[] own) => ["head", "spans", "framed", .. own, "location", "criteria"];

    private static string Compose(string type, string id) =>
        string.Concat(Files[type].Parts.Select(Template))
            .Replace("{id}", id)
            .Replace("{type}", type)
            .Replace("{spans}", Files[type].SpansFt);

    private static string Template(string name)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream($"{name}.template")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
