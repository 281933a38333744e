namespace Headway.Hosting;

/// <summary>Bad input or usage. The program prints the message, with no stack trace, and exits with 2.</summary>
public sealed class BadInputException(string message) : Exception(message)
{
    /// <summary>A fault in a file, worded as <c>file:line: key: problem</c>.</summary>
    public static BadInputException At(string file, int line, string key, string problem) =>
        new($"{file}:{line}: {(key.Length == 0 ? "" : key + ": ")}{problem}");
}
