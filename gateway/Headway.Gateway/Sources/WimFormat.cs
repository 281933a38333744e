using System.Text;
using Headway.Core.Sources;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>Reads CSV with a header too. Reading throws a <see cref="FormatException"/> at a header that cannot be used.</summary>
internal sealed class WimFormat : WimDetector
{
    private (WimLayout Layout, CsvSpelling Spelling)? csv;

    /// <param name="name">One of <see cref="Names"/>, or null to detect it.</param>
    public WimFormat(string? name = null)
        : base(name) { }

    public WimFormat(WimLayout layout)
        : base(layout) => Configured = layout;

    public static string[] Names { get; } =
    [.. WimLayouts.All().Select(layout => layout.Name).Distinct(), Csv, JsonLines];

    /// <summary>The layout that a configuration gave, if it gave one.</summary>
    public WimLayout? Configured { get; }

    /// <summary>The source's lines from its start, if it is a file.</summary>
    public Func<IEnumerable<string>> WholeFile { get; set; } = () => [];

    /// <summary>In a file, a row of empty cells is a spreadsheet's. From a live source it may be a truck that was missed.</summary>
    public bool IsRecording { get; set; }

    /// <summary>Why the dates cannot be read, once one could have been either of two.</summary>
    public string? Ambiguity { get; private set; }

    /// <summary>Whether a line that reads whole ends in an axle's weight that would be as likely with one digit more.</summary>
    public bool EndsInCutWeight(byte[] line)
    {
        if (Read(line) is not { Flag: null, Vehicle: { AxleCount: > 1 } truck })
        {
            return false;
        }

        // A lost digit leaves a tenth at most. Under a third of its neighbour, the weight is about as near to that as to the whole.
        int last = truck.AxleCount - 1;
        return 3L * truck.AxleGrams(last) < truck.AxleGrams(last - 1)
            && Read([.. line, (byte)'0']) is { Flag: null, Vehicle: Truck longer }
            && longer.AxleGrams(last) > truck.AxleGrams(last);
    }

    protected override WimRecord? Reread(byte[] line, WimRecord faulty)
    {
        try
        {
            return csv is not (WimLayout layout, CsvSpelling spelling) ? faulty
                : IsRecording && line.All(letter => letter == layout.Delimiter || letter is (byte)' ' or (byte)'"')
                    ? null
                : spelling.Respell(line) is byte[] plain ? WimParser.Parse(layout, plain, plain.Length)
                : faulty.TimeMs == IsoTime.None ? null
                : faulty;
        }
        catch (FormatException error)
        {
            Ambiguity ??= error.Message;
            return faulty;
        }
    }

    protected override WimLayout? ReadHeader(byte[] line)
    {
        try
        {
            WimLayout? layout = CsvHeader.Read(Encoding.ASCII.GetString(line).TrimStart('#', ' '), out bool? dayFirst);
            csv =
                layout == null
                    ? csv
                    : (layout, new CsvSpelling(layout, new TimeSpelling(dayFirst, () => DatesIn(layout))));
            return layout;
        }
        catch (FormatException) when (line[0] == '#' && Name != Csv)
        {
            return null;
        }
        catch (FormatException) when (Name == Csv)
        {
            // The rows that follow must not be read by the header before.
            Settle(Csv, null);
            csv = null;
            throw;
        }
    }

    // Another column may hold what only looks like a date, such as a station's number.
    private IEnumerable<string> DatesIn(WimLayout layout) =>
        (layout.Date ?? layout.Time) is WimField dates
            ? WholeFile()
                .Select(line => CsvHeader.Split(line, layout.Delimiter).ElementAtOrDefault(dates.Column - 1) ?? "")
            : [];
}
