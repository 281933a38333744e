using Headway.Core.Advice;
using Headway.Core.Tables;

namespace Headway.Core.Roadside;

/// <summary>The last load that was judged for one passage, and its answer. A platoon reports far more often than its load changes.</summary>
internal sealed class Judgement
{
    private readonly Answer kept = new();
    private BridgeTable? bridge;
    private Convoy? convoy;

    /// <summary>Whether the load differed from the one before.</summary>
    public bool IsNew { get; private set; }

    /// <summary>As <see cref="Adviser.Judge"/>, whose answer it overwrites.</summary>
    public Answer Of(BridgeTable table, Convoy load, Adviser adviser, long wallMs)
    {
        load.Doubt = adviser.DoubtAt(wallMs) ?? load.Doubt;
        IsNew = table != bridge || !load.IsSameLoad(convoy);

        // A table stands in for an exact analysis that is busy, so that answer is not kept.
        if (IsNew || (adviser.Exact != null && !kept.IsExact))
        {
            kept.Take(adviser.Judge(table, load, wallMs));
        }
        else
        {
            load.Governing = convoy!.Governing == convoy ? load : convoy.Governing;
            load.Sources = load.HasSameSources(convoy) ? convoy.Sources : null;
        }

        bridge = table;
        convoy = load;
        return adviser.Copy(kept);
    }
}
