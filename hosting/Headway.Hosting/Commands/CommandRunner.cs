using System.CommandLine;
using System.CommandLine.Parsing;

namespace Headway.Hosting.Commands;

/// <summary>Runs a command line. The exit code is 0 for any verdict, 2 for bad input or usage, and 1 for any other failure.</summary>
public static class CommandRunner
{
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(
        string program,
        RootCommand root,
        string[] args,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        if (
            args is ["--version"]
            || (args is [_, "--version"] && root.Subcommands.Any(command => command.Name == args[0]))
        )
        {
            terminal.Out.WriteLine(Product.Version);
            return 0;
        }

        // An argument that starts with @ is a file name like any other, not a file of arguments.
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                throw new BadInputException(Describe(program, parsed));
            }

            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(10),
            };
            int code = await parsed.InvokeAsync(configuration, cancel);
            return args.Length == 0 ? BadInput : code;
        }
        catch (Exception error)
        {
            Exception cause = error is AggregateException many ? many.Flatten().InnerExceptions[0] : error;
            bool expected = cause is BadInputException or IOException or UnauthorizedAccessException;
            terminal.Note(
                $"error: {cause.Message}{(expected ? "" : $" (an unexpected {cause.GetType().Name}: please report it)")}"
            );
            return cause is BadInputException ? BadInput : Failed;
        }
    }

    /// <summary>A command whose help ends with an example.</summary>
    public static Command Define(string name, string summary, string example, params Symbol[] inputs)
    {
        var command = new Command(name, $"{summary}\nExample: {example}");
        foreach (Symbol input in inputs)
        {
            if (input is Option option)
            {
                command.Add(option);
            }
            else
            {
                command.Add((Argument)input);
            }
        }

        return command;
    }

    private static string Describe(string program, ParseResult parsed)
    {
        CommandResult result = parsed.CommandResult;
        string help = $"See {program} {(result.Parent == null ? "" : result.Command.Name + " ")}--help.";
        if (parsed.UnmatchedTokens is not [string token, ..])
        {
            return $"{string.Join(" ", parsed.Errors.Select(error => error.Message))} {help}";
        }

        string? guess = Wording.Closest(
            token,
            [.. result.Command.Options.Select(o => o.Name), .. result.Command.Subcommands.Select(c => c.Name)]
        );
        return $"'{token}' is not understood here{(guess == null ? "." : $"; did you mean {guess}?")} {help}";
    }
}
