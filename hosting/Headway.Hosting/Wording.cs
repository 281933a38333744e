namespace Headway.Hosting;

/// <summary>Phrases that error messages share.</summary>
public static class Wording
{
    /// <summary>"a, b or c".</summary>
    public static string OneOf(IReadOnlyList<string> words) =>
        words.Count == 1 ? words[0] : $"{string.Join(", ", words.SkipLast(1))} or {words[^1]}";

    /// <summary>The problem with an unknown key: the likeliest known one if any is close, or else all of them.</summary>
    public static string UnknownKey(string key, IReadOnlyList<string> known) =>
        Closest(key, known) is string guess
            ? $"unknown key; did you mean {guess}?"
            : $"unknown key; expected {OneOf(known)}";

    /// <summary>The known word that was probably meant: one a few slips away, or the same quantity with another unit or none.</summary>
    public static string? Closest(string word, IReadOnlyList<string> known)
    {
        static string Stem(string key) => key.Contains('_') ? key[..key.LastIndexOf('_')] : key;
        string typed = word.ToLowerInvariant();
        return word.Length > 64
            ? null
            : known
                .Select(candidate => (candidate, slips: Distance(typed, candidate)))
                .Where(c =>
                    c.slips <= Math.Max(2, c.candidate.Length / 4) && c.slips < typed.Length
                    || Stem(c.candidate) == typed
                    || Stem(c.candidate) == Stem(typed)
                )
                .OrderBy(c => c.slips)
                .Select(c => c.candidate)
                .FirstOrDefault();
    }

    // Levenshtein's edit distance.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), 1 + Math.Min(row[j], row[j - 1]))
                );
            }
        }

        return row[^1];
    }
}
