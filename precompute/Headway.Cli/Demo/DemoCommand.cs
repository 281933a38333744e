using System.CommandLine;
using System.IO.Pipelines;
using System.Reflection;
using Headway.Cli.Files;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Roadside;
using Headway.Gateway.Sources;
using Headway.Hosting.Commands;
using Headway.Hosting.Output;

namespace Headway.Cli.Demo;

/// <summary><c>headway demo</c>: the whole chain on the I-80 examples. Only the trucks and the WIM scale are simulated.</summary>
internal static class DemoCommand
{
    private static readonly Option<string> Seconds = Flags.Text("--seconds", "N", "How long the trucks drive. Default: 6, which is one pass.");
    private static readonly Option<string> Port = Flags.Text("--port", "N", "The broker's port on loopback. Default: any free one.");
    private static readonly Option<bool> NoBrowser = new("--no-browser") { Description = "Open no web page. The demo runs in the terminal either way." };

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define("demo", "Run the whole chain on four example bridges, on this machine alone.", "headway demo", Seconds, Port, NoBrowser);
        command.SetAction((parsed, cancel) => RunAsync(parsed, terminal, cancel));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        var duration = TimeSpan.FromSeconds(parsed.Given(Seconds)?.Number(new(1, 86_400)) ?? 6);
        int port = (int)(parsed.Given(Port)?.Number(new(0, ushort.MaxValue, Whole: true)) ?? 0);
        TextWriter output = terminal.Out;
        output.WriteLine("HeadwayAdvisor demo. Four bridges of Interstate 80 in Nebraska, with simulated trucks.\n");
        output.WriteLine("1. Calibrating the corridor");
        Bundle bundle = BuildCorridor(output);
        output.WriteLine($"2. Built a bundle: {bundle.Bridges.Length} bridges, {bundle.Classes.Length} truck classes, {bundle.Bytes.Length:N0} bytes");

        await using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(port);
        var scale = new Pipe();
        using var wim = new WimSource("simulated WIM", scale.Reader.AsStream(), terminal);
        using var unit = new RoadsideUnit(new RoadsideOptions("demo", bundle, bundle.Bridges) { Repeats = false }, broker.Address, wim, terminal with { Error = TextWriter.Null });
        Task running = unit.RunAsync(CancellationToken.None);
        using var view = new AdvisoryView(output);
        await view.ListenAsync(broker.Address);
        await unit.Online.WaitAsync(TimeSpan.FromSeconds(10), CancellationToken.None);
        output.WriteLine("3. Started a broker and a roadside unit. To listen in:");
        output.WriteLine($"     mosquitto_sub -V 5 -h {broker.Address.Host} -p {broker.Address.Port} -t 'headway/v1/#' -v");
        output.WriteLine("4. Driving east. Each line is an advisory, as the platoon receives it over MQTT.");

        using var road = new SimulatedRoad(bundle, scale.Writer, view);
        await road.DriveAsync(broker.Address, duration, cancel);
        await scale.Writer.CompleteAsync();
        await running;
        view.Close();
        output.WriteParagraph(Words.Notice);
    }

    private static Bundle BuildCorridor(TextWriter output)
    {
        Assembly assembly = typeof(DemoCommand).Assembly;
        var inputs = new BundleInputs();
        foreach (string name in assembly.GetManifestResourceNames())
        {
            using var reader = new BinaryReader(assembly.GetManifestResourceStream(name)!);
            inputs.AddBridge(name, reader.ReadBytes((int)reader.BaseStream.Length));
        }

        DateTimeOffset now = DateTimeOffset.UtcNow;
        return new Bundle(inputs.Build(1, now.AddDays(-1), now.AddDays(2), bridge =>
            output.WriteLine($"     {bridge.Bridge.Id}  {bridge.Bridge.Name}")));
    }
}
