using Headway.Calibration;
using Headway.Calibration.Bridges;
using Headway.Calibration.Fatigue;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Cli.Files;
using Headway.Core.Text;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Crossings;
using Headway.Hosting.Output;
using Headway.Structures;
using static Headway.Cli.Commands.Cells;

namespace Headway.Cli.Commands;

/// <summary><c>headway fatigue --log</c>: the damage that logged crossings have done to each bridge.</summary>
internal static class LoggedFatigue
{
    // Counted side by side, and added up in order, so that memory is bounded and the sum repeatable.
    private const int CrossingsPerBatch = 1000;

    public static void Write(Terminal terminal, OutputFormat format, Bridge[] bridges, string[] logs)
    {
        Bridge[] steel =
        [
            .. bridges.Where(bridge => bridge.Girder is { Material: Material.Steel, HasCapacities: true }),
        ];
        if (steel.Length == 0 || steel.DistinctBy(bridge => bridge.Id).Count() < steel.Length)
        {
            throw new BadInputException(
                steel.Length == 0 ? "fatigue is figured for steel girders only" : "expected each bridge's id once"
            );
        }

        Dictionary<string, Total> totals = steel.ToDictionary(
            bridge => bridge.Id,
            bridge => new Total(FatigueCommand.Prepare(terminal, bridge))
        );
        var (seen, others) = (new HashSet<(string, string)>(), new SortedSet<string>(StringComparer.Ordinal));
        foreach (
            LoggedCrossing[] batch in logs.SelectMany(CrossingLog.Read)
                .Where(crossing => seen.Add((crossing.Unit, crossing.Id)))
                .Chunk(CrossingsPerBatch)
        )
        {
            others.UnionWith(batch.Select(crossing => crossing.Bridge).Where(id => !totals.ContainsKey(id)));
            foreach (
                var (crossing, damage) in batch
                    .Where(c => totals.ContainsKey(c.Bridge))
                    .AsParallel()
                    .AsOrdered()
                    .Select(c => (c, totals[c.Bridge].DamageOf(c)))
            )
            {
                totals[crossing.Bridge].Add(crossing, damage);
            }
        }

        if (others.Count > 0)
        {
            terminal.Warn(
                $"the log also has crossings of bridges with no steel bridge file here: {string.Join(", ", others.Take(20))}{(others.Count > 20 ? " and more" : "")}"
            );
        }

        var rows = new RowWriter(
            terminal.Out,
            format,
            "bridge",
            "girder",
            "detail",
            "x_ft",
            "crossings",
            "trucks",
            "unread_trucks",
            "fatigue_trucks",
            "damage",
            "from",
            "to",
            "assumed",
            "unchecked"
        )
        {
            NoteColumns = 2,
        };
        foreach ((Bridge bridge, Total total) in steel.Select(bridge => (bridge, totals[bridge.Id])))
        {
            foreach ((FatigueResult design, double trucks) in total.Design.Zip(total.FatigueTrucks))
            {
                rows.Add(
                    bridge.Id,
                    FramingReader.PositionNames[(int)design.Position],
                    design.Detail,
                    Fixed(design.XFt, 2),
                    total.Crossings,
                    total.Trucks,
                    total.Unread,
                    Fixed(trucks, 3),
                    Significant(design.Damage * trucks),
                    Time(total.From),
                    Time(total.To),
                    total.Analysis.AssumesDetails && !design.IsStud,
                    FatigueCommand.Unchecked(bridge)
                );
            }
        }

        rows.Flush();
        Caveats.Close(
            terminal,
            format,
            steel.Select(bridge =>
                (
                    bridge.Id,
                    (IReadOnlyList<string>)
                        ["unread trucks, and traffic that was not advised", .. FatigueCommand.Unchecked(bridge)]
                )
            )
        );
    }

    private static string? Time(DateTimeOffset? time) =>
        time is { } known ? IsoTime.Format(known.ToUnixTimeMilliseconds()) : null;

    private sealed class Total
    {
        public Total(FatigueAnalysis analysis)
        {
            Analysis = analysis;
            Design = [.. analysis.Cross([Hl93.FatigueTruck], [])];
            FatigueTrucks = new double[Design.Length];
        }

        public FatigueAnalysis Analysis { get; }

        /// <summary>What one fatigue truck does to each detail.</summary>
        public FatigueResult[] Design { get; }

        public double[] FatigueTrucks { get; }

        public long Crossings { get; private set; }

        public long Trucks { get; private set; }

        public long Unread { get; private set; }

        public DateTimeOffset? From { get; private set; }

        public DateTimeOffset? To { get; private set; }

        public double[] DamageOf(LoggedCrossing crossing) =>
            crossing.Trucks.Count == 0
                ? []
                : Analysis.InFatigueTrucks(
                    AxleTrain.Join(
                        [.. crossing.Trucks.Select(Units.ToTrain)],
                        [.. crossing.GapsM.Select(metres => metres / Units.MetresPerFoot)]
                    )
                );

        public void Add(LoggedCrossing crossing, double[] damage)
        {
            (Crossings, Trucks, Unread) = (Crossings + 1, Trucks + crossing.Trucks.Count, Unread + crossing.Unread);
            (From, To) = (From < crossing.Time ? From : crossing.Time, To > crossing.Time ? To : crossing.Time);
            for (int i = 0; i < damage.Length; i++)
            {
                FatigueTrucks[i] += damage[i];
            }
        }
    }
}
