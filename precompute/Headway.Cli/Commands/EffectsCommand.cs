using System.CommandLine;
using Headway.Calibration;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;
using Headway.Structures;

namespace Headway.Cli.Commands;

/// <summary><c>headway effects</c>: the static envelope of a platoon at given gaps.</summary>
internal static class EffectsCommand
{
    private const int MostSpans = 50;

    private static readonly Option<string> Spans = Flags.Text(
        "--spans-ft",
        "60,100,60",
        "Span lengths, continuous over the piers.",
        required: true
    );
    private static readonly Option<string> Stiffness = Flags.Text(
        "--ei",
        "1,1.2,1",
        "Each span's relative stiffness. Default: all equal."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "effects",
            "Print a platoon's static moment and shear envelope, both directions, at the tenth points of a beam.",
            "headway effects --spans-ft 60,100,60 --platoon examples/platoons/four-nrl.json --headway-ft 20",
            [Spans, Stiffness, .. PlatoonChoice.One.Options, PlatoonOptions.Headways, Flags.Format]
        );
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        var rows = new RowWriter(
            terminal.Out,
            parsed.ReadFormat(),
            "span",
            "fraction",
            "x_ft",
            "moment_max_kipft",
            "moment_min_kipft",
            "shear_max_kip",
            "shear_min_kip"
        );
        Beam beam = ReadBeam(parsed);
        AxleTrain train = ReadTrain(parsed);
        for (int span = 0; span < beam.SpansFt.Count; span++)
        {
            for (int tenth = 0; tenth <= 10; tenth++)
            {
                var section = new Section(span, tenth / 10.0);
                ((double Min, double Max) moment, (double Min, double Max) shear) = (
                    train.Extremes(beam.MomentLine(section)),
                    train.Extremes(beam.ShearLine(section))
                );
                double[] values = [beam.PositionFt(section), moment.Max, moment.Min, shear.Max, shear.Min];
                rows.Add([
                    span + 1,
                    RowWriter.Fixed(section.Fraction, 1),
                    .. values.Select(value => (object)RowWriter.Fixed(value, 3)),
                ]);
            }
        }

        rows.Flush();
    }

    private static Beam ReadBeam(ParseResult parsed)
    {
        Setting spans = parsed.Given(Spans)!;
        double[] spansFt = spans.Numbers(new(1, 5000, "ft"));
        double[]? stiffness = parsed.Given(Stiffness)?.Numbers(new(1e-6, 1e15));
        return spansFt.Length > MostSpans ? throw spans.Wrong($"at most {MostSpans} spans")
            : stiffness != null && stiffness.Length != spansFt.Length
                ? throw parsed.Given(Stiffness)!.Wrong($"{spansFt.Length} values, one a span")
            : Beam.FromSpans(spansFt, stiffness);
    }

    private static AxleTrain ReadTrain(ParseResult parsed)
    {
        AxleTrain[] trucks = [.. PlatoonChoice.One.ReadOne(parsed).Trucks.Select(Units.ToTrain)];
        return AxleTrain.Join(trucks, PlatoonOptions.ReadGaps(parsed, trucks.Length));
    }
}
