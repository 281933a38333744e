using System.Collections.Concurrent;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Simulation.Bridges;

/// <summary>One of the owner's bridges: what the units are told of it, and what the judge holds true. Safe to share between threads.</summary>
internal sealed class StockBridge
{
    private readonly Lazy<ExactModel> model;
    private readonly ConcurrentDictionary<int, LimitedEffect[]> limits = new();

    public StockBridge(Bundle bundle, BridgeTable table)
        : this(bundle, table, bundle, table) { }

    /// <summary>A bridge whose units are given other tables than the true ones, which the judge must then catch.</summary>
    public StockBridge(Bundle bundle, BridgeTable table, Bundle trueBundle, BridgeTable truth)
    {
        (Bundle, Table, Truth) = (bundle, table, truth);
        model = new(() => ExactModel.Read(trueBundle.Bytes, truth.ExactOffset, truth.ExactLength, ExactCases.Count));
    }

    /// <summary>The bundle that holds <see cref="Table"/>.</summary>
    public Bundle Bundle { get; }

    /// <summary>What the units advise from.</summary>
    public BridgeTable Table { get; }

    /// <summary>What the judge goes by.</summary>
    public BridgeTable Truth { get; }

    public bool HasExact => Truth.ExactLength > 0;

    public double LengthM => Truth.LengthDm / 10.0;

    /// <summary>Trucks that are further apart than this do not load the bridge together.</summary>
    public double ReachM => Truth.ReachDm / 10.0;

    /// <summary>The largest part of any allowance that these axles use. Only for a bridge that <see cref="HasExact"/>.</summary>
    public double UsedBy(AxleTrain axles, Traffic traffic, WeightSource source)
    {
        LimitedEffect[] effects = limits.GetOrAdd(ExactCases.IndexOf(traffic, source), model.Value.Limits);
        return new HeadwaySearch(model.Value.Beam, effects, [axles]).UsedAlone().Used;
    }
}
