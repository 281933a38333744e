using System.Runtime.CompilerServices;
using Headway.Core.Gps;
using Headway.Core.Sources;

namespace Headway.Gateway.Sources;

/// <summary>A receiver's reports, at the pace of their times.</summary>
internal sealed class GpsSource(Feed feed)
{
    // A receiver's time can jump by years.
    private const int LongestPauseMs = 10_000;

    private readonly GpsReader reader = new(feed.Tally);

    public Tally Tally => feed.Tally;

    public bool IsRecording => feed.IsRecording;

    /// <inheritdoc cref="GpsReader.HasHeardReceiver"/>
    public bool HasHeardReceiver => reader.HasHeardReceiver;

    public async IAsyncEnumerable<Fix> ReadAsync(
        IAsyncEnumerable<Line>? lines,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        await foreach (Line line in lines ?? feed.ReadAsync(cancel))
        {
            foreach (Fix fix in reader.Read(line.Text, line.Number))
            {
                await feed.PaceAsync(fix.TimeMs, LongestPauseMs, cancel);
                yield return fix;
            }
        }
    }
}
