using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Headway.Core.Tables;
using Headway.Gateway.Panel;
using Headway.Gateway.Units;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Commands;

/// <summary>The options that every unit has.</summary>
internal static class UnitFlags
{
    private static readonly Option<string> BundlePath = Flags.Text(
        "--bundle",
        "X.hwt",
        "The tables, from headway build. Required."
    );
    private static readonly Option<string> Trust = Flags.Text(
        "--trust",
        "NAME.pub",
        "The key that must have signed the bundle and its updates."
    );
    private static readonly Option<bool> AllowUnsigned = new("--allow-unsigned")
    {
        Description = "Use the bundle and its updates without checking a signature.",
    };
    private static readonly Option<bool> Exact = new("--exact")
    {
        Description = "Compute from the actual axles. Needs a bundle built --with-exact.",
    };
    private static readonly Option<bool> Carma = new("--carma")
    {
        Description = "Also publish each advisory in the fields of FHWA CARMA's traffic control message.",
    };
    private static readonly Option<string> Bridges = Flags.Text(
        "--bridges",
        "a,b",
        "Advise only on these bridges. Default: all in the bundle."
    );
    private static readonly Option<string> ReplaySpeed = Flags.Text(
        "--replay-speed",
        "N|max",
        "How many times faster than recorded. Default: 1 for a file, max for standard input."
    );
    private static readonly Option<string> Unit = Flags.Text(
        "--unit",
        "ID",
        "This unit's id, unique on its broker. Default: roadside, or onboard- and the platoon's id."
    );
    private static readonly Option<string> State = Flags.Text(
        "--state",
        "DIR",
        "Where to keep the crossing log, bundle updates and all else that must outlive a restart."
    );
    private static readonly Option<string> LogSize = Flags.Text(
        "--log-mb",
        "N",
        "The crossing log's size, beyond which the oldest records go. Default: 100."
    );
    private static readonly Option<string> Metrics = Flags.Text(
        "--metrics",
        "ADDRESS:PORT",
        "Serve Prometheus metrics at /metrics. Default: none."
    );
    private static readonly Option<bool> NoGpio = new("--no-gpio") { Description = "Drive no pins." };
    private static readonly Option<string> LampPins = Flags.Text(
        "--lamp-pins",
        "P,S,U,X",
        "For proceed, separate, unknown and stop. Default: 5,6,13,19."
    );
    private static readonly Option<string> HeartbeatPin = Flags.Text(
        "--heartbeat-pin",
        "N",
        "For the external watchdog. Default: 26."
    );
    private static readonly Option<string> DisplayPins = Flags.Text(
        "--display-pins",
        "RS,E,D4,..,D7|none",
        "For a 20 by 4 character display. Default: 16,20,17,27,22,23."
    );

    /// <summary>A command with its own options, and then the shared ones.</summary>
    public static Command Define(string name, string summary, string example, params Option[] own) =>
        CommandRunner.Define(
            name,
            summary,
            example,
            [
                BundlePath,
                Trust,
                AllowUnsigned,
                .. own,
                Exact,
                Carma,
                Bridges,
                Flags.Traffic,
                ReplaySpeed,
                Unit,
                State,
                LogSize,
                Metrics,
                .. BrokerFlags.All,
                NoGpio,
                LampPins,
                HeartbeatPin,
                DisplayPins,
                UnitSettings.Config,
            ]
        );

    /// <summary>All but the panel, which is opened last.</summary>
    public static UnitOptions Read(UnitSettings settings, string defaultId, Terminal terminal)
    {
        string path = settings.PathOf(BundlePath)
            ?? throw new BadInputException("--bundle is required: make one with headway build");
        string? trust = settings.PathOf(Trust),
            folder = settings.PathOf(State);
        if (trust == null && !settings.Flag(AllowUnsigned))
        {
            throw new BadInputException(
                $"{path}: expected --trust NAME.pub to check who made the bundle, or --allow-unsigned to use it unchecked"
            );
        }

        string id =
            settings[Unit] is not { } given ? defaultId
            : Ids.IsValid(given.Text) ? given.Text
            : throw given.Wrong(Ids.Rule);
        var keeper = new BundleKeeper(
            trust,
            settings[Bridges],
            settings.Flag(Exact),
            new StateFolder(folder, terminal)
        );
        Bundle bundle = keeper.Start(path);
        _ = ReadPins(settings);
        return new UnitOptions(id, bundle, keeper.BridgesOf(bundle))
        {
            Traffic = Flags.ReadTraffic(settings[Flags.Traffic]),
            StateFolder = folder,
            MostLogBytes = (long)((settings[LogSize]?.Number(new(0.1, 100_000, "MB")) ?? 100) * (1 << 20)),
            Exact = settings.Flag(Exact),
            Carma = settings.Flag(Carma),
            Keeper = keeper,
            Metrics =
                settings[Metrics] is not { } at ? null
                : IPEndPoint.TryParse(at.Text, out IPEndPoint? point)
                && point is { Port: > 0, AddressFamily: AddressFamily.InterNetwork }
                    ? point
                : throw at.Wrong("an IPv4 address and a port, such as 127.0.0.1:9464"),
        };
    }

    /// <summary>Null for the source's default.</summary>
    public static double? ReadReplaySpeed(UnitSettings settings) =>
        settings[ReplaySpeed] is not { } speed ? null
        : speed.Text.Equals("max", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
        : speed.Number(new(0.01, 1_000_000, "times, or max"));

    public static SignPanel? OpenPanel(UnitSettings settings, Terminal terminal) =>
        settings.Flag(NoGpio) ? null : SignPanel.Open(ReadPins(settings), terminal);

    public static PanelPins? ReadPins(UnitSettings settings)
    {
        int[]? Pins(Option<string> option, int count) =>
            settings[option] is not { } given ? null
            : option == DisplayPins && given.Text == "none" ? []
            : given.Numbers(new(0, 1023, Whole: true)) is var numbers && numbers.Length == count
                ? Array.ConvertAll(numbers, number => (int)number)
            : throw given.Wrong(count == 1 ? "one pin number" : $"{count} pin numbers");
        PanelPins usual = PanelPins.Default;
        var pins = new PanelPins(
            Pins(LampPins, 4) ?? usual.Lamps,
            Pins(HeartbeatPin, 1)?[0] ?? usual.Heartbeat,
            Pins(DisplayPins, 6) ?? usual.Display
        );
        return (settings[LampPins] ?? settings[HeartbeatPin] ?? settings[DisplayPins]) is not { } any ? null
            : pins.All.Distinct().Count() == pins.All.Length ? pins
            : throw new BadInputException(
                $"{any.Where}: expected each pin once among the lamps, the heartbeat and the display, found {string.Join(',', pins.All)}"
            );
    }
}
