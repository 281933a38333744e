using System.CommandLine;
using Headway.Gateway.Commands;
using Headway.Hosting.Commands;

namespace Headway.Gateway;

/// <summary>The <c>headway-gateway</c> program.</summary>
public static class Program
{
    public static Task<int> Main(string[] args) => RunAsync(args, Terminal.Console, CancellationToken.None);

    public static Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancel)
    {
        var root = new RootCommand(
            "Advises truck platoons of the headway that each bridge needs, over MQTT.\nExample: headway-gateway roadside --bundle corridor.hwt --trust owner.pub"
        )
        {
            RoadsideCommand.Create(terminal),
            OnboardCommand.Create(terminal),
            MonitorCommand.Create(terminal),
            DecodeCommand.Create(terminal),
            CrossingsCommand.Create(terminal),
        };
        return CommandRunner.RunAsync("headway-gateway", root, args, terminal, cancel);
    }
}
