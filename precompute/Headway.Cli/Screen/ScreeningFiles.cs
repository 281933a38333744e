using System.Security.Cryptography;
using System.Text;
using Headway.Cli.Files;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Precompute.Records;

namespace Headway.Cli.Screen;

/// <summary>
/// Writes <c>--bridge-files</c>. Each file's first line holds a checksum of the rest, so a later run can tell its own
/// untouched files, which it keeps up to date, from the user's, which it leaves alone.
/// </summary>
internal static class ScreeningFiles
{
    private const string Stamp = "# Written by headway screen, which replaces it unless it has been edited. Checksum ";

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
        RecordOptions options,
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
                Update(path, RecordFileText.Of(RowBridges.Of(row.Entry, ids[row.Entry.Line], row.Girder, options)))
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
            $"{folder}: {done.Count(each => each.Outcome == Outcome.Written)} bridge files. Rows on which no truck has an answer get none."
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
}
