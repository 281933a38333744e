namespace Headway.Core.Text;

/// <summary>A hash table from text to objects, which the nanoFramework core library lacks. It serves one thread.</summary>
internal sealed class TextMap
{
    private Entry?[] buckets = new Entry?[8];
    private int count;

    /// <summary>Null if there is none. Setting null removes the key.</summary>
    public object? this[string key]
    {
        get => Find(key, Hash(key))?.Value;
        set
        {
            int hash = Hash(key);
            Remove(key, hash);
            if (value != null)
            {
                Link(new Entry(key, hash, value));
                Grow(++count);
            }
        }
    }

    // FNV-1a, without its sign.
    private static int Hash(string key)
    {
        uint hash = 2166136261;
        foreach (char next in key.ToCharArray())
        {
            hash = (hash ^ next) * 16777619;
        }

        return (int)(hash >> 1);
    }

    private Entry? Find(string key, int hash)
    {
        Entry? entry = buckets[hash % buckets.Length];
        for (; entry != null && (entry.Hash != hash || entry.Key != key); entry = entry.Next) { }

        return entry;
    }

    private void Remove(string key, int hash)
    {
        Entry? found = Find(key, hash),
            entry = buckets[hash % buckets.Length];
        if (found == null)
        {
            return;
        }

        count--;
        buckets[hash % buckets.Length] = entry == found ? found.Next : entry;
        for (; entry != null; entry = entry.Next)
        {
            entry.Next = entry.Next == found ? found.Next : entry.Next;
        }
    }

    private void Link(Entry entry)
    {
        entry.Next = buckets[entry.Hash % buckets.Length];
        buckets[entry.Hash % buckets.Length] = entry;
    }

    private void Grow(int needed)
    {
        Entry?[] old = buckets;
        buckets = needed > old.Length ? new Entry?[2 * old.Length] : old;
        for (int i = 0; i < old.Length && buckets != old; i++)
        {
            for (Entry? entry = old[i], next; entry != null; entry = next)
            {
                next = entry.Next;
                Link(entry);
            }
        }
    }

    private sealed class Entry(string key, int hash, object value)
    {
        public string Key { get; } = key;

        public int Hash { get; } = hash;

        public object Value { get; } = value;

        public Entry? Next { get; set; }
    }
}
