using System.CommandLine;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Gateway.Sources;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway decode</c>.</summary>
internal static class DecodeCommand
{
    // A file's text columns are aligned over this many rows at a time; a live stream's rows cannot wait.
    private const int RowsPerPage = 1000;

    private static readonly Argument<string> Source = new("SOURCE") { Description = "MON records: a file, or - for standard input." };

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define("decode", "Print the records that a source holds, as a unit reads them.", "headway-gateway decode examples/traffic.mon", Source, Flags.Format);
        command.SetAction((parsed, cancel) => RunAsync(parsed, terminal, cancel));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var rows = new RowWriter(terminal.Out, parsed.ReadFormat(), "time", "lane", "speed_mps", "axle_kg", "spacing_m", "flags", "direction");
        using var source = WimSource.Open(parsed.GetRequiredValue(Source), terminal, double.PositiveInfinity);
        long printed = 0;
        await foreach (WimRecord record in source.ReadAsync(cancel))
        {
            if (record.TimeMs != IsoTime.None)
            {
                rows.Add(Row(record));
                if (++printed % RowsPerPage == 0 || !source.IsRecording)
                {
                    rows.Flush();
                }
            }
        }

        if (printed == 0 && source.Tally.Read > 0)
        {
            throw new BadInputException($"{source.Tally.Name}: expected MON records, found none");
        }

        rows.Flush();
        terminal.Note(source.Tally.Summary());
    }

    private static object?[] Row(WimRecord record)
    {
        static int? Known(int value) => value == WimRecord.Unread ? null : value;
        Truck? vehicle = record.Vehicle;
        return
        [
            IsoTime.Format(record.TimeMs),
            Known(record.Lane),
            Known(record.SpeedMmps) * 0.001m,
            vehicle == null ? null : Enumerable.Range(0, vehicle.AxleCount).Select(axle => vehicle.AxleGrams(axle) / 1000).ToArray(),
            vehicle == null ? null : Enumerable.Range(0, vehicle.AxleCount - 1).Select(axle => vehicle.SpacingMicrometres(axle) / 1e6m).ToArray(),
            record.Flag == null ? Array.Empty<string>() : [record.Flag],
            Known(record.Direction),
        ];
    }
}
