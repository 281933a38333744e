using System.Numerics;
using Headway.Benchmarks.Support;
using Headway.Calibration.Loads;
using Headway.Structures;

namespace Headway.Benchmarks;

internal static class EnvelopeBench
{
    private const double StepFt = 0.1;

    private static readonly AxleTrain Train = AxleTrain.Join(
        [.. Enumerable.Repeat(Vehicles.ByName["nrl"], 4)],
        [20, 20, 20]
    );

    public static Task RunAsync(Bench _)
    {
        (double Min, double Max)[] exact = Envelope(Train.Extremes),
            stepped = Envelope(Stepped);
        Bench.Require(
            exact
                .Zip(stepped)
                .All(pair =>
                    Math.Abs(pair.First.Max - pair.Second.Max) < 1 && Math.Abs(pair.First.Min - pair.Second.Min) < 1
                ),
            "the two envelopes to agree"
        );
        double ours = Bench.Seconds(() => Envelope(Train.Extremes));
        Bench.Row(
            "Envelope of four NRL trucks on 60-100-60 ft",
            Bench.Time(ours),
            $"{Bench.Time(Bench.Seconds(() => Envelope(Stepped)))} in steps of 0.1 ft",
            "1 ms",
            ours < 1e-3
        );
        return Task.CompletedTask;
    }

    // As headway effects gives it: the beam is solved, and then moment and shear at each tenth point.
    private static (double, double)[] Envelope(Func<Curve, (double, double)> extremes)
    {
        var beam = Beam.FromSpans([60, 100, 60]);
        return
        [
            .. from span in Enumerable.Range(0, 3)
            from tenth in Enumerable.Range(0, 11)
            from line in new[] { beam.MomentLine(new(span, tenth / 10.0)), beam.ShearLine(new(span, tenth / 10.0)) }
            select extremes(line),
        ];
    }

    // The usual method, with vector instructions: the train is moved over sampled ordinates, both ways.
    private static (double, double) Stepped(Curve line)
    {
        int steps = 2200,
            length = (int)Math.Round(Train.LengthFt / StepFt),
            width = Vector<double>.Count;
        double[] ordinates =
        [
            .. new double[length],
            .. Enumerable.Range(0, steps + 1).Select(i => line.At((i * StepFt) + 1e-9)),
            .. new double[length + width],
        ];
        int[] behind =
        [
            .. Enumerable
                .Range(0, Train.AxleKip.Count)
                .Select(axle => (int)Math.Round(Train.SpacingFt.Take(axle).Sum() / StepFt)),
        ];
        double[] kip = [.. Train.AxleKip];
        (Vector<double> min, Vector<double> max) = (default, default);
        for (int at = 0; at <= steps + length; at += width)
        {
            (Vector<double> forth, Vector<double> back) = (default, default);
            for (int axle = 0; axle < kip.Length; axle++)
            {
                forth += kip[axle] * new Vector<double>(ordinates, at + length - behind[axle]);
                back += kip[axle] * new Vector<double>(ordinates, at + behind[axle]);
            }

            (min, max) = (Vector.Min(min, Vector.Min(forth, back)), Vector.Max(max, Vector.Max(forth, back)));
        }

        return (Enumerable.Range(0, width).Min(i => min[i]), Enumerable.Range(0, width).Max(i => max[i]));
    }
}
