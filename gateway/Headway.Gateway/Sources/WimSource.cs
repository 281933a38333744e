using System.Diagnostics;
using System.Runtime.CompilerServices;
using Headway.Core.Text;
using Headway.Core.Wim;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Sources;

/// <summary>A stream of MON records, which it owns. Faulty records are counted, named and passed on with their flag.</summary>
/// <param name="replaySpeed">How many times faster than recorded; infinite to take records as they come.</param>
public sealed class WimSource(string name, Stream stream, Terminal terminal, double replaySpeed = double.PositiveInfinity) : IDisposable
{
    // A replay skips the rest of any longer silence, such as the nights between recordings.
    private const int LongestPauseMs = 60_000;

    private static readonly Dictionary<string, string> Explanations = new()
    {
        ["not-a-record"] = "not a MON record",
        ["cut-short"] = "the line ends before its last axle",
        ["bad-time"] = "columns 10 to 26 hold no valid date and time",
        ["bad-speed"] = "expected a speed of 1 to 250 km/h in columns 37 to 39",
        ["bad-lane"] = "expected a lane of 1 to 9 in column 45, and a direction of 0 or 1 in column 46",
        ["bad-axle-count"] = "expected 1 to 20 axles in columns 27 and 28",
        ["bad-weight"] = "a weight is not a whole number of kilograms",
        ["bad-spacing"] = "expected axle spacings of 100 to 40000 mm",
        ["extra-axles"] = "there is more on the line than its axle count allows",
        ["gross-mismatch"] = "the axles do not add up to the gross weight within 2%",
        ["light-axle"] = "an axle is under 100 kg",
    };

    public Tally Tally { get; } = new(name, "records", terminal);

    /// <summary>Whether it is a file, which can wait for the unit; a live source cannot.</summary>
    public bool IsRecording => stream is FileStream;

    /// <param name="replaySpeed">Null for the default: as recorded for a file, and as they come for standard input.</param>
    public static WimSource Open(string source, Terminal terminal, double? replaySpeed) =>
        source == "-" ? new("standard input", terminal.OpenInput(), terminal, replaySpeed ?? double.PositiveInfinity)
        : source.Split(':') is ["serial" or "tcp" or "gpsd", _, ..] ? throw new BadInputException($"{source}: expected a file, or - to pipe a device or socket into standard input")
        : new(source, UserFile.Open(source), terminal, replaySpeed ?? 1);

    public async IAsyncEnumerable<WimRecord> ReadAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        (long previousMs, double dueMs) = (IsoTime.None, 0);
        await foreach ((long number, byte[] line) in LineReader.ReadAsync(stream, cancel))
        {
            WimRecord record = MonParser.Parse(line, line.Length);
            if (record.TimeMs != IsoTime.None)
            {
                dueMs += previousMs == IsoTime.None ? 0 : Math.Clamp(record.TimeMs - previousMs, 0, LongestPauseMs) / replaySpeed;
                previousMs = record.TimeMs;
                await Task.Delay(TimeSpan.FromMilliseconds(Math.Max(0, dueMs - clock.ElapsedMilliseconds)), cancel);
            }

            if (record.Flag == null)
            {
                Tally.Accept();
            }
            else
            {
                Tally.Reject(record.Flag, $"{Tally.Name}:{number}: {Explanations[record.Flag]}");
            }

            yield return record;
        }

        Tally.State = "ended";
    }

    public void Dispose() => stream.Dispose();
}
