using System.Runtime.InteropServices;
using Headway.Benchmarks;
using Headway.Benchmarks.Support;

// docs/performance.md has the method of each.
var all = new OrderedDictionary<string, Func<Bench, Task>>
{
    ["envelope"] = EnvelopeBench.RunAsync,
    ["table"] = PublishedTableBench.RunAsync,
    ["build"] = BuildBench.RunAsync,
    ["lookup"] = LookupBench.RunAsync,
    ["latency"] = LatencyBench.RunAsync,
    ["scale"] = ScaleBench.RunAsync,
    ["screen"] = StateBench.ScreenAsync,
    ["site"] = StateBench.SiteAsync,
    ["soak"] = Soak.RunAsync,
};
if (!args.All(all.ContainsKey))
{
    Console.Error.WriteLine(
        $"usage: dotnet run -c Release --project benchmarks/Headway.Benchmarks -- [{string.Join("] [", all.Keys)}]"
    );
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSArchitecture}, {RuntimeInformation.FrameworkDescription}\n"
);
Console.WriteLine("| Work | Figure | Baseline | Target | Met |\n|---|---|---|---|---|");
int failures = 0;
foreach (string name in args.Length == 0 ? [.. all.Keys] : args)
{
    using var bench = new Bench();
    try
    {
        await all[name](bench);
    }
    catch (NotSupportedException missing)
    {
        Console.WriteLine($"| {name} | skipped: needs {missing.Message} | | | |");
    }
    catch (Exception error)
    {
        Console.Error.WriteLine($"{name} failed: {error}");
        failures++;
    }
}

// A slow machine misses targets, which is no failure. A wrong result is one.
return failures == 0 ? 0 : 1;
