namespace Headway.Precompute.Inventories.Snbi;

/// <summary>What one bridge's own items say, by the number of the classic item that stands for each.</summary>
/// <param name="phrases">Shared by a file's bridges, since most say the same few things.</param>
internal sealed class SnbiQuotes(HashSet<string> phrases)
{
    private readonly Dictionary<string, string> byItem = [];

    public IReadOnlyDictionary<string, string> ByItem => byItem;

    public void Add(string phrase, params NbiItem[] items)
    {
        if (!phrases.TryGetValue(phrase, out string? shared))
        {
            phrases.Add(shared = phrase);
        }

        foreach (NbiItem item in items)
        {
            byItem[item.Number] = shared;
        }
    }

    /// <summary>Quotes each item for the classic items that it stands for.</summary>
    public void Add(SnbiValues values, params SnbiItem[] items)
    {
        foreach (SnbiItem item in items)
        {
            Add(values.Says(item), [.. item.StandsFor]);
        }
    }
}
