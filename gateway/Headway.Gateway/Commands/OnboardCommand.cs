using System.CommandLine;
using Headway.Core.Can;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Onboard;
using Headway.Gateway.Panel;
using Headway.Gateway.Sources;
using Headway.Gateway.Units;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway onboard</c>.</summary>
internal static class OnboardCommand
{
    private const string IdRule = "an id of 1 to 64 printable characters, with no '/', '+' or '#'";

    private static readonly Option<string> PlatoonPath = Flags.Text(
        "--platoon",
        "FILE",
        "The platoon's id and trucks; the first is this one. Required."
    );
    private static readonly Option<string> Gps = Flags.Text(
        "--gps",
        "SOURCE",
        "NMEA from a file, -, serial:PATH?baud=N or tcp://HOST:PORT; or gpsd://HOST:PORT. Required."
    );
    private static readonly Option<string> Can = Flags.Text(
        "--can",
        "SOURCE",
        "This truck's axle weights by J1939: can:can0, or a candump or PCAN log."
    );
    private static readonly Option<string> CanAddress = Flags.Text(
        "--can-address",
        "N",
        "The J1939 address from which weights are asked for. Default: 249."
    );
    private static readonly Option<string> Members = Flags.Text(
        "--members",
        "a,b",
        "The ids under which the trucks behind report their own weights, in order."
    );
    private static readonly Option<string> MemberOf = Flags.Text(
        "--member-of",
        "ID",
        "The lead that lists this truck in its --members."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = UnitFlags.Define(
            "onboard",
            "Advise one platoon, from its cab, on the bridges ahead.",
            "headway-gateway onboard --bundle corridor.hwt --allow-unsigned --platoon examples/platoons/four-nrl.json --gps examples/drive.nmea --replay-speed 20",
            PlatoonPath,
            Gps,
            Can,
            CanAddress,
            Members,
            MemberOf,
            Flags.Format
        );
        command.SetAction((parsed, cancel) => RunAsync(new UnitSettings(parsed), terminal, cancel));
        return command;
    }

    /// <summary>Each cab needs an id of its own, or two would throw each other off the broker.</summary>
    public static string DefaultUnit(Crew crew) =>
        string.Concat($"onboard-{crew.Id}".Take(Ids.MostLength).Select(c => Ids.IsValid($"a{c}") ? c : '_'));

    public static int ReadCanAddress(UnitSettings settings) =>
        (int)(settings[CanAddress]?.Number(new(0, 253, Whole: true)) ?? CanFrame.ToolAddress);

    private static async Task RunAsync(UnitSettings settings, Terminal terminal, CancellationToken cancel)
    {
        Crew crew = ReadCrew(settings);
        UnitOptions options = UnitFlags.Read(settings, DefaultUnit(crew), terminal);
        if (options.Bridges.Count(bridge => bridge.Location == null) is > 0 and int unplaced)
        {
            terminal.Warn($"bridges with no location: {unplaced}. An onboard unit cannot find them");
        }

        var broker = new BrokerFlags(settings, terminal);
        var advice = new AdviceLog(terminal.Out, Flags.ReadFormat(settings[Flags.Format]));
        Setting position = settings.SourceOf(Gps)
            ?? throw new BadInputException(
                "--gps is required: name the receiver, such as serial:/dev/ttyACM0?baud=9600"
            );
        Setting? bus =
            settings.SourceOf(Can) is { Text: "-" } both && position.Text == "-"
                ? throw both.Wrong("a source other than that of --gps")
                : settings.SourceOf(Can);
        using Feed feed = Feed.Open(position, "fixes", terminal, UnitFlags.ReadReplaySpeed(settings));
        using CanSource? can = bus == null ? null : CanSource.Open(bus, ReadCanAddress(settings), terminal);
        (BrokerAddress address, EmbeddedBroker? started) = await broker.StartAsync(problem =>
            terminal.Warn($"{problem}. A free port is used meanwhile")
        );
        await using EmbeddedBroker? embedded = started;
        using SignPanel? panel = UnitFlags.OpenPanel(settings, terminal);
        using var unit = new OnboardUnit(
            options with
            {
                Panel = panel,
            },
            address,
            crew,
            new GpsSource(feed),
            can,
            advice,
            terminal
        );
        await unit.RunAsync(cancel);
    }

    public static Crew ReadCrew(UnitSettings settings)
    {
        string path = settings.PathOf(PlatoonPath)
            ?? throw new BadInputException("--platoon is required: name a platoon file");
        Platoon platoon = PlatoonFile.ReadOne(path);
        _ = Ids.IsTopicLevel(platoon.Id) ? 0 : throw new Setting($"{path}: platoon", platoon.Id).Wrong(IdRule);
        string Other(Setting id) =>
            Ids.IsTopicLevel(id.Text) && id.Text != platoon.Id
                ? id.Text
                : throw id.Wrong($"{IdRule}, other than this platoon's");
        string[] members = settings[Members] is { } list
            ? [.. list.Text.Split(',', StringSplitOptions.TrimEntries).Select(id => Other(list with { Text = id }))]
            : [];
        if (members.Distinct().Count() != members.Length || members.Length + platoon.Trucks.Length > Platoon.MostTrucks)
        {
            throw settings[Members]!.Wrong($"different ids, for at most {Platoon.MostTrucks} trucks in all");
        }

        string? lead =
            settings[MemberOf] is not { } given ? null
            : members.Length == 0 ? Other(given)
            : throw new BadInputException($"{given.Where}: expected this or --members, found both");
        return new Crew(platoon, members, lead)
        {
            Scale = settings[Can] == null ? null : new AxleScale(platoon.Trucks[0]),
        };
    }
}
