using System.Runtime.CompilerServices;
using Headway.Core.Gps;
using Headway.Core.Text;
using Headway.Core.Wim;

namespace Headway.Gateway.Sources;

/// <summary>A receiver's reports, from NMEA sentences or gpsd's JSON. Void ones are passed on too.</summary>
internal sealed class GpsSource(Feed feed)
{
    // A receiver's time can jump by years.
    private const int LongestPauseMs = 10_000;

    private readonly NmeaParser nmea = new();

    public Tally Tally => feed.Tally;

    public bool IsRecording => feed.IsRecording;

    /// <summary>Whether a whole sentence or report of any kind has come.</summary>
    public bool HasHeardReceiver { get; private set; }

    public static bool Recognises(byte[] line)
    {
        var parser = new NmeaParser();
        Array.ForEach(line, next => parser.Take(next));
        return parser.Sentences > 0 || IsReport(line);
    }

    public async IAsyncEnumerable<Fix> ReadAsync(IAsyncEnumerable<Line>? lines, [EnumeratorCancellation] CancellationToken cancel)
    {
        await foreach (Line line in lines ?? feed.ReadAsync(cancel))
        {
            foreach (Fix fix in Read(line))
            {
                Tally.Accept();
                if (!fix.IsValid)
                {
                    Tally.Flag("no-fix");
                }

                await feed.PaceAsync(fix.TimeMs, LongestPauseMs, cancel);
                yield return fix;
            }
        }
    }

    // A WIM record in JSON may have a class too, but no class of gpsd's.
    private static bool IsReport(byte[] line) => WimJson.Starts(line) && line.AsSpan().IndexOf("\"class\""u8) >= 0
        && Array.Exists(["TPV", "SKY", "VERSION", "DEVICES", "DEVICE", "WATCH"], kind => line.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes($"\"{kind}\"")) >= 0);

    private List<Fix> Read(Line line)
    {
        if (IsReport(line.Text))
        {
            try
            {
                HasHeardReceiver = true;
                return GpsdReport.Parse(line.Text) is Fix fix ? [fix] : [];
            }
            catch (InputException error)
            {
                Tally.Reject("not-json", $"{Tally.Name}:{line.Number}: {error.Message}");
                return [];
            }
        }

        long damaged = nmea.Damaged;
        List<Fix> fixes = [.. line.Text.Append((byte)'\n').Select(nmea.Take).OfType<Fix>()];
        HasHeardReceiver |= nmea.Sentences > 0;
        if (nmea.Damaged > damaged)
        {
            Tally.Reject("bad-sentence", $"{Tally.Name}:{line.Number}: a sentence is torn, or its checksum is wrong or missing");
        }

        return fixes;
    }
}
