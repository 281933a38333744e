using System.Security.Cryptography.X509Certificates;
using Headway.Core.Device;
using Headway.Core.Sources;
using Headway.Gateway.Commands;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Sources;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Gateway.Provisioning;

/// <summary>Turns a unit's configuration into an ESP32's settings (docs/firmware.md).</summary>
public static class BoardSetup
{
    private const int CanBaud = 115_200;

    private static readonly string[] PiOnly =
    [
        "exact",
        "carma",
        "state",
        "log_mb",
        "metrics",
        "no_gpio",
        "lamp_pins",
        "heartbeat_pin",
        "display_pins",
        "replay_speed",
        "format",
    ];

    private static readonly string[] BoardKeys =
    [
        "wifi_name",
        "wifi_password_file",
        "ethernet",
        "time_server",
        "flash_mb",
        "slots",
        "lamp_pins",
        "heartbeat_pin",
        "source_pins",
        "can_pins",
    ];

    public static DeviceSettings Read(UnitConfig config, string unit, byte[] sealKey, Terminal terminal)
    {
        (TomlNode file, UnitSettings given) = (config.File, config.Settings);
        TomlNode board = file.Require(UnitConfig.BoardKey, "a table [board] with wifi_name, or with ethernet = true")
            .Only(BoardKeys);
        if (PiOnly.Where(key => file[key] != null).ToArray() is [_, ..] unused)
        {
            terminal.Warn($"a board does not use {Wording.OneOf(unused)}; its pins are set in [board]");
        }

        _ = file.Require("broker", "mqtts://HOST:PORT, since a board has no broker of its own");
        BrokerAddress broker = new BrokerFlags(given, terminal).Named!;
        var settings = new DeviceSettings(unit, sealKey, broker.Host, broker.Port)
        {
            Authorities = broker.Tls
                ? (
                    broker.Login.Authorities
                    ?? throw file["broker"]!.Fault("expected ca_file with it, since a board has no roots of its own")
                ).ExportCertificatePems()
                : null,
            Username = broker.Login.User,
            Password = broker.Login.Password?.Invoke(),
            Certificate = broker.Login.Certificate?.ExportCertificatePem(),
            CertificateKey = KeyOf(broker.Login.Certificate),
            Traffic = Flags.ReadTraffic(given[Flags.Traffic]),
            Crew = config.Crew,
            Slots = (int)board.Number("slots", new(1, 2, Whole: true), 2),
        };
        settings.SlotBytes = FlashLayout.SlotBytes(board["flash_mb"], settings.Slots);
        ReadNetwork(board, given, settings);
        var pins = new BoardPins(board, isEthernet: settings.WifiName == null);
        (settings.LampPins, settings.HeartbeatPin) = (
            pins.Outputs("lamp_pins", settings.LampPins),
            pins.Outputs("heartbeat_pin", [settings.HeartbeatPin])[0]
        );
        TomlNode? source =
            config.Crew == null ? file["wim"] : file.Require("gps", "the receiver, such as serial:COM2?baud=9600");
        settings.Source =
            source == null
                ? null
                : pins.Port("source_pins", Baud(source, "COM2"), DefaultPins.SourceRx, DefaultPins.SourceTx);
        if (config.Crew == null)
        {
            ReadSite(config, settings);
        }
        else if (file["can"] is TomlNode can)
        {
            settings.Can = pins.Port("can_pins", Baud(can, "COM3", CanBaud), DefaultPins.CanRx, DefaultPins.CanTx);
            settings.CanAddress = OnboardCommand.ReadCanAddress(given);
        }

        return settings;
    }

    private static string? KeyOf(X509Certificate2? certificate) =>
        certificate == null
            ? null
            : certificate.GetRSAPrivateKey()?.ExportPkcs8PrivateKeyPem()
                ?? certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem();

    private static void ReadNetwork(TomlNode board, UnitSettings given, DeviceSettings settings)
    {
        if ((board["ethernet"]?.Flag() ?? false) == (board["wifi_name"] != null))
        {
            throw board.Fault("expected either wifi_name or ethernet = true");
        }

        settings.WifiName =
            board["wifi_name"] is not TomlNode name ? null
            : System.Text.Encoding.UTF8.GetByteCount(name.Text()) is >= 1 and <= 31 ? name.Text()
            : throw name.Wrong("a name of 1 to 31 bytes");
        settings.WifiPassword =
            board["wifi_password_file"] is not TomlNode path ? null
            : BrokerLogin.ReadPassword(given.Beside(path.Text())) is { Length: >= 8 and <= 63 } password ? password
            : throw path.Fault("expected a file whose first line has 8 to 63 characters");
        settings.TimeServer =
            board["time_server"] is not TomlNode server ? null
            : Uri.CheckHostName(server.Text()) != UriHostNameType.Unknown ? server.Text()
            : throw server.Wrong("a host name or an address");
    }

    private static void ReadSite(UnitConfig config, DeviceSettings settings)
    {
        WimFormat format = config.Settings.ReadWimFormat();
        settings.WimFormat =
            format.Name == WimDetector.Csv
                ? throw config.File["wim_format"]!.Fault(
                    "a board reads no CSV header; describe the columns in a [wim_layout]"
                )
            : format.Configured == null ? format.Name
            : null;
        settings.WimLayout = format.Configured;
        settings.WeightSource = RoadsideCommand.ReadWeightSource(config.Settings);
        settings.WimDistanceM = RoadsideCommand.ReadWimDistanceM(config.Settings) ?? -1;
        settings.WimAt = RoadsideCommand.ReadWimAt(config.Settings);
    }

    // Each source has its own port on a board, so only the speed is taken, and a Pi's line can stay as it is.
    private static int Baud(TomlNode source, string port, int? otherwise = null) =>
        !source.Text().StartsWith("serial:", StringComparison.OrdinalIgnoreCase)
            ? throw source.Wrong($"serial:{port}?baud=N, since a board has only serial ports")
        : Device.Parse(source.AsSetting())!.Baud is int baud && source.Text().Contains('?') ? baud
        : otherwise ?? baud;
}
