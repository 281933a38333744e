using System.CommandLine;
using Headway.Cli.Commands;
using Headway.Cli.Demo;
using Headway.Cli.Flash;
using Headway.Cli.Report;
using Headway.Cli.Routes;
using Headway.Cli.Screen;
using Headway.Cli.Simulate;
using Headway.Cli.Sites;
using Headway.Hosting.Commands;

namespace Headway.Cli;

/// <summary>The <c>headway</c> program.</summary>
public static class Program
{
    public static Task<int> Main(string[] args) => RunAsync(args, Terminal.Console, CancellationToken.None);

    public static Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancel)
    {
        var root = new RootCommand(
            "The least safe headway for truck platoons on girder bridges.\nExample: headway demo"
        )
        {
            DemoCommand.Create(terminal),
            NewCommand.Create(terminal),
            CheckCommand.Create(terminal),
            RouteCommand.Create(terminal),
            TableCommand.Create(terminal),
            RateCommand.Create(terminal),
            ReportCommand.Create(terminal),
            FatigueCommand.Create(terminal),
            CalibrateCommand.Create(terminal),
            SiteCommand.Create(terminal),
            TrafficCommand.Create(terminal),
            ScreenCommand.Create(terminal),
            EffectsCommand.Create(terminal),
            BuildCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            InspectCommand.Create(terminal),
            KeygenCommand.Create(terminal),
            FlashCommand.Create(terminal),
        };
        return CommandRunner.RunAsync("headway", root, args, terminal, cancel);
    }
}
