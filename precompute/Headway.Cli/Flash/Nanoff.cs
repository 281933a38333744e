using System.Diagnostics;
using System.Text.Json;
using Headway.Hosting.Commands;

namespace Headway.Cli.Flash;

/// <summary>nanoFramework's flasher, which puts files on a board.</summary>
internal static class Nanoff
{
    public const string Missing = "nanoff is not on the PATH. Install it with: dotnet tool install -g nanoff";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static string? Find() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"))
            .FirstOrDefault(File.Exists);

    /// <exception cref="IOException">Any file was not written.</exception>
    public static async Task DeployAsync(
        string program,
        string port,
        (string Name, byte[] Content)[] files,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        // The settings hold secrets, and only its user can open this folder.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("headway-flash-");
        try
        {
            string Staged(string name, byte[] content)
            {
                File.WriteAllBytes(Path.Combine(folder.FullName, name), content);
                return Path.Combine(folder.FullName, name);
            }

            var plan = new
            {
                SerialPort = port,
                Files = files.Select(file => new
                {
                    DestinationFilePath = $@"I:\{file.Name}",
                    SourceFilePath = Staged(file.Name, file.Content),
                }),
            };
            (int code, List<string> said) = await RunAsync(
                program,
                Staged("deployment.json", JsonSerializer.SerializeToUtf8Bytes(plan)),
                terminal,
                cancel
            );

            // nanoff exits with 0 even if a file fails, and says so only in words.
            string? failure = said.Find(line =>
                line.Contains("Error deploying", StringComparison.Ordinal)
                || line.Contains("Exception deploying", StringComparison.Ordinal)
            );
            if (code != 0 || failure != null)
            {
                throw new IOException(
                    $"nanoff failed ({failure ?? $"exit {code}"}). The board may be half written: check the cable and flash it again"
                );
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<(int Code, List<string> Said)> RunAsync(
        string program,
        string plan,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        using Process process = Start(program, plan);
        using CancellationTokenRegistration stop = limit.Token.Register(() => process.Kill(entireProcessTree: true));
        var said = new List<string>();
        async Task RelayAsync(StreamReader stream)
        {
            while (await stream.ReadLineAsync(CancellationToken.None) is string line)
            {
                lock (said)
                {
                    said.Add(line);
                    terminal.Note($"nanoff: {line}");
                }
            }
        }

        await Task.WhenAll(
            RelayAsync(process.StandardOutput),
            RelayAsync(process.StandardError),
            process.WaitForExitAsync(CancellationToken.None)
        );
        return (process.ExitCode, said);
    }

    private static Process Start(string program, string plan)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(program, ["--filedeployment", plan])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new IOException($"cannot run {program}: {error.Message}");
        }
    }
}
