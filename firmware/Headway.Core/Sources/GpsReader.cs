using System.Collections;
using Headway.Core.Gps;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Core.Sources;

/// <summary>Turns a receiver's lines, NMEA sentences or gpsd's JSON, into fixes. Void ones are passed on too.</summary>
public sealed class GpsReader(SourceTally tally)
{
    private readonly NmeaParser nmea = new();

    /// <summary>Whether a whole sentence or report of any kind has come.</summary>
    public bool HasHeardReceiver { get; private set; }

    public static bool Recognises(byte[] line)
    {
        var parser = new NmeaParser();
        foreach (byte next in line)
        {
            parser.Take(next);
        }

        return parser.Sentences > 0 || IsReport(line);
    }

    /// <summary>Each <see cref="Fix"/> on the line.</summary>
    public ArrayList Read(byte[] line, long number)
    {
        var fixes = new ArrayList();
        if (IsReport(line))
        {
            try
            {
                HasHeardReceiver = true;
                Add(fixes, GpsdReport.Parse(line));
            }
            catch (InputException error)
            {
                tally.Reject("not-json", tally.Name + ":" + number.ToString() + ": " + error.Message);
            }

            return fixes;
        }

        long damaged = nmea.Damaged;
        for (int i = 0; i <= line.Length; i++)
        {
            Add(fixes, nmea.Take(i < line.Length ? line[i] : (byte)'\n'));
        }

        HasHeardReceiver |= nmea.Sentences > 0;
        if (nmea.Damaged > damaged)
        {
            tally.Reject(
                "bad-sentence",
                tally.Name + ":" + number.ToString() + ": a sentence is torn, or its checksum is wrong or missing"
            );
        }

        return fixes;
    }

    // A WIM record in JSON may have a class too, but no class of gpsd's.
    private static bool IsReport(byte[] line)
    {
        string text = WimJson.Starts(line) ? Utf8.Decode(line, 0, line.Length) : "";
        return Quotes(text, "class")
            && (
                Quotes(text, "TPV")
                || Quotes(text, "SKY")
                || Quotes(text, "VERSION")
                || Quotes(text, "DEVICES")
                || Quotes(text, "DEVICE")
                || Quotes(text, "WATCH")
            );
    }

    private static bool Quotes(string text, string word) => text.Length > 0 && Strings.Has(text, "\"" + word + "\"");

    private void Add(ArrayList fixes, Fix? fix)
    {
        if (fix == null)
        {
            return;
        }

        fixes.Add(fix);
        tally.Accept();
        if (!fix.IsValid)
        {
            tally.Flag("no-fix");
        }
    }
}
