using Headway.Core.Tables;

namespace Headway.Simulation.Bridges;

/// <summary>The owner's bridges, from which each episode takes a few. Safe to share between threads.</summary>
internal sealed class Stock
{
    private const int LongestOf = 4;

    private readonly ILookup<Bundle, StockBridge> byBundle;

    public Stock(IEnumerable<StockBridge> bridges)
    {
        Bridges = [.. bridges];
        byBundle = Bridges.ToLookup(bridge => bridge.Bundle);
    }

    public IReadOnlyList<StockBridge> Bridges { get; }

    public static Stock Of(params IEnumerable<Bundle> bundles) =>
        new(bundles.SelectMany(bundle => bundle.Bridges.Select(table => new StockBridge(bundle, table))));

    /// <summary>They come from one bundle, since a unit holds only one. A bridge may be drawn twice.</summary>
    public StockBridge[] Draw(int count, Dice dice)
    {
        // Only a long bridge holds several trucks, so half of the roads start from the longest of a few.
        int choices = dice.Chance(0.5) ? 1 : LongestOf;
        StockBridge first = Enumerable.Range(0, choices).Select(_ => dice.Pick(Bridges)).MaxBy(each => each.LengthM)!;
        StockBridge[] fellows = [.. byBundle[first.Bundle]];
        return [first, .. Enumerable.Range(1, count - 1).Select(_ => dice.Pick(fellows))];
    }
}
