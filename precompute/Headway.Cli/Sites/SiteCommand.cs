using System.CommandLine;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Gateway.Sources;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Cli.Sites;

/// <summary><c>headway site</c>: what a site's own WIM records say about its traffic.</summary>
internal static class SiteCommand
{
    private const int ProgressEvery = 200_000;

    private static readonly string[] RuleNames = ["illinois", "fhwa"];

    private static readonly Argument<string[]> Inputs = new("WIM_FILE")
    {
        Description = "The records of one station, in any format that a unit reads; - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string> Output = new("--output", "-o")
    {
        HelpName = "site.toml",
        Description = "Write a site file, for the --site of table, check, rate, report and build.",
    };
    private static readonly Option<string> Report = Flags.Text("--report", "site.html", "Write a report with plots.");
    private static readonly Option<string> Classes = Flags.Text(
        "--classes",
        "classes.json",
        "Write the proposed truck classes, for build --classes."
    );
    private static readonly Option<string> Name = Flags.Text(
        "--name",
        "TEXT",
        "What to call the site. Default: the first file's name."
    );
    private static readonly Option<string> Rules = Flags.Text(
        "--rules",
        "illinois|fhwa",
        "The scrubbing rules. Default: illinois."
    );
    private static readonly Option<string> Spans = Flags.Text(
        "--spans-ft",
        "60,100",
        $"The spans to run the traffic over. Default: {string.Join(',', Illinois.SpansFt)}."
    );
    private static readonly Option<string> Direction = Flags.Text(
        "--direction",
        "N",
        "Only this direction, as the records number it. Default: each."
    );
    private static readonly Option<string> Penetration = Flags.Text(
        "--penetration",
        "PCT",
        "What-if: the percentage of five-axle semis that regroup into platoons. Default: 25."
    );
    private static readonly Option<string> Trucks = Flags.Text(
        "--trucks",
        "N",
        "What-if: the trucks in a platoon. Default: 4."
    );
    private static readonly Option<string> Gap = Flags.Text(
        "--headway-ft",
        "H",
        "What-if: their headway. Default: 30."
    );
    private static readonly Option<string> Table = Flags.Text(
        "--table",
        "NAME",
        $"Print only {Wording.OneOf(SiteResult.TableNames)}. Default: all; in CSV, effects."
    );
    private static readonly Option<string> WimFormat = Flags.Text(
        "--wim-format",
        "NAME",
        $"{Wording.OneOf(WimRecordings.FormatNames)}. Default: detected."
    );
    private static readonly Option<string> Config = Flags.Text(
        "--config",
        "unit.toml",
        "Read the records by this unit's [wim_layout] or wim_format."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "site",
            "Study a site's weigh-in-motion records: its trucks, their load effects and factors, and what platoons would change.",
            "headway site year.mon -o site.toml --report site.html",
            Inputs,
            Output,
            Report,
            Classes,
            Name,
            Rules,
            Spans,
            Direction,
            Penetration,
            Trucks,
            Gap,
            Table,
            WimFormat,
            Config,
            Flags.Format
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        OutputFormat format = parsed.ReadFormat();
        string? only =
            parsed.Given(Table) is { } table ? SiteResult.TableNames[table.Choice(SiteResult.TableNames)]
            : format == OutputFormat.Csv ? "effects"
            : null;
        string[] paths = parsed.GetRequiredValue(Inputs),
            sources =

            [
                .. paths
                    .Select(path => path == "-" ? "standard input" : Path.GetFileName(path))
                    .Distinct()
                    .Order(StringComparer.Ordinal),
            ];
        string name = parsed.GetValue(Name)
            ?? string.Concat(Path.GetFileNameWithoutExtension(sources[0]).Take(SiteFile.MostNameLength));
        if (name.Length > SiteFile.MostNameLength)
        {
            throw new BadInputException($"{Name.Name}: expected at most {SiteFile.MostNameLength} characters");
        }

        int rules = parsed.Given(Rules)?.Choice(RuleNames) ?? 0;
        var outputs = new SiteOutputs(parsed.GetValue(Output), parsed.GetValue(Report), parsed.GetValue(Classes));
        var site = new SiteResult(
            Study(parsed, terminal, paths, rules == 0 ? ScrubRules.Illinois : ScrubRules.Fhwa),
            name,
            RuleNames[rules]
        );
        foreach (string warning in site.Traffic.Doubts.Concat(site.Cautions))
        {
            terminal.Warn(warning);
        }

        outputs.Write(terminal, site, sources);

        // The steering axles are many rows, and their verdict is among the warnings.
        foreach (
            string shown in only == null
                ? SiteResult.TableNames.Where(each => format != OutputFormat.Text || each != "steering")
                : [only]
        )
        {
            site[shown].Write(terminal.Out, format);
            terminal.Out.Write(format == OutputFormat.Text ? terminal.Out.NewLine : "");
        }

        if (format == OutputFormat.Text)
        {
            terminal.Out.WriteParagraph(
                site.Standing
                    + (
                        site.Traffic.Doubts.Count == 0
                            ? ""
                            : $" It is in doubt: {string.Join("; ", site.Traffic.Doubts)}."
                    )
            );
        }
        else if (site.Traffic.Doubts.Count > 0)
        {
            terminal.Note(site.Standing);
        }
    }

    private static SiteStudy Study(
        ParseResult parsed,
        Terminal terminal,
        string[] paths,
        IReadOnlyList<ScrubRule> rules
    )
    {
        double[] spansFt = [.. (parsed.Given(Spans)?.Numbers(SiteFile.SpanFt) ?? Illinois.SpansFt).Distinct().Order()];
        if (spansFt.Length > SiteFile.MostSpans)
        {
            throw parsed.Given(Spans)!.Wrong($"at most {SiteFile.MostSpans} spans");
        }

        var usual = new WhatIf();
        var whatIf = new WhatIf(
            (parsed.Given(Penetration)?.Number(new(0, 100, "percent")) / 100) ?? usual.Share,
            (int)(parsed.Given(Trucks)?.Number(new(2, Platoon.MostTrucks, Whole: true)) ?? usual.Trucks),
            parsed.Given(Gap)?.Number(new(1, 1000, "ft")) ?? usual.GapFt
        );
        double? direction = parsed.Given(Direction)?.Number(new(0, WimRecord.Directions - 1, Whole: true));
        IEnumerable<WimRecord> records = Told(
                new WimRecordings(terminal, parsed.Given(WimFormat), parsed.GetValue(Config)).Read(paths),
                count => terminal.Note($"read {count:N0} records")
            )
            .Where(record =>
                direction == null || record.Direction == direction || record.Direction == WimRecord.Unread
            );

        var survey = new Survey(rules);
        using var spool = new TruckSpool();
        foreach (SiteTruck truck in survey.Read(records))
        {
            spool.Add(truck);
        }

        return survey.Scrubber.Kept > 0
            ? new(
                survey,
                Told(spool.Read(), count =>
                    terminal.Note($"ran {count:N0} of {spool.Count:N0} trucks over {spansFt.Length} spans")
                ),
                spansFt,
                whatIf
            )
            : throw new BadInputException(
                $"{paths[0]}{(paths.Length > 1 ? " and the rest" : "")}: expected trucks{(direction == null ? "" : $" in direction {direction}")}, {NoneKept(survey.Scrubber)}"
            );
    }

    private static string NoneKept(Scrubber scrubber)
    {
        IEnumerable<string> causes = scrubber
            .Unreadable.Select(flag => $"{flag.Value} {flag.Key}")
            .Concat(
                scrubber
                    .ByRule.Where(count => count.Records > 0)
                    .Select(count => $"{count.Records} with {count.Rule.Meaning}")
            );
        return scrubber.Records == 0
            ? "found no record"
            : $"but all {scrubber.Records} records were scrubbed ({string.Join("; ", causes)})";
    }

    private static IEnumerable<T> Told<T>(IEnumerable<T> items, Action<long> tell)
    {
        long count = 0;
        foreach (T item in items)
        {
            if (++count % ProgressEvery == 0)
            {
                tell(count);
            }

            yield return item;
        }
    }
}
