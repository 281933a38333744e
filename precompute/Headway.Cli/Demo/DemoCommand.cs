using System.CommandLine;
using System.Net;
using System.Reflection;
using System.Text.Json;
using Headway.Cli.Files;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Gateway.Monitor;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Cli.Demo;

/// <summary><c>headway demo</c>: the whole chain on the I-80 examples. Only the trucks and the WIM scales are simulated.</summary>
internal static class DemoCommand
{
    // With nobody to look at the page, as in a script, the demo must not hold things up.
    private const int WatchedS = 600,
        UnwatchedS = 6;

    private static readonly Option<string> Seconds = Flags.Text(
        "--seconds",
        "N",
        $"How long the trucks drive on the page. Default: {WatchedS} in a terminal or with a browser, else {UnwatchedS}."
    );
    private static readonly Option<string> Port = Flags.Text(
        "--port",
        "N",
        "The broker's port on loopback. Default: any free one."
    );
    private static readonly Option<string> PagePort = Flags.Text(
        "--page-port",
        "N",
        "The page's port on loopback. If it is taken, any free one is used. Default: 8080."
    );
    private static readonly Option<bool> NoBrowser = new("--no-browser")
    {
        Description = "Print the page's address, and do not open it.",
    };

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "demo",
            "Run the whole chain on four example bridges, on this machine alone.",
            "headway demo",
            Seconds,
            Port,
            PagePort,
            NoBrowser
        );
        command.SetAction((parsed, cancel) => RunAsync(parsed, terminal, cancel));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        int? PortOf(Option<string> option) => (int?)parsed.Given(option)?.Number(new(0, ushort.MaxValue, Whole: true));
        (double? seconds, int port, int pagePort) = (
            parsed.Given(Seconds)?.Number(new(1, 86_400)),
            PortOf(Port) ?? 0,
            PortOf(PagePort) ?? MonitorOptions.UsualPort
        );
        TextWriter output = terminal.Out;
        output.WriteLine("HeadwayAdvisor demo. Four bridges of Interstate 80 in Nebraska, with simulated trucks.\n");
        output.WriteLine("1. Calibrating the corridor");
        Bundle bundle = BuildCorridor(output);
        output.WriteLine(
            $"2. Built a bundle: {bundle.Bridges.Length} bridges, {bundle.Classes.Length} truck classes, {bundle.Bytes.Length:N0} bytes"
        );

        await using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(port);
        DemoUnit[] units =
        [
            .. bundle
                .Bridges.OrderBy(bridge => bridge.Location!.LonE7)
                .Select(bridge => new DemoUnit(bundle, bridge, broker.Address, terminal)),
        ];
        try
        {
            using var radio = new Radio();
            await radio.ConnectAsync(broker.Address);
            await Task.WhenAll(units.Select(unit => unit.Online))
                .WaitAsync(TimeSpan.FromSeconds(30), CancellationToken.None);
            output.WriteLine("3. Started a broker, and a roadside unit at each bridge. To listen in:");
            output.WriteLine(
                $"     mosquitto_sub -V 5 -h {broker.Address.Host} -p {broker.Address.Port} -t 'headway/v1/#' -v"
            );
            await PlayScenesAsync(units, radio, output);

            await using MonitorHost monitor = await StartMonitorAsync(pagePort, broker.Address, terminal);
            await monitor.Online.WaitAsync(TimeSpan.FromSeconds(30), CancellationToken.None);
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            Task driving = new LiveRoad(units, radio).DriveAsync(ending.Token);
            ending.CancelAfter(await InviteAsync(monitor.Address, !parsed.GetValue(NoBrowser), seconds, output));
            await driving;
        }
        finally
        {
            await Task.WhenAll(units.Select(unit => unit.StopAsync()));
            Array.ForEach(units, unit => unit.Dispose());
        }
    }

    private static async Task PlayScenesAsync(DemoUnit[] units, Radio radio, TextWriter output)
    {
        output.WriteLine("4. Driving east. Each line is an advisory, as the platoon receives it over MQTT.");
        var view = new AdvisoryView(output);
        radio.Advised = view.Take;
        await new ScriptedPass(units, radio, view).PlayAsync();
        view.Close();
        output.WriteParagraph(Words.Notice);
    }

    private static async Task<MonitorHost> StartMonitorAsync(int port, BrokerAddress broker, Terminal terminal)
    {
        Task<MonitorHost> StartAsync(int at) =>
            MonitorHost.StartAsync(
                new MonitorOptions(new IPEndPoint(IPAddress.Loopback, at)),
                broker,
                terminal with
                {
                    Error = TextWriter.Null,
                }
            );
        try
        {
            return await StartAsync(port);
        }
        catch (IOException) when (port != 0)
        {
            return await StartAsync(0);
        }
    }

    /// <returns>How long the page should stay up.</returns>
    private static async Task<TimeSpan> InviteAsync(Uri page, bool open, double? seconds, TextWriter output)
    {
        output.WriteLine($"\n5. More platoons are now on the road. Watch them on the operator's page:\n     {page}");
        bool opened = open && await Browser.TryOpenAsync(page);
        bool watched = opened || !(Console.IsInputRedirected || Console.IsOutputRedirected);
        string browser =
            opened ? "It is open in your browser. "
            : open ? "No browser was found to open it. "
            : "";
        double duration = seconds ?? (watched ? WatchedS : UnwatchedS);
        output.WriteLine(
            $"   {browser}The demo ends in {duration} s{(watched ? ", or on Ctrl+C" : "")}; --seconds changes that."
        );
        return TimeSpan.FromSeconds(duration);
    }

    private static Bundle BuildCorridor(TextWriter output)
    {
        Assembly assembly = typeof(DemoCommand).Assembly;
        var inputs = new BundleInputs();
        foreach (
            string name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith("s080-", StringComparison.Ordinal))
        )
        {
            using var reader = new BinaryReader(assembly.GetManifestResourceStream(name)!);
            inputs.AddBridge(name, reader.ReadBytes((int)reader.BaseStream.Length));
        }

        // A class of their own gives the semi-trailers a curve of their own on the page.
        var fleet = new
        {
            platoon = "semi-trailer",
            trucks = new[] { new { axle_kip = Scene.Semi.AxleKip, spacing_ft = Scene.Semi.SpacingFt } },
        };
        inputs.AddClasses("semi-trailer.json", JsonSerializer.SerializeToUtf8Bytes(fleet));
        DateTimeOffset now = DateTimeOffset.UtcNow;
        return new Bundle(
            inputs.Build(1, now.AddDays(-1), now.AddDays(90), (bridge, _, _) =>
                output.WriteLine($"     {bridge.Id}  {bridge.Name}")
            )
        );
    }
}
