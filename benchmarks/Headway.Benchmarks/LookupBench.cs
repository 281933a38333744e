using Headway.Benchmarks.Support;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting.Files;

namespace Headway.Benchmarks;

internal static class LookupBench
{
    public static async Task RunAsync(Bench bench)
    {
        string path =
                await Inputs.BuildAsync(
                    bench,
                    ["examples/bridges/study-steel-120.toml", "examples/bridges/s080-41465.toml"],
                    "--with-exact"
                ),
            platoon = Bench.Repo("examples/platoons/four-nrl.json");
        (List<double> checks, List<double> starts) = ([], []);
        for (int i = 0; i < 15; i++)
        {
            checks.Add((await Child.HeadwayAsync(["check", path, "--platoon", platoon])).Seconds);
            starts.Add((await Child.HeadwayAsync(["--version"])).Seconds);
        }

        Bench.Row(
            "`check` on a bundle, whole process",
            Bench.Time(Bench.Median(checks)),
            $"{Bench.Time(Bench.Median(starts))} for `--version`",
            "0.3 s",
            Bench.Median(checks) < 0.3
        );

        Bundle bundle = BundleFile.Read(path, null);
        (var lookup, var exact, var answer) = (new TableLookup(), new ExactBundle(bundle), new Answer());
        Truck[] semis = PlatoonFile.ReadOne(Bench.Repo("examples/platoons/three-semis.json")).Trucks;
        (string Name, Truck[] Trucks)[] platoons =
        [
            ("four NRL trucks", PlatoonFile.ReadOne(platoon).Trucks),
            ("four unlike semis", [.. semis, semis[0]]),
        ];
        foreach (
            (BridgeTable bridge, (string name, Truck[] trucks)) in bundle
                .Bridges.Reverse()
                .SelectMany(bridge => platoons.Select(each => (bridge, each)))
        )
        {
            void Look() => lookup.Find(bridge, Traffic.Adjacent, WeightSource.Declared, trucks, answer);
            double table = Bench.Seconds(Look),
                computed = Bench.Seconds(() =>
                    exact.Find(bridge, Traffic.Adjacent, WeightSource.Declared, trucks, answer)
                );
            (Verdict exactVerdict, int exactDm) = (answer.Verdict, answer.HeadwayDm);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Look();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Bench.Require(
                exactVerdict is Verdict.Proceed or Verdict.Separate
                    && answer.Verdict is Verdict.Proceed or Verdict.Separate
                    && answer.HeadwayDm >= exactDm,
                $"a headway from the table for {name} on {bridge.Id} of at least the exact one, found {answer.Verdict} {answer.HeadwayDm} dm and {exactVerdict} {exactDm} dm"
            );
            Bench.Row(
                $"Lookup, {name} on {(bridge.SpanCount == 1 ? "one span" : $"{bridge.SpanCount} spans")}",
                $"{Bench.Time(table)}, {bytes} bytes",
                $"{Bench.Time(computed)} in exact mode",
                "5 µs, 0 bytes; 5 ms",
                table < 5e-6 && bytes == 0 && computed < 5e-3
            );
        }
    }
}
