using System.Runtime.CompilerServices;
using Headway.Core.Sources;
using Headway.Core.Wim;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Sources;

/// <summary>A source of WIM records, which it owns. Faulty records are counted, named and passed on with their flag.</summary>
public sealed class WimSource : IDisposable
{
    private const int LongestPauseMs = 60_000;

    private readonly Feed feed;
    private readonly WimFormat format;
    private readonly WimReader reader;

    /// <param name="replaySpeed">How many times faster than recorded; infinite to take records as they come.</param>
    public WimSource(string name, Stream stream, Terminal terminal, double replaySpeed = double.PositiveInfinity)
        : this(new Feed(new Tally(name, "records", terminal), stream) { ReplaySpeed = replaySpeed }, new WimFormat())
    { }

    internal WimSource(Feed feed, WimFormat format)
    {
        // A road can be empty for long, and a record that comes while the port is being opened is lost.
        (this.feed, this.format, feed.MostSilence) = (feed, format, TimeSpan.FromMinutes(5));
        (format.WholeFile, format.IsRecording) = (feed.LookAhead, feed.IsRecording);
        reader = new WimReader(format, feed.Tally);
    }

    public Tally Tally => feed.Tally;

    /// <inheritdoc cref="Feed.BackAtMs"/>
    public long BackAtMs => feed.BackAtMs;

    /// <summary>Whether it is a file, which can wait for the unit; a live source cannot.</summary>
    public bool IsRecording => feed.IsRecording;

    /// <inheritdoc cref="Feed.WatchedMs"/>
    internal long WatchedMs => feed.WatchedMs;

    /// <summary>Whether its records come at a pace that says nothing of the road.</summary>
    internal bool IsReplay => feed.IsRecording || double.IsFinite(feed.ReplaySpeed);

    /// <exception cref="BadInputException">A file has a header that cannot be used, or holds no record at all.</exception>
    public IAsyncEnumerable<WimRecord> ReadAsync(CancellationToken cancel) =>
        ReadAsync(feed.ReadAsync(cancel), IsRecording, cancel);

    public void Dispose() => feed.Dispose();

    /// <summary>Before reading, says that the unit was restarted, so that a device's first trucks may follow some that were missed.</summary>
    internal void Resume() => feed.IsResumed = true;

    /// <param name="strict">Whether a fault of the whole input is an error. A live unit must go on.</param>
    internal async IAsyncEnumerable<WimRecord> ReadAsync(
        IAsyncEnumerable<Line> lines,
        bool strict,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        bool any = false;
        await foreach (Line line in lines)
        {
            if (line.FollowsOutage)
            {
                reader.Interrupt();
            }

            if (Read(line, strict) is WimRecord record)
            {
                any |= record.TimeMs != Core.Text.IsoTime.None;
                await (record.IsHourOnly ? Task.CompletedTask : feed.PaceAsync(record.TimeMs, LongestPauseMs, cancel));
                yield return record;
            }
        }

        if (strict && !any && Tally.Rejected > 0)
        {
            throw new BadInputException(
                $"{Tally.Name}: expected WIM records ({format.Name ?? Wording.OneOf(WimFormat.Names)}), found none with a date and a time to the second, such as 2026-01-31 08:00:00.25"
            );
        }
    }

    private WimRecord? Read(Line line, bool strict)
    {
        try
        {
            bool wasClear = format.Ambiguity == null;
            WimRecord? record = reader.Read(
                line.Text,
                line.Number,
                mayBeTorn: line.LacksEnd && (feed.IsDevice || LooksCut(line))
            );
            if (wasClear && format.Ambiguity is string ambiguity)
            {
                Tally.Notice(
                    strict ? throw new BadInputException($"{Tally.Name}:{line.Number}: {ambiguity}") : ambiguity
                );
            }

            return record;
        }
        catch (FormatException error)
        {
            string problem = $"{Tally.Name}:{line.Number}: {error.Message}";
            Tally.Reject("bad-header", strict ? throw new BadInputException(problem) : problem);
            return null;
        }
    }

    // Many editors save a file with no last line end, so that alone is no fault.
    private bool LooksCut(Line line)
    {
        bool looksCut = format.EndsInCutWeight(line.Text);
        if (looksCut)
        {
            Tally.Notice(
                $"line {line.Number} has no line end, and its last weight is under a third of the one before, so digits may be lost. If it is whole, end the line"
            );
        }

        return looksCut;
    }
}
