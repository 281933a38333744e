namespace Headway.Hosting.Commands;

/// <summary>A program's standard streams. Results go to <see cref="Out"/>; progress and warnings to <see cref="Error"/>.</summary>
public sealed record Terminal(TextWriter Out, TextWriter Error, Func<Stream> OpenInput)
{
    public static Terminal Console { get; } =
        new(System.Console.Out, System.Console.Error, System.Console.OpenStandardInput)
        {
            HasColour = !System.Console.IsOutputRedirected && ShowsColour(),
        };

    /// <summary>Whether <see cref="Out"/> is a terminal that takes ANSI colours, and its user has not set NO_COLOR.</summary>
    public bool HasColour { get; init; }

    /// <summary>Text from a file or a message, with nothing left in it that a terminal would obey.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));

    public void Note(string message)
    {
        try
        {
            Error.WriteLine(Printable(message));
        }
        catch (IOException)
        {
            // A note that goes to a full disk must not stop the work that it is about.
        }
    }

    public void Warn(string message) => Note("warning: " + message);

    // Of the consoles of Windows, only its Terminal is sure to obey the codes unasked.
    private static bool ShowsColour() =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && (
            Environment.GetEnvironmentVariable("TERM") is not (null or "" or "dumb")
            || Environment.GetEnvironmentVariable("WT_SESSION") != null
        );
}
