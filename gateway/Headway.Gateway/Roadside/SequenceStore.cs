using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Roadside;

/// <summary>
/// Keeps <c>seq</c> rising across restarts. A run starts at the clock in microseconds, which no earlier run can have
/// counted up to. A state folder also covers a clock that was set back: it holds a number reserved ahead of use.
/// </summary>
internal sealed class SequenceStore
{
    private const long Block = 1_000_000;

    private readonly string? path;
    private readonly Terminal terminal;
    private long reserved;

    public SequenceStore(string? folder, long nowMs, Terminal terminal)
    {
        this.terminal = terminal;
        First = nowMs * 1000;
        if (folder != null)
        {
            path = Path.Combine(folder.Length == 0 || File.Exists(folder) ? throw new BadInputException($"--state: expected a folder, found '{folder}'") : folder, "seq");
            Directory.CreateDirectory(folder);
            long stored = !File.Exists(path) ? 0
                : long.TryParse(UserFile.ReadText(path), out long number) && number is >= 0 and < 1L << 53 ? number
                : throw new BadInputException($"{path}: expected a sequence number; remove the file once the clock is right");
            First = Math.Max(First, stored);
            Reserve(First);
        }
    }

    public long First { get; }

    /// <summary>Call before a number is sent. A failing disk is reported, and does not stop advisories.</summary>
    public void Use(long seq)
    {
        try
        {
            if (path != null && seq >= reserved)
            {
                Reserve(seq);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Warn($"cannot write {path}: {error.Message}");
        }
    }

    private void Reserve(long from)
    {
        reserved = from + Block;
        UserFile.Replace(path!, System.Text.Encoding.ASCII.GetBytes($"{reserved}\n"));
    }
}
