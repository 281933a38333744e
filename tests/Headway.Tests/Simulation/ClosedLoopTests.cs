using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Simulation;

/// <summary>A quick part of the long runs in docs/simulation.md. HEADWAY_SEEDS gives more seeds.</summary>
public sealed class ClosedLoopTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("HEADWAY_SEEDS") ?? "1"))];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_crossing_is_unsafe_or_unwarned_whatever_the_faults(int seed)
    {
        JsonNode row = Simulate(seed, "all");
        Assert.Equal((0, 0), ((int)row["unsafe"], (int)row["unwarned"]));
        Assert.InRange((int)row["separate"], 200, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Without_faults_few_are_unknown_and_none_arrives_short(int seed)
    {
        JsonNode row = Simulate(seed, "none");
        Assert.Equal((0, 0, 0), ((int)row["unsafe"], (int)row["unwarned"], (int)row["short"]));
        Assert.InRange((double)row["unknown"] / (double)row["crossings"], 0, 0.02);
    }

    private JsonNode Simulate(int seed, string faults)
    {
        string bundle = scratch.Write("span.hwt", Spans.Steel200().Bytes);
        return Run.Headway(
            "simulate",
            bundle,
            "--seed",
            $"{seed}",
            "--hours",
            "3",
            "--faults",
            faults,
            "--format",
            "json"
        ).Rows[0];
    }
}
