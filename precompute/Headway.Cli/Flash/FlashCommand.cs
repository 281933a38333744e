using System.CommandLine;
using Headway.Core.Tables;
using Headway.Gateway.Commands;
using Headway.Gateway.Provisioning;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Flash;

/// <summary><c>headway flash</c>: some of a bundle's bridges to one unit.</summary>
internal static class FlashCommand
{
    private static readonly Argument<string> Source = new("BUNDLE")
    {
        Description = "A signed bundle from headway build.",
    };
    private static readonly Option<string> Key = Flags.Text(
        "--key",
        "NAME.key",
        "Sign the selection with this key, which the unit trusts.",
        required: true
    );
    private static readonly Option<string> Trust = Flags.Text(
        "--trust",
        "NAME.pub",
        "The key that must have signed BUNDLE. Default: that of --key."
    );
    private static readonly Option<string> Bridges = Flags.Text(
        "--bridges",
        "a,b",
        "Take these bridges. Default: those that --config names, or else all."
    );
    private static readonly Option<string> Near = Flags.Text(
        "--near",
        "LAT,LON",
        "Take the bridges within --within-km of this place."
    );
    private static readonly Option<string> Within = Flags.Text("--within-km", "N", "How far from --near.");
    private static readonly Option<string> Serial = Flags.Text(
        "--serial",
        "N",
        "A higher serial number than BUNDLE's, for a unit that has other bridges under that one."
    );
    private static readonly Option<string> Config = Flags.Text(
        "--config",
        "unit.toml",
        "The unit's settings. A board needs them."
    );
    private static readonly Option<string> Unit = Flags.Text(
        "--unit",
        "ID",
        "The unit's id. Default: that in --config."
    );
    private static readonly Option<string> Board = Flags.Text(
        "--board",
        "PORT",
        "Write to the ESP32 on this serial port, through nanoff."
    );
    private static readonly Option<string> Folder = Flags.Text(
        "--folder",
        "DIR",
        "Write to this folder or SD card, for a Pi."
    );
    private static readonly Option<string> Broker = Flags.Text(
        "--broker",
        "mqtt://HOST:PORT",
        "Send the bundle to a running unit of either kind; mqtts:// for TLS."
    );
    private static readonly Option<string> DevicePath = Flags.Text(
        "--device-file",
        "FILE",
        "Where a board's own key is kept. Default: ID.device, beside --key."
    );
    private static readonly Option<string> Wait = Flags.Text(
        "--wait-seconds",
        "N",
        "How long to wait for the unit to report the new serial. Default: 120."
    );
    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Check everything and show what would be done. It writes nothing and calls no broker.",
    };

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "flash",
            "Select a unit's bridges from a bundle, sign them again, and write them to a board, a Pi's folder or a running unit.",
            "headway flash corridor.hwt --key owner.key --bridges mill-creek --config examples/esp32-roadside.toml --board /dev/ttyUSB0 --dry-run",
            [
                Source,
                Key,
                Trust,
                Bridges,
                Near,
                Within,
                Serial,
                Config,
                Unit,
                Board,
                Folder,
                Broker,
                DevicePath,
                Wait,
                DryRun,
                .. ClientFlags.Login,
            ]
        );
        command.SetAction((parsed, cancel) => RunAsync(parsed, terminal, cancel));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        CheckOptions(parsed);
        string path = parsed.GetRequiredValue(Source),
            keyPath = parsed.GetRequiredValue(Key);
        using OwnerKey key = OwnerKey.ReadPrivate(keyPath);
        Bundle source = BundleFile.Read(path, parsed.GetValue(Trust));
        if (parsed.GetValue(Trust) == null && !key.HasSigned(source))
        {
            throw new BadInputException(
                $"{path}: {(source.IsSigned ? $"the bundle was not signed with {keyPath}; name its signer with --trust" : "the bundle is not signed; build it with --key")}"
            );
        }

        if (source.OutOfDate(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()) is string outOfDate)
        {
            throw new BadInputException($"{path}: {outOfDate}, so the unit could only answer unknown");
        }

        var config = new UnitConfig(parsed.GetValue(Config), parsed.Given(Unit), terminal);
        Setting? near = parsed.Given(Near);
        BridgeTable[] bridges = Selection.Of(
            source,
            parsed.Given(Bridges) ?? (near == null ? config.Bridges : null),
            near,
            parsed.Given(Within),
            terminal
        );
        long serial = (long?)parsed.Given(Serial)?.Number(new(source.Serial, uint.MaxValue, Whole: true))
            ?? source.Serial;
        var job = new FlashJob(source, bridges, serial, key, parsed.GetValue(DryRun), terminal);
        if (parsed.GetValue(Folder) is string folder)
        {
            FolderTarget.Write(job, folder, config, hasSettings: parsed.GetValue(Config) != null);
            return;
        }

        string unit = config.Unit
            ?? throw new BadInputException("--unit is required: name the unit, here or in --config");
        string devicePath = parsed.GetValue(DevicePath)
            ?? Path.Combine(Path.GetDirectoryName(keyPath) ?? "", unit + ".device");
        if (parsed.Given(Broker) is { } url)
        {
            var patience = TimeSpan.FromSeconds(parsed.Given(Wait)?.Number(new(1, 86_400, "s")) ?? 120);
            await BrokerTarget.SendAsync(
                job,
                ClientFlags.Read(parsed, url, terminal),
                unit,
                devicePath,
                patience,
                cancel
            );
        }
        else
        {
            await BoardTarget.WriteAsync(job, parsed.Given(Board)!, config, unit, devicePath, cancel);
        }
    }

    private static void CheckOptions(ParseResult parsed)
    {
        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };
        string? problem =
            new[] { Board, Folder, Broker }.Count(Has) != 1
                ? "expected one of --board PORT, --folder DIR and --broker mqtt://HOST:PORT"
            : Has(Near) != Has(Within) ? "expected --near and --within-km together"
            : Has(Board) && !Has(Config)
                ? "--config is required with --board: it holds the unit's broker, network and sources"
            : !Has(Broker) && ClientFlags.Login.Append(Wait).FirstOrDefault(Has) is { } stray
                ? $"{stray.Name}: applies to --broker; the unit's own login is in --config"
            : null;
        _ = problem == null ? 0 : throw new BadInputException(problem);
    }
}
