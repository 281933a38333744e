using System.ComponentModel;
using System.Diagnostics;

namespace Headway.Cli.Demo;

/// <summary>Opens a page in the user's browser.</summary>
internal static class Browser
{
    /// <summary>False if there is none, which is no error.</summary>
    public static async Task<bool> TryOpenAsync(Uri page)
    {
        try
        {
            ProcessStartInfo? start = StartInfo(page.AbsoluteUri);
            using Process? process = start == null ? null : Process.Start(start);
            if (process == null)
            {
                return start != null;
            }

            // An opener that finds no browser says so at once. A browser itself runs on.
            await process
                .WaitForExitAsync()
                .WaitAsync(TimeSpan.FromSeconds(1))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return !process.HasExited || process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static ProcessStartInfo? StartInfo(string address)
    {
        if (OperatingSystem.IsWindows())
        {
            return new(address) { UseShellExecute = true };
        }

        // With no desktop, xdg-open would start a text browser in this terminal.
        static string? Variable(string name) =>
            Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        string? program = Variable("BROWSER")
            ?? (
                OperatingSystem.IsMacOS() ? "open"
                : (Variable("DISPLAY") ?? Variable("WAYLAND_DISPLAY")) == null ? null
                : "xdg-open"
            );

        // The shell keeps the browser's chatter out of the terminal, and its streams open after the demo has ended.
        return program == null
            ? null
            : new("/bin/sh", ["-c", "exec \"$0\" \"$1\" </dev/null >/dev/null 2>&1", program, address]);
    }
}
