using System.Collections.Concurrent;
using System.Diagnostics;

namespace Headway.Benchmarks.Support;

/// <summary>A process that a benchmark has started.</summary>
internal sealed class Child : IDisposable
{
    private readonly ConcurrentQueue<string> notes = [];
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private readonly Task<string> output;

    /// <param name="program"><c>headway</c>, <c>headway-gateway</c>, or a tool on the PATH.</param>
    /// <param name="cores">How many it is told that there are.</param>
    public Child(string program, IEnumerable<string> args, int? cores = null)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Prepend(AppContext.BaseDirectory)
            .Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, program + (OperatingSystem.IsWindows() ? ".exe" : "")))
            .FirstOrDefault(File.Exists)
            ?? throw new NotSupportedException(program);
        var start = new ProcessStartInfo(path, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores ?? Environment.ProcessorCount}";
        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) => notes.Enqueue(line.Data ?? "");
        Process.BeginErrorReadLine();
        output = Process.StandardOutput.ReadToEndAsync();
    }

    public Process Process { get; }

    /// <summary>The lines of its standard error so far.</summary>
    public IEnumerable<string> Notes => notes;

    public double MegabytesNow => Fresh.WorkingSet64 / 1e6;

    public double MegabytesAtPeak => Fresh.PeakWorkingSet64 / 1e6;

    public TimeSpan CpuTime => Fresh.TotalProcessorTime;

    private Process Fresh
    {
        get
        {
            Process.Refresh();
            return Process;
        }
    }

    /// <summary>Runs <c>headway</c> to its end, which must be a success.</summary>
    public static async Task<(double Seconds, string Output)> HeadwayAsync(string[] args, int? cores = null)
    {
        using var child = new Child("headway", args, cores);
        return await child.EndAsync();
    }

    public static async Task UntilAsync(Func<bool> holds, string what, int seconds = 120)
    {
        for (var waited = Stopwatch.StartNew(); !holds(); await Task.Delay(10))
        {
            Bench.Require(waited.Elapsed.TotalSeconds < seconds, $"{what} within {seconds} s");
        }
    }

    public async Task<(double Seconds, string Output)> EndAsync()
    {
        await Process.WaitForExitAsync();
        double seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
        Bench.Require(
            Process.ExitCode == 0,
            $"exit 0, found {Process.ExitCode}: {string.Join('\n', notes.TakeLast(5))}"
        );
        return (seconds, await output);
    }

    /// <summary>Its peak memory, as last seen before it ended.</summary>
    public async Task<double> WatchMemoryAsync()
    {
        double most = 0;
        try
        {
            for (; !Process.HasExited; await Task.Delay(20))
            {
                most = Math.Max(most, MegabytesAtPeak);
            }
        }
        catch (InvalidOperationException)
        {
            // It ended between the two looks.
        }

        return most;
    }

    public Task SaysAsync(string part) =>
        UntilAsync(
            () =>
                notes.Any(line => line.Contains(part, StringComparison.Ordinal))
                || (Process.HasExited ? throw new IOException(string.Join('\n', notes)) : false),
            $"'{part}'"
        );

    /// <summary>Asks it to stop, as a service manager does.</summary>
    public async Task StopAsync()
    {
        using var signal = new Child("sh", ["-c", $"kill -TERM {Process.Id}"]);
        await Process.WaitForExitAsync();
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}
