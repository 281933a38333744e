using Headway.Core.Text;
using Headway.Core.Wim;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>Reads WIM files as a unit does, as one stream. They may follow one another or overlap, as a file for each lane does, and be named in any order.</summary>
public sealed class WimRecordings
{
    // A file starts at the earliest of its first records, so that one wrong date cannot put it last.
    private const int FirstRecords = 20;

    private readonly Terminal terminal;
    private readonly Func<WimFormat> newFormat;

    /// <param name="formatName">One of <see cref="FormatNames"/>; null to detect each file's.</param>
    /// <param name="configPath">A unit's configuration with a <c>[wim_layout]</c>, in place of a name.</param>
    public WimRecordings(Terminal terminal, Setting? formatName, string? configPath)
    {
        this.terminal = terminal;
        TomlNode? config =
            configPath == null || formatName != null ? null : TomlNode.Parse(configPath, UserFile.ReadText(configPath));
        WimLayout? layout = config?[LayoutTable.Key] is { } table ? LayoutTable.Read(table) : null;
        formatName ??= config?["wim_format"]?.AsSetting();
        string? name = formatName == null ? null : WimFormat.Names[formatName.Choice(WimFormat.Names)];
        newFormat = () => layout == null ? new(name) : new(layout);
    }

    public static IReadOnlyList<string> FormatNames => WimFormat.Names;

    /// <summary>Each file's records in their own order, merged by time. A file is open only while it is due.</summary>
    /// <param name="paths">Files, or - for standard input.</param>
    /// <exception cref="BadInputException">A file is missing, has a header that cannot be used, or has lines but no record.</exception>
    public IEnumerable<WimRecord> Read(IEnumerable<string> paths)
    {
        var due = new PriorityQueue<IEnumerator<WimRecord>, (long TimeMs, int File)>();
        var opened = new HashSet<IEnumerator<WimRecord>>();
        foreach (
            (int index, string path) in paths
                .Order(StringComparer.Ordinal)
                .DistinctBy(path => path is "" or "-" ? path : Path.GetFullPath(path))
                .Index()
        )
        {
            due.Enqueue(Records(path, terminal).GetEnumerator(), (StartMs(path), index));
        }

        try
        {
            while (due.TryDequeue(out IEnumerator<WimRecord>? file, out var place))
            {
                if (!opened.Add(file))
                {
                    yield return file.Current;
                }

                if (file.MoveNext())
                {
                    due.Enqueue(
                        file,
                        (file.Current.TimeMs == IsoTime.None ? place.TimeMs : file.Current.TimeMs, place.File)
                    );
                }
            }
        }
        finally
        {
            foreach (IEnumerator<WimRecord> file in opened)
            {
                file.Dispose();
            }
        }
    }

    // A pipe has no length, and can be read only once.
    private long StartMs(string path) =>
        path == "-" || (File.Exists(path) && LengthOf(path) == 0)
            ? long.MinValue
            : Records(path, terminal with { Error = TextWriter.Null })
                .Select(record => record.TimeMs)
                .Where(ms => ms != IsoTime.None)
                .Take(FirstRecords)
                .DefaultIfEmpty(long.MinValue)
                .Min();

    private static long LengthOf(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? file.Length
            : 0;

    private IEnumerable<WimRecord> Records(string path, Terminal notes)
    {
        using var feed = new Feed(
            new Tally(path == "-" ? "standard input" : path, "records", notes),
            path == "-" ? terminal.OpenInput() : UserFile.Open(path)
        );
        foreach (
            WimRecord record in new WimSource(feed, newFormat())
                .ReadAsync(feed.ReadAsync(default), strict: true, default)
                .ToBlockingEnumerable()
        )
        {
            yield return record;
        }
    }
}
