using System.Text.RegularExpressions;
using Headway.Hosting;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public partial class HelpTests
{
    [Theory]
    [InlineData("headway")]
    [InlineData("headway-gateway")]
    public void Every_command_has_help_with_an_example_and_a_version(string program)
    {
        Func<string[], Run> run = program == "headway" ? Run.Headway : Run.Gateway;
        string help = run(["--help"]).Out;
        string[] commands =
        [
            .. CommandLine()
                .Matches(help[help.IndexOf("Commands:", StringComparison.Ordinal)..])
                .Select(match => match.Groups[1].Value),
        ];
        Assert.InRange(commands.Length, 4, 40);
        foreach (string[] command in commands.Select(name => new[] { name }).Append([]))
        {
            Assert.Matches(
                $@"Example: .*{program} {command.FirstOrDefault()}",
                run([.. command, "--help"]).Out.Split("Usage:")[0]
            );
            Assert.Equal(new Run(0, Product.Version + "\n", ""), run([.. command, "--version"]));
        }
    }

    [GeneratedRegex("^  ([a-z]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandLine();
}
