using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Sites;

/// <summary>The files that <c>headway site</c> writes. They are checked before the long work starts.</summary>
internal sealed class SiteOutputs
{
    private readonly string? sitePath,
        reportPath,
        classesPath;

    public SiteOutputs(string? sitePath, string? reportPath, string? classesPath)
    {
        (this.sitePath, this.reportPath, this.classesPath) = (sitePath, reportPath, classesPath);
        Check(sitePath, SiteFile.FormatKey, "a site file", "site.toml");
        Check(reportPath, SiteReport.Mark, "a site's report", "site.html");
        Check(classesPath, ClassesFile.Mark, "a site's proposed classes", "classes.json");
        if (
            new[] { sitePath, reportPath, classesPath }
                .OfType<string>()
                .GroupBy(Path.GetFullPath)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new BadInputException(
                $"{twice.First()}: expected a file of its own for each of -o, --report and --classes"
            );
        }
    }

    /// <param name="sources">The names of the WIM files.</param>
    public void Write(Terminal terminal, SiteResult site, IReadOnlyList<string> sources)
    {
        if (sitePath != null)
        {
            string period = $"{CountTables.Date(Days(site).Min())} to {CountTables.Date(Days(site).Max())}";
            UserFile.Replace(
                sitePath,
                SiteFile.Write(
                    site.Traffic,
                    $"{site.Study.Survey.Scrubber.Kept} trucks, {period}, {site.Rules} rules, headway {Product.Version}"
                )
            );
            terminal.Note($"wrote {sitePath}, for --site");
        }

        if (reportPath != null)
        {
            UserFile.Replace(reportPath, SiteReport.Of(site, sources).ToBytes());
            terminal.Note($"wrote {reportPath}");
        }

        if (classesPath != null && site.Proposals.Count == 0)
        {
            terminal.Warn($"{classesPath} is not written, since no axle layout is common among the loaded trucks");
        }
        else if (classesPath != null)
        {
            UserFile.Replace(classesPath, ClassesFile.Write(site.Proposals));
            terminal.Note($"wrote {classesPath}, for build --classes");
        }
    }

    private static IEnumerable<int> Days(SiteResult site) =>
        site.Study.Directions.SelectMany(study => study.Census.Calendar.Days);

    // A slip such as `-o *.mon` must not cost the user a recording.
    private static void Check(string? path, string mark, string kind, string example)
    {
        if (path == null)
        {
            return;
        }

        UserFile.CheckWritable(path);
        if (File.Exists(path))
        {
            using FileStream file = UserFile.Open(path);
            var start = new byte[4096];
            int length = file.CanSeek ? file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) : 0;
            if (
                !file.CanSeek
                || (length > 0 && !UserFile.Decode(start[..length]).Contains(mark, StringComparison.Ordinal))
            )
            {
                throw new BadInputException(
                    $"{path}: exists and is not {kind}, so it is left alone; expected a name such as {example}"
                );
            }
        }
    }
}
