using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Precompute.Records;

namespace Headway.Cli.Commands;

/// <summary>What became of the rows in a build, in a few lines.</summary>
internal static class RowSummary
{
    private const int MostFaults = 10;

    /// <param name="leftOut">The listed rows that are of no structure of their own.</param>
    public static IEnumerable<string> Lines(string path, Corridor corridor, int leftOut, RecordOptions options)
    {
        Bridge[] bridges = [.. corridor.Rows.Select(row => row.Bridge)];
        OwnerRecord[] refused =
        [
            .. bridges.Select(RecordOf).OfType<OwnerRecord>().Where(record => record.Refusal != null),
        ];
        int rated = bridges.Length - refused.Length;
        (int Count, string What)[] parts =
        [
            (rated, $"with tables, at the {options.LevelName} level{OfTheRated(bridges)}"),
            (
                refused.Count(record => record.IsOpen),
                $"with the ordinary gap, for legal trucks only{Causes(refused, isOpen: true)}"
            ),
            (refused.Count(record => !record.IsOpen), $"unknown for every truck{Causes(refused, isOpen: false)}"),
            (corridor.Replaced, "replaced by bridge files"),
            (leftOut, "left out, being routes under a structure or earlier years of one"),
        ];
        yield return $"{path}: {parts.Sum(part => part.Count)} rows";
        foreach ((int count, string what) in parts.Where(part => part.Count > 0))
        {
            yield return $"{count, 7} {what}";
        }
    }

    /// <summary>The rows that are damaged, each with its line and cause, and those that no unit can place.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<Listing> rows)
    {
        Listing[] damaged = [.. rows.Where(row => RecordOf(row.Bridge)?.Refusal?.Cause == Refusal.Damaged)];
        foreach (Listing row in damaged.Take(MostFaults))
        {
            yield return $"{row.Where}: {RecordOf(row.Bridge)!.Refusal}";
        }

        if (damaged.Length > MostFaults)
        {
            yield return $"{damaged.Length - MostFaults} more rows are damaged; headway screen lists them all";
        }

        if (rows.Where(row => row.Bridge.Location == null).Select(row => row.Bridge.Id).ToArray() is [_, ..] unplaced)
        {
            yield return $"{Caveats.Name(unplaced)}: no usable position, so no unit will find it by position";
        }
    }

    private static OwnerRecord? RecordOf(Bridge bridge) => (bridge.Girder as RecordGirder)?.Record;

    private static string OfTheRated(Bridge[] bridges)
    {
        OwnerRecord[] rated =
        [
            .. bridges.Select(RecordOf).OfType<OwnerRecord>().Where(record => record.Refusal == null),
        ];
        return InBrackets([
            (rated.Count(record => record.IsFromSheet), "on the owner's spans"),
            (rated.Count(record => !record.IsOpen), "not known to be open to legal loads"),
        ]);
    }

    private static string Causes(OwnerRecord[] refused, bool isOpen) =>
        InBrackets(
            refused
                .Where(record => record.IsOpen == isOpen)
                .CountBy(record => record.Refusal!.Cause)
                .OrderByDescending(pair => pair.Value)
                .Select(pair => (pair.Value, pair.Key))
        );

    private static string InBrackets(IEnumerable<(int Count, string What)> parts) =>
        string.Join(", ", parts.Where(part => part.Count > 0).Select(part => $"{part.Count} {part.What}"))
            is { Length: > 0 } list
            ? $" ({list})"
            : "";
}
