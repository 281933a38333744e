using System.CommandLine;
using System.Globalization;
using Headway.Cli.Files;
using Headway.Cli.Sites;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Commands;

/// <summary><c>headway build</c>: bridge files and inventory rows to a bundle.</summary>
internal static class BuildCommand
{
    private static readonly Option<string> Output = new("--output", "-o")
    {
        HelpName = "X.hwt",
        Description = "The bundle to write.",
        Required = true,
    };
    private static readonly Option<string[]> Classes = new("--classes")
    {
        HelpName = "FILE",
        Description = "A platoon file whose trucks get classes of their own. May be repeated.",
    };
    private static readonly Option<bool> WithExact = new("--with-exact")
    {
        Description = "Add what a unit needs for --exact. The bundle grows several times.",
    };
    private static readonly Option<bool> AllowScreening = new("--allow-screening")
    {
        Description = "Take the bridge files of headway screen too. Their advisories say so. --inventory implies it.",
    };
    private static readonly Option<string> Key = Flags.Text("--key", "NAME.key", "Sign the bundle with this key.");
    private static readonly Option<string> Serial = Flags.Text(
        "--serial",
        "N",
        "The serial number. Default: the time in seconds since 1970, so it rises with each build."
    );
    private static readonly Option<string> ValidFrom = Flags.Text(
        "--valid-from",
        "YYYY-MM-DD",
        "The first day of validity, in UTC. Default: yesterday, for clocks that run late."
    );
    private static readonly Option<string> ValidDays = Flags.Text(
        "--valid-days",
        "N",
        "How long it is valid from then. Default: 366."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "build",
            "Calibrate bridges and pack their headway tables into a bundle for the units.",
            "headway build examples/corridor -o corridor.hwt",
            [
                .. BuildSources.Options,
                Output,
                Classes,
                SiteOption.Flag,
                WithExact,
                AllowScreening,
                Key,
                Serial,
                ValidFrom,
                ValidDays,
            ]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        string output = parsed.GetRequiredValue(Output);
        CheckOutput(output);
        using OwnerKey? key = parsed.GetValue(Key) is string keyPath ? OwnerKey.ReadPrivate(keyPath) : null;
        DateTimeOffset now = DateTimeOffset.UtcNow;
        uint serial = (uint)(
            parsed.Given(Serial)?.Number(new(0, uint.MaxValue, Whole: true)) ?? now.ToUnixTimeSeconds()
        );
        DateTimeOffset from = parsed.Given(ValidFrom) is { } day
            ? ReadDay(day)
            : new(now.UtcDateTime.Date.AddDays(-1), TimeSpan.Zero);
        DateTimeOffset until = from.AddDays(parsed.Given(ValidDays)?.Number(new(1, 3660, Whole: true)) ?? 366);

        var cache = new BuildCache(output, key);
        var inputs = new BundleInputs
        {
            Cache = cache,
            WithExact = parsed.GetValue(WithExact),
            AllowScreening = parsed.GetValue(AllowScreening) || BuildSources.HasInventory(parsed),
            Site = parsed.ReadSite(),
        };
        string[] summary = BuildSources.AddTo(inputs, parsed, terminal);
        foreach (string path in parsed.GetValue(Classes) ?? [])
        {
            inputs.AddClasses(path, UserFile.ReadBytes(path));
        }

        var progress = new BuildProgress(terminal, inputs.BridgeCount);
        byte[] bundle = inputs.Build(serial, from, until, progress.Starting);
        progress.Finish();
        bundle = key?.Sign(bundle) ?? bundle;

        // Read back as a unit would, so that a bundle which no unit could open is never written.
        var written = new Bundle(bundle);
        _ = written.HasExact ? new ExactBundle(written) : null;
        UserFile.Replace(output, bundle);
        if (cache.Save() is string problem)
        {
            terminal.Warn(problem);
        }

        Array.ForEach(summary, line => terminal.Out.WriteLine(Terminal.Printable(line)));
        terminal.Out.WriteLine(
            Terminal.Printable(
                $"{output}: serial {serial}, bridges {written.Bridges.Length}, classes {written.Classes.Length}, {bundle.Length} bytes, "
                    + $"valid until {until:yyyy-MM-dd}, {(key == null ? "unsigned" : "signed")}"
            )
        );
    }

    // A slip such as `-o bridge.toml` must not cost the user that file.
    private static void CheckOutput(string path)
    {
        UserFile.CheckWritable(path);
        if (
            !path.EndsWith(".hwt", StringComparison.OrdinalIgnoreCase)
            && File.Exists(path)
            && UserFile.ReadBytes(path) is [_, ..] content
            && !Bundle.StartsLikeOne(content)
        )
        {
            throw new BadInputException(
                $"{path}: exists and is not a bundle, so it is left alone; expected a name such as corridor.hwt"
            );
        }
    }

    private static DateTimeOffset ReadDay(Setting day) =>
        DateTimeOffset.TryParseExact(
            day.Text,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset date
        ) && date.Year is >= 2000 and <= 2090
            ? date
            : throw day.Wrong("a date such as 2027-01-31, from 2000 to 2090");
}
