using System.CommandLine;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Roadside;
using Headway.Gateway.Sources;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway roadside</c>.</summary>
internal static class RoadsideCommand
{
    private static readonly Option<string> BundlePath = Flags.Text("--bundle", "X.hwt", "The tables, from headway build. Required.");
    private static readonly Option<string> Trust = Flags.Text("--trust", "NAME.pub", "The key that must have signed the bundle.");
    private static readonly Option<bool> AllowUnsigned = new("--allow-unsigned") { Description = "Use the bundle without checking a signature." };
    private static readonly Option<string> Wim = Flags.Text("--wim", "SOURCE", "MON records: a file, or - for standard input. The unit exits when they end.");
    private static readonly Option<string> Source = Flags.Text("--weight-source", "NAME", $"The WIM's kind: {Wording.OneOf(WeightSources.Names)}. Default: wim-type-ii.");
    private static readonly Option<string> WimDistance = Flags.Text("--wim-distance-m", "M", "From the WIM site to the bridges. Default: not known.");
    private static readonly Option<string> ReplaySpeed = Flags.Text("--replay-speed", "N|max", "How many times faster than recorded. Default: 1 for a file, max for standard input.");
    private static readonly Option<string> Bridges = Flags.Text("--bridges", "a,b", "Advise only on these bridges. Default: all in the bundle.");
    private static readonly Option<string> Broker = Flags.Text("--broker", "mqtt://HOST:PORT", "The broker; mqtts:// for TLS. Default: an embedded one on loopback.");
    private static readonly Option<string> Port = Flags.Text("--port", "N", "The embedded broker's port; 0 for any free one. Default: 1883.");
    private static readonly Option<string> Unit = Flags.Text("--unit", "ID", "This unit's id, unique on its broker. Default: roadside.");
    private static readonly Option<string> State = Flags.Text("--state", "DIR", "Where to keep what must outlive a restart.");

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "roadside", "Advise approaching platoons, and the truck groups that a WIM site measures.",
            "headway-gateway roadside --bundle corridor.hwt --allow-unsigned --wim examples/traffic.mon",
            BundlePath, Trust, AllowUnsigned, Wim, Source, WimDistance, ReplaySpeed, Bridges, Flags.Traffic, Broker, Port, Unit, State, UnitSettings.Config);
        command.SetAction((parsed, cancel) => RunAsync(new UnitSettings(parsed), terminal, cancel));
        return command;
    }

    private static async Task RunAsync(UnitSettings settings, Terminal terminal, CancellationToken cancel)
    {
        Bundle bundle = ReadBundle(settings);
        var options = new RoadsideOptions(ReadUnitId(settings[Unit]), bundle, bundle.Select(settings[Bridges]))
        {
            Traffic = Flags.ReadTraffic(settings[Flags.Traffic]),
            WeightSource = (WeightSource?)settings[Source]?.Choice(WeightSources.Names) ?? WeightSource.WimTypeII,
            WimDistanceM = (int?)settings[WimDistance]?.Number(new(0, 50_000, "m")),
            StateFolder = settings.PathOf(State),
        };
        double? speed = settings[ReplaySpeed] is { } given ? ReadSpeed(given) : null;
        BrokerAddress? address = settings[Broker] is { } url ? BrokerAddress.Parse(url) : null;
        int port = (int)(settings[Port]?.Number(new(0, ushort.MaxValue, Whole: true)) ?? BrokerAddress.PlainPort);
        if (address != null && settings[Port] is { } unused)
        {
            throw new BadInputException($"{unused.Where}: applies to the embedded broker; put the port in the broker's address");
        }

        using WimSource? wim = settings.PathOf(Wim) is string source ? WimSource.Open(source, terminal, speed) : null;
        await using EmbeddedBroker? embedded = address == null ? await EmbeddedBroker.StartAsync(port) : null;
        using var unit = new RoadsideUnit(options, address ?? embedded!.Address, wim, terminal);
        await unit.RunAsync(cancel);
    }

    private static Bundle ReadBundle(UnitSettings settings)
    {
        string path = settings.PathOf(BundlePath) ?? throw new BadInputException("--bundle is required: make one with headway build");
        string? trust = settings.PathOf(Trust);
        Bundle bundle = BundleFile.Read(path, trust);
        return trust != null || settings.Flag(AllowUnsigned) ? bundle
            : throw new BadInputException($"{path}: expected --trust NAME.pub to check who made the bundle, or --allow-unsigned to use it unchecked");
    }

    private static string ReadUnitId(Setting? id) => id == null ? "roadside" : Ids.IsValid(id.Text) ? id.Text : throw id.Wrong(Ids.Rule);

    private static double ReadSpeed(Setting speed) =>
        speed.Text.Equals("max", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity : speed.Number(new(0.01, 1_000_000, "times, or max"));
}
