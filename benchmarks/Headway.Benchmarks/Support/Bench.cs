using System.Diagnostics;

namespace Headway.Benchmarks.Support;

/// <summary>One benchmark's scratch folder, processes and rows. All that it starts ends with it.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("headway-bench-").FullName;
    private readonly Stack<IDisposable> started = [];

    public string this[string name] => Path.Combine(folder, name);

    /// <summary>A file of the checkout that this program was built in.</summary>
    public static string Repo(string relative)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        for (
            ;
            !File.Exists(Path.Combine(root.FullName, "HeadwayAdvisor.sln"));
            root = root.Parent ?? throw new NotSupportedException("the checkout")
        ) { }

        return Path.Combine(root.FullName, relative);
    }

    public static void Row(string work, string figure, string baseline, string target, bool met) =>
        Console.WriteLine($"| {work} | {figure} | {baseline} | {target} | {(met ? "yes" : "**no**")} |");

    /// <summary>A figure that has no target.</summary>
    public static void Row(string work, string figure) => Console.WriteLine($"| {work} | {figure} | | | |");

    public static void Require(bool holds, string what) =>
        _ = holds ? 0 : throw new InvalidOperationException($"expected {what}");

    /// <summary>The median seconds of one call, over batches that take about a second, after as long to warm up.</summary>
    public static double Seconds(Action work)
    {
        int calls = 0;
        for (var warming = Stopwatch.StartNew(); warming.ElapsedMilliseconds < 1000; calls++)
        {
            work();
        }

        int batch = Math.Max(1, calls / 15);
        return Median([
            .. Enumerable
                .Range(0, calls < 15 ? 5 : 15)
                .Select(_ =>
                {
                    long start = Stopwatch.GetTimestamp();
                    for (int i = 0; i < batch; i++)
                    {
                        work();
                    }

                    return Stopwatch.GetElapsedTime(start).TotalSeconds / batch;
                }),
        ]);
    }

    public static double Median(IReadOnlyList<double> values) => Quantile(values, 0.5);

    public static double Quantile(IReadOnlyList<double> values, double part) =>
        values.Order().ElementAt((int)Math.Ceiling(part * values.Count) - 1);

    public static string Time(double seconds) =>
        seconds >= 10 ? $"{seconds:0} s"
        : seconds >= 0.1 ? $"{seconds:0.00} s"
        : seconds >= 1e-4 ? $"{seconds * 1e3:0.00} ms"
        : $"{seconds * 1e6:0.0} µs";

    public T Keep<T>(T part)
        where T : IDisposable
    {
        started.Push(part);
        return part;
    }

    public void Dispose()
    {
        while (started.TryPop(out IDisposable? last))
        {
            last.Dispose();
        }

        Directory.Delete(folder, recursive: true);
    }
}
