namespace Headway.Simulation.Results;

/// <summary>Adds counts to counts.</summary>
internal static class Sums
{
    public static void Add(long[] sums, long[] more)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += more[i];
        }
    }

    public static void Add<TKey>(Dictionary<TKey, long> sums, TKey key, long count = 1)
        where TKey : notnull => sums[key] = sums.GetValueOrDefault(key) + count;

    public static void Add<TKey>(Dictionary<TKey, long> sums, Dictionary<TKey, long> more)
        where TKey : notnull
    {
        foreach ((TKey key, long count) in more)
        {
            Add(sums, key, count);
        }
    }
}
