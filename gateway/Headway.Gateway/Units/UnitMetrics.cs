using System.Net;
using Prometheus;

namespace Headway.Gateway.Units;

/// <summary>A unit's counters, for its telemetry and for Prometheus. Every label comes from a fixed set.</summary>
internal sealed class UnitMetrics : IDisposable
{
    private readonly CollectorRegistry registry = Metrics.NewCustomRegistry();
    private readonly MetricFactory factory;
    private readonly Queue<double> recentMs = new();
    private readonly Histogram latency;
    private MetricServer? server;

    public UnitMetrics()
    {
        factory = Metrics.WithCustomRegistry(registry);
        Advisories = factory.CreateCounter("headway_advisories_total", "Advisories issued.", "verdict");
        Repeats = factory.CreateCounter("headway_repeats_total", "Unanswered advisories sent again.");
        Alarms = factory.CreateCounter("headway_alarms_total", "Alarms raised.", "kind");
        latency = factory.CreateHistogram(
            "headway_advisory_latency_seconds",
            "From an input to the broker's receipt of its advisory.",
            new HistogramConfiguration { Buckets = Histogram.ExponentialBuckets(0.001, 4, 8) }
        );
        Array.ForEach(Core.Advice.Words.Verdicts, verdict => Advisories.WithLabels(verdict).Publish());
    }

    public Counter Advisories { get; }

    public Counter Repeats { get; }

    public Counter Alarms { get; }

    public static long Total(Counter counter) =>
        (long)counter.GetAllLabelValues().Sum(labels => counter.WithLabels(labels).Value);

    public void Delivered(TimeSpan after)
    {
        const int MostRecent = 1000;
        latency.Observe(after.TotalSeconds);
        lock (recentMs)
        {
            recentMs.Enqueue(after.TotalMilliseconds);
            _ = recentMs.Count > MostRecent ? recentMs.Dequeue() : 0;
        }
    }

    /// <summary>Over the last thousand advisories; null before the first.</summary>
    public double? LatencyMs(double quantile)
    {
        lock (recentMs)
        {
            return recentMs.Count == 0
                ? null
                : Math.Round(recentMs.Order().ElementAt((int)Math.Ceiling(quantile * recentMs.Count) - 1), 2);
        }
    }

    /// <summary>A value that is read at each scrape. It is a counter if its name ends in <c>_total</c>.</summary>
    public void Watch(string name, string help, Func<double> read, string? source = null)
    {
        string[] names = source == null ? [] : ["source"],
            values = source == null ? [] : [source];
        registry.AddBeforeCollectCallback(
            name.EndsWith("_total", StringComparison.Ordinal)
                ? () => factory.CreateCounter(name, help, names).WithLabels(values).IncTo(read())
                : () => factory.CreateGauge(name, help, names).WithLabels(values).Set(read())
        );
    }

    /// <exception cref="IOException">The address is taken.</exception>
    public void Serve(IPEndPoint address)
    {
        try
        {
            (
                server = new MetricServer(
                    address.Address.Equals(IPAddress.Any) ? "+" : $"{address.Address}",
                    address.Port,
                    "metrics/",
                    registry
                )
            ).Start();
        }
        catch (HttpListenerException error)
        {
            server = null;
            throw new IOException($"cannot serve metrics on {address} ({error.Message})");
        }
    }

    public void Dispose() => server?.Dispose();
}
