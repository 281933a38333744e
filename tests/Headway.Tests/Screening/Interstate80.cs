using Headway.Tests.Support;

namespace Headway.Tests.Screening;

/// <summary>The four bridges of Interstate 80 that have both plans among the examples and rows in Nebraska's inventory.</summary>
public static class Interstate80
{
    public static TheoryData<string> Numbers => ["41653", "41465", "00526", "40375"];

    /// <summary>Writes an inventory of the rows whose structure numbers start so, and returns its path.</summary>
    internal static string WriteRows(Scratch scratch, params string[] numbers)
    {
        string[] lines = File.ReadAllLines(Repo.Recording("nbi/ne-infobridge.csv"));
        IEnumerable<string> rows = lines.Where(line => numbers.Any(number => line.Contains($",S080 {number}")));
        return scratch.Write("rows.csv", string.Join('\n', rows.Prepend(lines[0])));
    }
}
