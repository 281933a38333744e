using System.Collections;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Core.Sources;

/// <summary>Reads the lines of one WIM source, in the format that was named or else in that of the first record that reads whole.</summary>
public class WimDetector
{
    public const string Csv = "csv",
        JsonLines = "jsonl";

    private const int MostHeaderLength = 4096;

    private readonly ArrayList layouts = new();

    /// <param name="name">A layout's name, <see cref="Csv"/> or <see cref="JsonLines"/>; null to detect it.</param>
    public WimDetector(string? name = null)
    {
        Name = name;
        foreach (WimLayout layout in WimLayouts.All())
        {
            if (name == null || layout.Name == name)
            {
                layouts.Add(layout);
            }
        }
    }

    public WimDetector(WimLayout layout) => Settle(layout.Name, layout);

    /// <summary>Null until it is known.</summary>
    public string? Name { get; private set; }

    /// <summary>Whether a line that is cut within its last number could still read whole.</summary>
    public bool IsDelimited => layouts.Count == 1 && ((WimLayout)layouts[0]!).Delimiter != WimLayout.FixedWidth;

    /// <summary>Null for a header or a comment.</summary>
    public WimRecord? Read(byte[] line)
    {
        if (Name == JsonLines || (Name == null && WimJson.Starts(line)))
        {
            WimRecord vehicle = WimJson.Parse(line);
            if (vehicle.Flag == null)
            {
                Settle(JsonLines, null);
            }

            return vehicle;
        }

        // The layout under which most can be read is the likeliest, if none reads the line whole.
        WimRecord? record = null;
        for (int i = 0; i < layouts.Count && (record == null || Shortfall(record) > 0); i++)
        {
            var layout = (WimLayout)layouts[i]!;
            WimRecord tried = WimParser.Parse(layout, line, line.Length);
            record = record == null || Shortfall(tried) < Shortfall(record) ? tried : record;
            if (tried.Flag == null)
            {
                Settle(layout.Name, layout);
            }
        }

        // A server sends its header again on each connection.
        bool unplaced = record == null || (record.Flag != null && record.TimeMs == IsoTime.None);
        if (
            (Name == null || Name == Csv)
            && unplaced
            && line.Length < MostHeaderLength
            && ReadHeader(line) is WimLayout header
        )
        {
            Settle(Csv, header);
            return null;
        }

        bool isComment = line[0] == '#' && (record == null || (record.Flag != null && !record.MayBeTruck));
        return isComment ? null
            : record == null ? new WimRecord { Flag = "no-header", MayBeTruck = true }
            : record.Flag == null ? record
            : Reread(line, record);
    }

    /// <summary>Gives a faulty line a second reading; null if it stands for no vehicle after all.</summary>
    protected virtual WimRecord? Reread(byte[] line, WimRecord faulty) => faulty;

    /// <summary>The layout that a CSV header describes; null if the line is none. A microcontroller reads no headers.</summary>
    protected virtual WimLayout? ReadHeader(byte[] line) => null;

    /// <summary>From now on only this format is tried; with no layout, no row reads until a header has come.</summary>
    protected void Settle(string name, WimLayout? only)
    {
        Name = name;
        layouts.Clear();
        if (only != null)
        {
            layouts.Add(only);
        }
    }

    private static int Shortfall(WimRecord record) =>
        record.Flag == null || record.Flag == WimRecord.HourMarker ? 0
        : record.Vehicle != null ? 1
        : record.TimeMs != IsoTime.None ? 2
        : record.MayBeTruck ? 3
        : 4;
}
