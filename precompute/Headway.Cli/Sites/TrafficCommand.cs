using System.CommandLine;
using System.Text;
using Headway.Calibration;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using Headway.Hosting.Commands;

namespace Headway.Cli.Sites;

/// <summary><c>headway traffic</c>: invented WIM records, to try <c>site</c> or a unit without a scale.</summary>
internal static class TrafficCommand
{
    private const int LinesPerWrite = 1000;

    private static readonly DateTimeOffset Start = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Option<string> Days = Flags.Text(
        "--days",
        "N",
        "How long a record, from the start of 2025. Default: 365."
    );
    private static readonly Option<string> Adtt = Flags.Text(
        "--adtt",
        "N",
        "About how many trucks a day. Default: 2000."
    );
    private static readonly Option<string> Lanes = Flags.Text(
        "--lanes",
        "1|2",
        "How many lanes are recorded. Default: 2."
    );
    private static readonly Option<string> Seed = Flags.Text(
        "--seed",
        "S",
        "The same seed gives the same trucks. Default: 1."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "traffic",
            "Print invented truck traffic as WIM records in the MON format. It describes no real road.",
            "headway traffic --days 365 > year.mon",
            Days,
            Adtt,
            Lanes,
            Seed
        );
        command.SetAction(parsed =>
        {
            var traffic = new InventedTraffic(
                (int)(parsed.Given(Adtt)?.Number(new(1, 30_000, Whole: true)) ?? 2000),
                (int)(parsed.Given(Lanes)?.Number(new(1, 2, Whole: true)) ?? 2),
                (int)(parsed.Given(Seed)?.Number(new(0, int.MaxValue, Whole: true)) ?? 1)
            );
            Write(
                terminal.Out,
                traffic.From(Start.ToUnixTimeMilliseconds(), parsed.Given(Days)?.Number(new(0.001, 20_000)) ?? 365)
            );
        });
        return command;
    }

    /// <summary>Prints trucks in the MON format.</summary>
    public static void Write(TextWriter output, IEnumerable<SiteTruck> trucks)
    {
        var text = new StringBuilder();
        long id = 0;
        foreach (SiteTruck[] some in trucks.Chunk(LinesPerWrite))
        {
            foreach (SiteTruck truck in some)
            {
                Append(text, ++id, truck);
            }

            output.Write(text.ToString());
            text.Clear();
        }
    }

    private static void Append(StringBuilder text, long id, SiteTruck truck)
    {
        static int Mm(double feet) => (int)Math.Round(1000 * feet * Units.MetresPerFoot);
        var time = DateTimeOffset.FromUnixTimeMilliseconds(truck.TimeMs);
        int[] kg = Array.ConvertAll(truck.AxleKip, kip => (int)Math.Round(kip * Units.KgPerKip));
        text.Append(
            $"{id, 9}{time.Day, 2}{time.Month, 2}{time.Year, 4}{time.Hour, 2}{time.Minute, 2}{truck.TimeMs % 60_000, 5}{truck.Axles, 2}{0, 2}{kg.Sum(), 6}"
        );
        text.Append(
            $"{(int)Math.Round(3.6 * truck.SpeedFps * Units.MetresPerFoot), 3}{Mm(truck.LengthFt), 5}{truck.Lane}{truck.Direction}1800"
        );
        for (int axle = 0; axle < kg.Length; axle++)
        {
            text.Append($"{kg[axle], 5}{(axle < truck.SpacingFt.Length ? Mm(truck.SpacingFt[axle]) : 0), 5}");
        }

        text.Append('\n');
    }
}
