using System.Text;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Gateway.Sources;

/// <summary>Reads the lines of one WIM source, in the format that was named or else in that of the first record that reads whole.</summary>
internal sealed class WimFormat
{
    private const string Csv = "csv", Json = "jsonl";

    private WimLayout[] layouts;
    private bool mayBeCsv, mayBeJson;

    /// <param name="name">One of <see cref="Names"/>, or null to detect it.</param>
    public WimFormat(string? name = null)
    {
        layouts = [.. WimLayouts.All().Where(layout => name == null || layout.Name == name)];
        (mayBeCsv, mayBeJson, Name) = (name is null or Csv, name is null or Json, name);
    }

    public WimFormat(WimLayout layout) => (layouts, Name) = ([layout], layout.Name);

    public static string[] Names { get; } = [.. WimLayouts.All().Select(layout => layout.Name).Distinct(), Csv, Json];

    /// <summary>Null until it is known.</summary>
    public string? Name { get; private set; }

    /// <summary>Whether a line that is cut within its last number could still read whole.</summary>
    public bool IsDelimited => layouts is [{ Delimiter: not WimLayout.FixedWidth }];

    /// <summary>Null for a header or a comment.</summary>
    /// <exception cref="FormatException">The line is a header that cannot be used.</exception>
    public WimRecord? Read(byte[] line)
    {
        if (mayBeJson && (Name == Json || WimJson.Starts(line)))
        {
            WimRecord vehicle = WimJson.Parse(line);
            return vehicle.Flag == null ? Settle(Json, [], vehicle) : vehicle;
        }

        // The layout under which most can be read is the likeliest, if none reads the line whole.
        (WimLayout? layout, WimRecord? record) = layouts.Select(each => (each, WimParser.Parse(each, line, line.Length)))
            .OrderBy(tried => tried.Item2 switch { { Flag: null or WimRecord.HourMarker } => 0, { Vehicle: not null } => 1, { TimeMs: not IsoTime.None } => 2, { MayBeTruck: true } => 3, _ => 4 })
            .FirstOrDefault();
        if (record is { Flag: null })
        {
            return Settle(layout.Name, [layout], record);
        }

        // A server sends its header again on each connection.
        if (mayBeCsv && record is not { TimeMs: not IsoTime.None } && line.Length < 4096 && ReadHeader(line) is WimLayout header)
        {
            return Settle(Csv, [header], null);
        }

        return line[0] == '#' && record is not { MayBeTruck: true } ? null : record ?? new WimRecord { Flag = "no-header", MayBeTruck = true };
    }

    private WimLayout? ReadHeader(byte[] line)
    {
        try
        {
            return CsvHeader.Read(Encoding.ASCII.GetString(line).TrimStart('#', ' '));
        }
        catch (FormatException) when (line[0] == '#' && Name != Csv)
        {
            return null;
        }
        catch (FormatException)
        {
            // The rows that follow must not be read by the header before.
            layouts = Name == Csv ? [] : layouts;
            throw;
        }
    }

    private WimRecord? Settle(string name, WimLayout[] only, WimRecord? record)
    {
        (Name, layouts, mayBeCsv, mayBeJson) = (name, only, name == Csv, name == Json);
        return record;
    }
}
