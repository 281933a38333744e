using Headway.Benchmarks.Support;

namespace Headway.Benchmarks;

/// <summary>A state's inventory and a site's records, each as a whole process beside a tenth or ten times as much.</summary>
internal static class StateBench
{
    private const string Nebraska = "../shared/data/nbi/ne-infobridge.csv";

    public static async Task ScreenAsync(Bench bench)
    {
        string path = Bench.Repo(Nebraska);
        string[] lines = File.Exists(path)
            ? await File.ReadAllLinesAsync(path)
            : throw new NotSupportedException(Nebraska);
        await File.WriteAllLinesAsync(
            bench["ten.txt"],
            [lines[0], .. Enumerable.Repeat(lines[1..], 10).SelectMany(rows => rows)]
        );
        (double once, string rows) = await Child.HeadwayAsync(["screen", path, "--format", "json"]);
        (double tenfold, _) = await Child.HeadwayAsync(["screen", bench["ten.txt"], "--format", "json"]);
        Bench.Require(rows.Count('\n') == lines.Length - 1, "an answer for every row");
        Bench.Row(
            $"`screen` of Nebraska's {lines.Length - 1:N0} rows",
            Bench.Time(once),
            $"{Bench.Time(tenfold)} for each row ten times",
            "10 s; 12 times",
            once < 10 && tenfold <= 12 * once
        );
    }

    public static async Task SiteAsync(Bench bench)
    {
        async Task<(int Records, double Seconds, double Megabytes)> RunAsync(int days)
        {
            await File.WriteAllTextAsync(
                bench["site.mon"],
                (await Child.HeadwayAsync(["traffic", "--days", $"{days}", "--adtt", "2750"])).Output
            );
            using var site = new Child("headway", ["site", bench["site.mon"], "--format", "json"]);
            Task<double> megabytes = site.WatchMemoryAsync();
            (double elapsed, _) = await site.EndAsync();
            return (File.ReadLines(bench["site.mon"]).Count(), elapsed, await megabytes);
        }

        ((int fewer, double tenth, double tenthMb), (int records, double seconds, double most)) = (
            await RunAsync(37),
            await RunAsync(370)
        );
        Bench.Require(records >= 1_000_000, "a million records");
        Bench.Row(
            $"`site` of {records:N0} trucks over eight spans",
            $"{Bench.Time(seconds)}, {most:0} MB",
            $"{Bench.Time(tenth)}, {tenthMb:0} MB for {fewer:N0}",
            "30 s, 300 MB; 12 times",
            seconds < 30 && most < 300 && seconds <= 12 * tenth
        );
    }
}
