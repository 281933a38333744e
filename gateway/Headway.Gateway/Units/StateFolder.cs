using System.Text;
using Headway.Core.Units;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Units;

/// <summary>The small files that outlive a restart. Each is replaced whole. A failing disk is reported, and stops nothing.</summary>
internal sealed class StateFolder : INumberStore
{
    private readonly string? folder;
    private readonly Terminal terminal;
    private readonly Lock writing = new();
    private readonly Dictionary<string, string> problems = [];
    private volatile string? problem;

    /// <param name="folder">Null to keep nothing.</param>
    public StateFolder(string? folder, Terminal terminal)
    {
        (this.folder, this.terminal) = (folder, terminal);
        if (folder != null && (folder.Length == 0 || File.Exists(folder)))
        {
            throw new BadInputException($"--state: expected a folder, found '{folder}'");
        }
    }

    /// <summary>Why a file could not be written, until it has been.</summary>
    public string? Problem => problem;

    public string? PathOf(string name) => folder == null ? null : Path.Combine(folder, name);

    public long[]? ReadNumbers(string name, int count, string remedy)
    {
        if (PathOf(name) is not string path || !File.Exists(path))
        {
            return null;
        }

        long[] numbers =
        [
            .. UserFile
                .ReadText(path)
                .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => long.TryParse(word, out long number) ? number : -1),
        ];
        return numbers.Length == count && numbers.All(number => number is >= 0 and < 1L << 53)
            ? numbers
            : throw new BadInputException($"{path}: the file is damaged; {remedy}");
    }

    public bool WriteNumbers(string name, params long[] numbers) =>
        Write(name, Encoding.ASCII.GetBytes(string.Join(' ', numbers) + "\n"));

    /// <summary>False if the disk refused.</summary>
    public bool Write(string name, byte[] content)
    {
        lock (writing)
        {
            try
            {
                if (folder != null)
                {
                    // A kill leaves its half-written file behind.
                    Array.ForEach(Directory.CreateDirectory(folder).GetFiles(name + ".*.tmp"), stale => stale.Delete());
                    UserFile.Replace(Path.Combine(folder, name), content);
                }

                problems.Remove(name);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (problems.TryAdd(name, $"cannot write {name}: {error.Message}"))
                {
                    terminal.Warn($"{problems[name]}; advisories go on");
                }
            }

            problem = problems.Values.FirstOrDefault();
            return !problems.ContainsKey(name);
        }
    }
}
