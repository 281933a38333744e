using System.CommandLine;
using Headway.Core.Tables;
using Headway.Core.Units;
using Headway.Core.Vehicles;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Panel;
using Headway.Gateway.Roadside;
using Headway.Gateway.Sources;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway roadside</c>.</summary>
internal static class RoadsideCommand
{
    private static readonly Option<string> Wim = Flags.Text(
        "--wim",
        "SOURCE",
        "WIM records: a file, -, serial:PATH?baud=N or tcp://HOST:PORT. The unit exits when a file ends."
    );
    private static readonly Option<string> Source = Flags.Text(
        "--weight-source",
        "NAME",
        $"The WIM's kind: {Wording.OneOf(WeightSources.Names)}. Default: wim-type-ii."
    );
    private static readonly Option<string> WimDistance = Flags.Text(
        "--wim-distance-m",
        "M",
        "The road from the WIM site to the first bridge. Default: not known."
    );
    private static readonly Option<string> WimAt = Flags.Text(
        "--wim-at",
        "LAT,LON",
        "Where the WIM site is, in degrees. Default: not known."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = UnitFlags.Define(
            "roadside",
            "Advise approaching platoons, and the truck groups that a WIM site measures.",
            "headway-gateway roadside --bundle corridor.hwt --allow-unsigned --wim examples/traffic.mon",
            Wim,
            UnitSettings.WimFormatName,
            Source,
            WimDistance,
            WimAt
        );
        command.SetAction((parsed, cancel) => RunAsync(new UnitSettings(parsed), terminal, cancel));
        return command;
    }

    public static WeightSource ReadWeightSource(UnitSettings settings) =>
        (WeightSource?)settings[Source]?.Choice(WeightSources.Names) ?? WeightSource.WimTypeII;

    public static int? ReadWimDistanceM(UnitSettings settings) =>
        (int?)settings[WimDistance]?.Number(new(0, 50_000, "m"));

    public static Location? ReadWimAt(UnitSettings settings)
    {
        if (settings[WimAt] is not { } given)
        {
            return null;
        }

        (double lat, double lon) = given.Position();
        return Location.At((int)Math.Round(lat * 1e7), (int)Math.Round(lon * 1e7));
    }

    private static async Task RunAsync(UnitSettings settings, Terminal terminal, CancellationToken cancel)
    {
        var options = new RoadsideOptions(UnitFlags.Read(settings, RoadsideRole.Mode, terminal))
        {
            WeightSource = ReadWeightSource(settings),
            WimDistanceM = ReadWimDistanceM(settings),
            WimAt = ReadWimAt(settings),
        };
        (var broker, WimFormat format, double? speed) = (
            new BrokerFlags(settings, terminal),
            settings.ReadWimFormat(),
            UnitFlags.ReadReplaySpeed(settings)
        );
        using WimSource? wim =
            settings.SourceOf(Wim) is not { } source ? null
            : Device.Parse(source) is { IsGpsd: true } ? throw source.Wrong("a source of WIM records")
            : new WimSource(Feed.Open(source, "records", terminal, speed), format);
        (BrokerAddress address, EmbeddedBroker? started) = await broker.StartAsync();
        await using EmbeddedBroker? embedded = started;
        using SignPanel? panel = UnitFlags.OpenPanel(settings, terminal);
        using var unit = new RoadsideUnit(options with { Panel = panel }, address, wim, terminal);
        await unit.RunAsync(cancel);
    }
}
