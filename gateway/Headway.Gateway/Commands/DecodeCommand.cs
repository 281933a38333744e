using System.CommandLine;
using Headway.Core.Can;
using Headway.Core.Sources;
using Headway.Core.Text;
using Headway.Gateway.Sources;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway decode</c>.</summary>
internal static class DecodeCommand
{
    // A file's text columns are aligned over this many rows at a time; a live stream's rows cannot wait.
    private const int RowsPerPage = 1000;

    // What has shown no kind by then is taken for WIM records, whose reader names each bad line.
    private const int MostLinesToDetect = 2000;

    private static readonly Argument<string> Source = new("SOURCE")
    {
        Description =
            "WIM records, NMEA, gpsd reports or a CAN log: a file, -, serial:PATH?baud=N, tcp://HOST:PORT or gpsd://HOST:PORT.",
    };

    private enum Kind
    {
        Wim,
        Gps,
        Can,
    }

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "decode",
            "Print what a source holds, as a unit reads it.",
            "headway-gateway decode examples/traffic.mon",
            Source,
            Flags.Format,
            UnitSettings.WimFormatName,
            UnitSettings.Config
        );
        command.SetAction(
            async (parsed, cancel) =>
            {
                try
                {
                    await RunAsync(parsed, terminal, cancel);
                }
                catch (OperationCanceledException) when (cancel.IsCancellationRequested)
                {
                    // A device has no other end.
                }
            }
        );
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        OutputFormat output = parsed.ReadFormat();
        var settings = new UnitSettings(parsed, RoadsideCommand.Create(terminal));
        WimFormat format = settings.ReadWimFormat();
        using Feed feed = Feed.Open(
            new Setting("SOURCE", parsed.GetRequiredValue(Source)),
            "records",
            terminal,
            double.PositiveInfinity
        );
        (feed.IsOneShot, feed.MostSilence) = (true, TimeSpan.MaxValue);

        var start = new List<Line>();
        await using IAsyncEnumerator<Line> rest = feed.ReadAsync(cancel).GetAsyncEnumerator(cancel);
        Kind? kind = format.Name == null ? null : Kind.Wim;
        while (kind == null && start.Count < MostLinesToDetect && await rest.MoveNextAsync())
        {
            start.Add(rest.Current);
            kind = KindOf(rest.Current.Text);
        }

        async IAsyncEnumerable<Line> Remaining()
        {
            while (await rest.MoveNextAsync())
            {
                yield return rest.Current;
            }
        }

        IAsyncEnumerable<Line> lines = start.ToAsyncEnumerable().Concat(Remaining());
        (string[] columns, IAsyncEnumerable<object?[]?> found) = kind switch
        {
            Kind.Gps => (DecodedRows.GpsColumns, new GpsSource(feed).ReadAsync(lines, cancel).Select(DecodedRows.Of)),
            Kind.Can => (DecodedRows.CanColumns, new CanSource(feed).ReadAsync(lines, cancel).Select(DecodedRows.Of)),
            _ => (
                DecodedRows.WimColumns,
                new WimSource(feed, format).ReadAsync(lines, strict: true, cancel).Select(DecodedRows.Of)
            ),
        };
        var rows = new RowWriter(terminal.Out, output, columns);
        long printed = 0;
        await foreach (object?[] row in found.OfType<object?[]>())
        {
            rows.Add(row);
            if (++printed % RowsPerPage == 0 || !feed.IsRecording)
            {
                rows.Flush();
            }
        }

        rows.Flush();
        terminal.Note(feed.Tally.Summary());
    }

    private static Kind? KindOf(byte[] line)
    {
        try
        {
            var format = new WimFormat();
            return GpsReader.Recognises(line) ? Kind.Gps
                : format.Read(line) is { TimeMs: not IsoTime.None, Vehicle: not null } || format.Name != null ? Kind.Wim
                : CanLog.Parse(line) is { Data.Length: >= 3 } ? Kind.Can
                : null;
        }
        catch (FormatException)
        {
            return Kind.Wim;
        }
    }
}
