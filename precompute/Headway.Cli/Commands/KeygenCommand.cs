using System.CommandLine;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Commands;

/// <summary><c>headway keygen</c>: the owner's key pair.</summary>
internal static class KeygenCommand
{
    private static readonly Option<string> Name = new("--output", "-o")
    {
        HelpName = "NAME",
        Description = "Writes NAME.key and NAME.pub.",
        Required = true,
    };

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "keygen",
            "Make the key pair that signs bundles.",
            "headway keygen -o owner",
            Name
        );
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(Name);
            OwnerKey.Generate(name + ".key", name + ".pub");
            terminal.Out.WriteLine($"{name}.key signs bundles (headway build --key): keep it secret.");
            terminal.Out.WriteLine($"{name}.pub goes to the units (headway-gateway --trust).");
        });
        return command;
    }
}
