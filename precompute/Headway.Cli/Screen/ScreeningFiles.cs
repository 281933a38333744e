using System.Security.Cryptography;
using System.Text;
using Headway.Calibration.Screening;
using Headway.Cli.Files;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Precompute.Inventories;

namespace Headway.Cli.Screen;

/// <summary>
/// Writes <c>--bridge-files</c>. Each file's first line holds a checksum of the rest, so a later run can tell its own
/// untouched files, which it keeps up to date, from the user's, which it leaves alone.
/// </summary>
internal static class ScreeningFiles
{
    private const string Stamp = "# Written by headway screen, which replaces it unless it has been edited. Checksum ";
    private const int MostTextLength = 60;

    // check rounds to 0.1 m and screen to 0.1 ft. This much less of a rating keeps check from coming out the shorter.
    private const double RatingKept = 0.997;

    private enum Outcome
    {
        None,
        Written,
        Removed,
        LeftAlone,
    }

    /// <summary>Refuses a path that cannot be the folder, before any work is done for it.</summary>
    public static void Check(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new BadInputException(
                $"--bridge-files: expected a folder, found {(folder.Length == 0 ? "no name" : $"the file {folder}")}"
            );
        }
    }

    /// <param name="ids">By line.</param>
    public static void Write(
        string folder,
        IEnumerable<ScreenedRow> rows,
        IReadOnlyDictionary<int, string> ids,
        Terminal terminal
    )
    {
        Directory.CreateDirectory(folder);
        (string Path, Outcome Outcome)[] done =
        [
            .. from row in rows.AsParallel().AsOrdered()
            where ids.ContainsKey(row.Entry.Line)
            let path = Path.Combine(folder, ids[row.Entry.Line] + ".toml")
            select (
                path,
                Update(path, row.Bridge == null ? null : Describe(ids[row.Entry.Line], row.Entry, row.Bridge))
            ),
        ];
        foreach (
            (string path, Outcome outcome) in done.Where(each => each.Outcome is Outcome.Removed or Outcome.LeftAlone)
        )
        {
            terminal.Warn(
                outcome == Outcome.Removed
                    ? $"{path}: removed, since its row is now unknown"
                    : $"{path}: exists and has been edited, so it is left alone; check it against its row"
            );
        }

        terminal.Note(
            $"{folder}: {done.Count(each => each.Outcome == Outcome.Written)} bridge files. Rows that are unknown get none."
        );
    }

    // A bridge that has since been closed or posted must not keep its old file.
    private static Outcome Update(string path, string? body)
    {
        string? old = File.Exists(path) ? UserFile.ReadText(path) : null;
        if (Directory.Exists(path) || (old != null && old != Stamped(old[(old.IndexOf('\n') + 1)..])))
        {
            return Outcome.LeftAlone;
        }

        if (body == null)
        {
            File.Delete(path);
            return old == null ? Outcome.None : Outcome.Removed;
        }

        if (old != Stamped(body))
        {
            UserFile.Replace(path, Encoding.UTF8.GetBytes(Stamped(body)));
        }

        return Outcome.Written;
    }

    private static string Stamped(string body) =>
        $"{Stamp}{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(body)))[..16]}\n{body}";

    private static string Describe(string id, InventoryEntry entry, RecordedBridge bridge)
    {
        string place =
            Clean(entry.Road)
            + (entry.Road.Length > 0 && entry.Crosses.Length > 0 ? " over " : "")
            + Clean(entry.Crosses);
        string?[] lines =
        [
            $"id = \"{id}\"",
            $"name = \"{Clean(entry.Structure)}{(place.Length > 0 ? ", " : "")}{place}\"",
            "basis = \"screening\"",
            entry.Place is { } at ? $"\n[location]\nlat = {at.Lat:0.0######}\nlon = {at.Lon:0.0######}" : null,
            "\n[inventory]",
            $"format = {ScreeningReader.Format}",
            $"material = \"{RatedReader.Materials[(int)bridge.Material]}\"",
            bridge.ApproachMaterial is { } approach
                ? $"approach_material = \"{RatedReader.Materials[(int)approach]}\""
                : null,
            $"rating_load = \"{ScreeningReader.LoadNames[(int)bridge.Load]}\"",
            $"inventory_factor = {Math.Floor(1000 * RatingKept * bridge.Factor) / 1000:0.0##}",
            $"shortest_span_ft = {bridge.Spans.ShortestFt}",
            $"longest_span_ft = {bridge.Spans.LongestFt}",
            $"length_ft = {bridge.Spans.LengthFt}",
            $"continuous_spans = {bridge.Spans.ContinuousSpans}",
        ];
        return string.Join('\n', lines.OfType<string>()) + "\n";
    }

    // Text for a TOML string.
    private static string Clean(string text) =>
        Terminal
            .Printable(string.Concat(text.EnumerateRunes().Take(MostTextLength).Where(rune => rune.IsBmp)))
            .Replace("\\", "\\\\")
            .Replace("\"", "\\\"");
}
