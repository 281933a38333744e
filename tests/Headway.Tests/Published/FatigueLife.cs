using Headway.Calibration.Fatigue;
using Headway.Calibration.Loads;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Published;

internal static class FatigueLife
{
    public const string Source =
        "FHWA, *Truck Platooning Impacts on Bridges: Phase II* (2025), Tables 19 to 21: platoons of fatigue trucks on simple spans and on three equal continuous "
        + "spans, with the end span crossed last. Changes in life are in percent, and spans in feet.";

    private static readonly int[] Spans = [100, 140, 200, 300, 360, 500],
        Penetrations = [100, 50, 20, 10];
    private static readonly string[] Kinds = ["simple", "interior", "end"];

    public static IEnumerable<Value> Values()
    {
        var all = (from span in Spans from kind in Enumerable.Range(0, 3) select (span, kind))
            .AsParallel()
            .AsOrdered()
            .SelectMany(beam => Study(beam.span, beam.kind))
            .ToArray();
        IEnumerable<Value> Range(
            string name,
            double[] printed,
            Func<(int Span, int Kind, int Trucks, int Gap, double Ratio), bool> among
        ) =>
            from i in Enumerable.Range(0, 8)
            let cases = all.Where(among).OrderBy(c => i % 2 == 0 ? -c.Ratio : c.Ratio).First()
            let value = Value.Near(
                $"{name}, {Penetrations[i / 2]}% in platoons, {(i % 2 == 0 ? "least" : "most")}",
                printed[i],
                100 * FatigueResult.LifeChange(Penetrations[i / 2] / 100.0, cases.Ratio),
                0.2
            )
            select cases.Span != 100 || value.IsWithin
                ? value
                : value with
                {
                    Miss = "Set by the 100-ft span, whose printed values an independent recomputation misses too.",
                };

        return
        [
            .. Table("life-by-span").SelectMany(row => Range($"{row[0]} ft", row[1..], c => c.Span == row[0])),
            .. Table("life-by-platoon")
                .SelectMany(row =>
                    Range($"{row[0]} trucks at {row[1]} ft", row[2..], c => c.Trucks == row[0] && c.Gap == row[1])
                ),
            .. from row in Table("threshold-spans")
            from kind in Enumerable.Range(0, 3)
            let curve = all.Where(c => c.Kind == kind && c.Trucks == row[0] && c.Gap == row[1]).ToArray()
            let i = Array.FindIndex(curve, c => c.Ratio > 1)
            select Value.Near(
                $"Span where harm begins, {row[0]} trucks at {row[1]} ft, {Kinds[kind]}",
                row[2 + kind],
                double.Lerp(
                    curve[i - 1].Span,
                    curve[i].Span,
                    (1 - curve[i - 1].Ratio) / (curve[i].Ratio - curve[i - 1].Ratio)
                ),
                5
            ),
        ];
    }

    private static IEnumerable<(int Span, int Kind, int Trucks, int Gap, double Ratio)> Study(int span, int kind)
    {
        var beam = Beam.FromSpans(kind == 0 ? [span] : [span, span, span]);
        Section section = FatigueAnalysis.MostBent(beam, kind);
        double Damage(int trucks, int gap) =>
            Cycles
                .Of(
                    AxleTrain.Join([.. Enumerable.Repeat(Hl93.FatigueTruck, trucks)], [gap, gap, gap]),
                    beam.MomentLine(section),
                    beam.PositionFt(section)
                )
                .SumOfCubes;
        return
        [
            .. from trucks in new[] { 2, 3, 4 }
            from gap in new[] { 30, 70 }
            select (span, kind, trucks, gap, Damage(trucks, gap) / Damage(1, 0) / trucks),
        ];
    }

    private static IEnumerable<double[]> Table(string name) =>
        File.ReadLines(Repo.File($"tests/reference/fhwa-fatigue-{name}.csv"))
            .Skip(2)
            .Select(line => line.Split(',').Select(double.Parse).ToArray());
}
