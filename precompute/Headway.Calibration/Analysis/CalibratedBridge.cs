using System.Collections.Concurrent;
using Headway.Calibration.Bridges;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>A bridge's checks along its whole length, and their allowances. Safe to share between threads.</summary>
public sealed class CalibratedBridge
{
    private readonly Check[][] checksByEffect;
    private readonly ConcurrentDictionary<(Traffic, int), Lazy<Allowance[]>> allowances = new();
    private readonly ConcurrentDictionary<Traffic, Lazy<Allowance[]>> caps = new();

    /// <param name="only">Keeps one limit state.</param>
    /// <param name="sections">Checks these sections in place of the whole length.</param>
    public CalibratedBridge(Bridge bridge, LimitState? only = null, IEnumerable<Section>? sections = null)
    {
        Bridge = bridge;
        var effects = new CheckedEffects(bridge, only);
        checksByEffect = sections == null ? effects.Everywhere() : effects.At(sections);
    }

    public Bridge Bridge { get; }

    public Beam Beam => Bridge.Girder.Beam;

    public IEnumerable<Check> Checks => checksByEffect.SelectMany(checks => checks);

    /// <summary>What no result for this bridge covers.</summary>
    public IReadOnlyList<string> Unchecked => [.. Bridge.Unchecked];

    /// <summary>Where the bridge lies outside what the method was derived for.</summary>
    public IReadOnlyList<string> Warnings => [.. Bridge.Warnings];

    /// <summary>One allowance per load effect, at exactly this CoV, as the published tables have it.</summary>
    public IReadOnlyList<Allowance> AllowancesAt(Traffic traffic, double cov) =>
        Least(check => check.Allowance(traffic, cov, Bridge.Criteria));

    /// <summary>One allowance per load effect for advice on real trucks. Every call lists the effects in the same order.</summary>
    public IReadOnlyList<Allowance> AllowancesFor(Traffic traffic, WeightSource source) =>
        allowances
            .GetOrAdd((traffic, WeightSources.CovPerMille(source)), key =>
                new(() =>
                    [
                        .. AllowancesAt(traffic, key.Item2 / 1000.0)
                            .Zip(Caps(traffic), (scattered, cap) => cap.Value < scattered.Value ? cap : scattered),
                    ]
                )
            )
            .Value;

    // Every weight source shares them: see CheckReliability.LeastAllowanceUpTo.
    private Allowance[] Caps(Traffic traffic) =>
        caps.GetOrAdd(traffic, _ => new(() => Least(check => check.CapWithoutScatter(traffic, Bridge.Criteria)))).Value;

    private Allowance[] Least(Func<Check, double> allowance) =>
        [.. checksByEffect.AsParallel().AsOrdered().Select(checks => Allowance.Least(checks, allowance))];
}
