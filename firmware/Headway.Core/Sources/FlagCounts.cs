using System.Collections;
using Headway.Core.Text;

namespace Headway.Core.Sources;

/// <summary>How often each of a fixed set of flags was raised, in the order of their names. It serves one thread.</summary>
internal sealed class FlagCounts
{
    private readonly ArrayList counts = new();

    public long Total { get; private set; }

    /// <summary>The flag's new count.</summary>
    public long Add(string flag)
    {
        int at = 0;
        for (; at < counts.Count && IsBefore(((Count)counts[at]!).Flag, flag); at++) { }

        if (at == counts.Count || ((Count)counts[at]!).Flag != flag)
        {
            counts.Insert(at, new Count(flag));
        }

        Total++;
        return ++((Count)counts[at]!).Times;
    }

    public string InWords()
    {
        string words = "";
        foreach (Count count in counts)
        {
            words += (words.Length == 0 ? "" : ", ") + count.Flag + " " + count.Times.ToString();
        }

        return words;
    }

    public void Write(JsonWriter json)
    {
        json.BeginObject();
        foreach (Count count in counts)
        {
            json.Key(count.Flag).Number(count.Times);
        }

        json.EndObject();
    }

    private static bool IsBefore(string a, string b)
    {
        int at = a == b ? a.Length : 0;
        for (; at < a.Length && at < b.Length && a[at] == b[at]; at++) { }

        return at < b.Length && (at == a.Length || a[at] < b[at]);
    }

    private sealed class Count(string flag)
    {
        public string Flag { get; } = flag;

        public long Times { get; set; }
    }
}
