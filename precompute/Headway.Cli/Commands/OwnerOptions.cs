using System.CommandLine;
using Headway.Calibration.OwnerRecords;
using Headway.Cli.Files;
using Headway.Hosting.Commands;
using Headway.Precompute.Records;

namespace Headway.Cli.Commands;

/// <summary>The options by which an owner's record is credited, for <c>screen</c> and <c>build</c>.</summary>
internal static class OwnerOptions
{
    private static readonly Option<string> Level = Flags.Text(
        "--level",
        "inventory|operating|reliability",
        "The level at which recorded ratings are credited, or the reliability rule alone. Default: inventory."
    );
    private static readonly Option<bool> AssumeOpen = new("--assume-open")
    {
        Description =
            "The owner says that structures with no recorded status are open to legal loads, with no posting.",
    };
    private static readonly Option<string> Legal = Flags.Text(
        "--legal",
        "FILE.toml",
        "The state's own legal limits, vehicles and following distance."
    );

    public static Option<string> Ratings { get; } =
        Flags.Text(
            "--ratings",
            "FILE",
            "The owner's spans and rating factors by structure number, as CSV or a workbook. It overrides the inventory."
        );

    public static Symbol[] Options => [Level, AssumeOpen, Ratings, Legal];

    public static RecordOptions Read(ParseResult parsed, Terminal terminal)
    {
        LegalLoads legal = parsed.GetValue(Legal) is string legalPath
            ? LegalReader.ReadFile(legalPath)
            : LegalLoads.Federal;
        var options = new RecordOptions
        {
            Level = (RatingLevel?)parsed.Given(Level)?.Choice(RatingWords.Levels),
            AssumeOpen = parsed.GetValue(AssumeOpen),
            Legal = legal,
            Ratings = parsed.GetValue(Ratings) is string path ? RatingsSheet.Read(path, legal) : null,
        };
        foreach (string warning in options.Ratings?.Warnings ?? [])
        {
            terminal.Warn(warning);
        }

        if (options is { Level: RatingLevel.Reliability, Ratings: not null })
        {
            terminal.Warn(
                "--level reliability takes inventory rows alone, so those of --ratings are credited at the inventory level"
            );
        }

        return options;
    }
}
