using System.Runtime.CompilerServices;
using Headway.Core.Wim;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Sources;

/// <summary>A source of WIM records, which it owns. Faulty records are counted, named and passed on with their flag.</summary>
public sealed class WimSource : IDisposable
{
    private const int LongestPauseMs = 60_000;

    private static readonly Dictionary<string, string> Explanations = new()
    {
        [WimRecord.NotARecord] = "not a WIM record",
        ["no-header"] = "expected a CSV header first",
        ["not-json"] = "not valid JSON",
        ["cut-short"] = "the line is cut short",
        ["bad-time"] = "expected a valid date and time; as text, 2026-01-31T08:00:00.25Z",
        ["bad-speed"] = "expected a speed of up to 250 km/h, and over 0",
        ["bad-lane"] = "the lane or the direction is not one that the format allows",
        ["bad-axle-count"] = "expected 1 to 20 axles",
        ["bad-axles"] = "expected axle_kg and spacing_m, or axle_kip and spacing_ft, as in a platoon file",
        ["bad-weight"] = "expected weights of 0 to 100000 kg, with no thousands marks",
        ["bad-spacing"] = "expected axle spacings of 0.1 to 40 m",
        ["extra-axles"] = "there is more on the line than its axle count allows",
        ["gross-mismatch"] = "the axles do not add up to the gross weight within 2%",
        ["light-axle"] = "an axle is under 100 kg",
    };

    private readonly Feed feed;
    private readonly WimFormat format;
    private readonly WimScreen screen = new();
    private bool noticed, outage;

    /// <param name="replaySpeed">How many times faster than recorded; infinite to take records as they come.</param>
    public WimSource(string name, Stream stream, Terminal terminal, double replaySpeed = double.PositiveInfinity)
        : this(new Feed(new Tally(name, "records", terminal), stream) { ReplaySpeed = replaySpeed }, new WimFormat())
    {
    }

    internal WimSource(Feed feed, WimFormat format)
    {
        // A road can be empty for long, and a record that comes while the port is being opened is lost.
        (this.feed, this.format, feed.MostSilence) = (feed, format, TimeSpan.FromMinutes(5));
    }

    public Tally Tally => feed.Tally;

    /// <inheritdoc cref="Feed.BackAtMs"/>
    public long BackAtMs => feed.BackAtMs;

    /// <summary>Whether it is a file, which can wait for the unit; a live source cannot.</summary>
    public bool IsRecording => feed.IsRecording;

    /// <exception cref="BadInputException">A file has a header that cannot be used, or holds no record at all.</exception>
    public IAsyncEnumerable<WimRecord> ReadAsync(CancellationToken cancel) => ReadAsync(feed.ReadAsync(cancel), IsRecording, cancel);

    public void Dispose() => feed.Dispose();

    /// <param name="strict">Whether a fault of the whole input is an error. A live unit must go on.</param>
    internal async IAsyncEnumerable<WimRecord> ReadAsync(IAsyncEnumerable<Line> lines, bool strict, [EnumeratorCancellation] CancellationToken cancel)
    {
        bool any = false;
        await foreach (Line line in lines)
        {
            outage |= line.FollowsOutage;
            if (Read(line, strict) is WimRecord record)
            {
                any |= record.TimeMs != Core.Text.IsoTime.None;
                (record.FollowsOutage, outage) = (outage, false);
                await (record.IsHourOnly ? Task.CompletedTask : feed.PaceAsync(record.TimeMs, LongestPauseMs, cancel));
                yield return record;
            }
        }

        if (strict && !any && Tally.Rejected > 0)
        {
            throw new BadInputException($"{Tally.Name}: expected WIM records ({format.Name ?? Wording.OneOf(WimFormat.Names)}), found none with a time that could be read");
        }
    }

    private WimRecord? Read(Line line, bool strict)
    {
        WimRecord? record;
        try
        {
            record = format.Read(line.Text);
        }
        catch (FormatException error)
        {
            string problem = $"{Tally.Name}:{line.Number}: {error.Message}";
            Tally.Reject("bad-header", strict ? throw new BadInputException(problem) : problem);
            return null;
        }

        if (record is null or { Flag: WimRecord.HourMarker })
        {
            return null;
        }

        if (line.MayBeTorn && format.IsDelimited && record.Flag != WimRecord.NotARecord)
        {
            (record.Flag, record.Vehicle, record.MayBeTruck) = ("cut-short", null, true);
        }

        screen.Check(record);
        Array.ForEach(record.Doubts, Tally.Flag);
        if (record.Flag == null)
        {
            Tally.Accept();
        }
        else
        {
            Tally.Reject(record.Flag, $"{Tally.Name}:{line.Number}: {Explanations[record.Flag]}");
        }

        if (record is { IsHourOnly: true, Flag: null } && !noticed)
        {
            noticed = true;
            Tally.Notice("these times stop at the hour, so they cannot show which trucks ran together. Each truck is judged alone, one by one");
        }

        return record;
    }
}
