using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Structures;

public class EnvelopeTests
{
    private static readonly JsonArray Cases = JsonNode
        .Parse(File.ReadAllText(Repo.File("tests/reference/beam-envelopes.json")))["cases"]
        .AsArray();

    public static TheoryData<int> CaseNumbers => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void Effects_command_agrees_with_PyCBA(int number)
    {
        JsonNode reference = Cases[number];
        using var scratch = new Scratch();
        var trucks = reference["trucks"]
            .AsArray()
            .Select(truck => new { axle_kip = truck["axleWeights"], spacing_ft = truck["axleSpacings"] });
        string List(string key) => string.Join(',', reference[key].AsArray());
        JsonNode[] rows = Run.Headway([
            "effects",
            "--spans-ft",
            List("spans"),
            "--ei",
            List("EI"),
            "--platoon",
            scratch.Write("p.json", JsonSerializer.Serialize(new { trucks })),
            .. List("gaps") == "" ? [] : new[] { "--headway-ft", List("gaps") },
            "--format",
            "json",
        ]).Rows;

        Assert.Equal(reference["points"]["span"].AsArray().GetValues<int>(), rows.Select(row => (int)row["span"]));
        Assert.Equal(reference["points"]["x"].AsArray().GetValues<double>(), rows.Select(row => (double)row["x_ft"]));
        foreach ((string effect, string unit) in new[] { ("moment", "kipft"), ("shear", "kip") })
        {
            double[] Both(string extreme, Func<double, double, double> worse) =>
                [
                    .. reference["leftToRight"]
                        [effect + extreme]
                        .AsArray()
                        .Zip(reference["rightToLeft"][effect + extreme].AsArray(), (a, b) =>
                            worse((double)a, (double)b)
                        ),
                ];
            (double[] max, double[] min) = (Both("Max", Math.Max), Both("Min", Math.Min));

            // The tolerance that the reference file states.
            double tolerance = 0.01 + (1e-4 * Math.Max(max.Max(), -min.Min()));
            Assert.All(rows.Index(), row =>
            {
                Assert.Equal(max[row.Index], (double)row.Item[$"{effect}_max_{unit}"], tolerance);
                Assert.Equal(min[row.Index], (double)row.Item[$"{effect}_min_{unit}"], tolerance);
            });
        }
    }

    [Fact]
    public void Lines_of_stepped_beams_agree_with_the_stiffness_method()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            Segment[][] spans = Make.Spans(random, 1, 5);
            (var beam, var elements) = (new Beam(spans), new ElementBeam(spans));
            var section = new Section(random.Next(spans.Length), random.NextDouble());
            for (int load = 0; load < 20; load++)
            {
                double at = random.Between(-5, beam.LengthFt + 5);
                (double moment, double shear) = elements.Effects(beam.PositionFt(section), at);
                Assert.Equal(moment, beam.MomentLine(section).At(at), 1e-7);
                Assert.Equal(shear, beam.ShearLine(section).At(at), 1e-8);
            }
        }
    }

    [Fact]
    public void Two_equal_spans_match_the_textbook()
    {
        var beam = Beam.FromSpans([100, 100]);
        Assert.Equal(-100.0 * 100 / 8, beam.MomentLine(new(0, 1)).Area(), 1e-8);
        Assert.Equal(100 / (6 * Math.Sqrt(3)), beam.MomentLine(new(0, 1)).Scaled(-1).Max(), 1e-9);
        Assert.Equal(-62.5, beam.ShearLine(new(0, 1)).Area(), 1e-9);
        Assert.Equal(62.5, beam.ShearLine(new(1, 0)).Area(), 1e-9);
    }
}
