using System.CommandLine;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using Headway.Core.Tables;
using Headway.Gateway.Monitor;
using Headway.Gateway.Monitor.Web;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Commands;

/// <summary><c>headway-gateway monitor</c>.</summary>
internal static partial class MonitorCommand
{
    private static readonly Option<string> Listen = Flags.Text(
        "--listen",
        "ADDRESS:PORT",
        "Where to serve the page; port 0 for any free one. Any but loopback needs --users. Default: 127.0.0.1:8080."
    );
    private static readonly Option<string> State = Flags.Text(
        "--state",
        "DIR",
        "Where to keep alarms, acknowledgements and crossings, so that they outlive a restart."
    );
    private static readonly Option<string> Broker = Flags.Text(
        "--broker",
        "mqtt://HOST:PORT",
        "The broker; mqtts:// for TLS. Default: the one on loopback, or an embedded one if none runs there."
    );
    private static readonly Option<string> Port = Flags.Text(
        "--port",
        "N",
        "That loopback broker's port; 0 for any free one. Default: 1883."
    );
    private static readonly Option<string> Unit = Flags.Text(
        "--unit",
        "ID",
        "The monitor's client id, unique on its broker. Default: one that it makes up."
    );
    private static readonly Option<string> Users = Flags.Text(
        "--users",
        "FILE",
        "Who may log in to the page, from mosquitto_passwd."
    );
    private static readonly Option<string> HostNames = Flags.Text(
        "--host-names",
        "a,b",
        "The DNS names by which the page is reached. Needs --users. Default: localhost and IP addresses only."
    );
    private static readonly Option<string> Certificate = Flags.Text(
        "--https-cert",
        "page.pem",
        "Serve the page by HTTPS, with this certificate and its chain."
    );
    private static readonly Option<string> Key = Flags.Text(
        "--https-key",
        "page.key",
        "Its private key. Default: in --https-cert."
    );
    private static readonly Option<string> Tiles = Flags.Text(
        "--tiles",
        "URL",
        "Map tiles, as https://HOST/{z}/{x}/{y}.png. Default: none, and the page asks no other host for anything."
    );
    private static readonly Option<string> TilesCredit = Flags.Text(
        "--tiles-credit",
        "TEXT",
        "The credit that the tiles' owner asks for."
    );
    private static readonly Option<string> ExpiryDays = Flags.Text(
        "--expiry-days",
        "N",
        "Raise an alarm so long before a bundle expires. Default: 14."
    );
    private static readonly Option<string> Silence = Flags.Text(
        "--silence-s",
        "N",
        "Raise an alarm when a WIM has been silent so long. Default: 30."
    );
    private static readonly Option<string> LogSize = Flags.Text(
        "--log-mb",
        "N",
        "The size of the kept crossings, beyond which the oldest go. Default: 100."
    );

    public static Command Create(Terminal terminal)
    {
        Command command = CommandRunner.Define(
            "monitor",
            "Serve the operator's page: alarms, a map, and every advisory, bridge and unit on a broker.",
            "headway-gateway monitor --broker mqtt://127.0.0.1:1883 --state monitor",
            [
                Listen,
                State,
                Broker,
                .. BrokerFlags.Login,
                Port,
                Unit,
                Users,
                HostNames,
                Certificate,
                Key,
                Tiles,
                TilesCredit,
                ExpiryDays,
                Silence,
                LogSize,
                UnitSettings.Config,
            ]
        );
        command.SetAction((parsed, cancel) => RunAsync(new UnitSettings(parsed), terminal, cancel));
        return command;
    }

    /// <summary>Checks the options of the page, and starts nothing.</summary>
    public static MonitorOptions Read(UnitSettings settings, Terminal terminal)
    {
        BrokerFlags.Refuse(settings, "expected --https-cert with it", settings[Certificate] == null ? [Key] : []);
        var usual = new MonitorOptions(ReadListen(settings[Listen]));
        MonitorOptions options = usual with
        {
            StateFolder = settings.PathOf(State),
            Users = settings.PathOf(Users) is string users ? new BrokerUsers(users) : null,
            HostNames = settings[HostNames] is { } names ? ReadHostNames(names) : [],
            Certificates = settings.PathOf(Certificate) is string certificate
                ? ReadCertificates(certificate, settings.PathOf(Key) ?? certificate)
                : [],
            ClientId =
                settings[Unit] is not { } id ? null
                : Ids.IsValid(id.Text) ? id.Text
                : throw id.Wrong(Ids.Rule),
            Tiles = settings[Tiles] is { } tiles ? ReadTiles(tiles) : null,
            TilesCredit = settings[TilesCredit]?.Text,
            ExpiryDays = settings[ExpiryDays]?.Number(new(0, 3650, "days")) ?? usual.ExpiryDays,
            SilenceS = settings[Silence]?.Number(new(0, 86_400, "s")) ?? usual.SilenceS,
            MostLogBytes = (long?)(settings[LogSize]?.Number(new(10, 100_000, "MB")) * (1 << 20)) ?? usual.MostLogBytes,
        };
        BrokerFlags.Refuse(
            settings,
            "the page leaves loopback only with a login: expected --users FILE",
            Gate.IsGuarded(options) ? [] : [HostNames, Listen]
        );
        if (!IPAddress.IsLoopback(options.Listen.Address) && options.Certificates.Count == 0)
        {
            terminal.Warn("the page's passwords cross the network in the clear; use --https-cert");
        }

        return options;
    }

    private static async Task RunAsync(UnitSettings settings, Terminal terminal, CancellationToken cancel)
    {
        MonitorOptions options = Read(settings, terminal);
        (BrokerAddress broker, EmbeddedBroker? started) = await FindBrokerAsync(settings, terminal);
        await using EmbeddedBroker? embedded = started;
        await using MonitorHost host = await MonitorHost.StartAsync(options, broker, terminal);
        if (options.StateFolder == null)
        {
            terminal.Note("notice: without --state, a restart forgets alarms, acknowledgements and crossings");
        }

        terminal.Out.WriteLine($"The monitor is at {host.Address}");
        await host.Running.WaitAsync(cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<(BrokerAddress, EmbeddedBroker?)> FindBrokerAsync(
        UnitSettings settings,
        Terminal terminal
    )
    {
        if (settings[Broker] is { } url)
        {
            BrokerFlags.Refuse(settings, "applies to the broker on loopback, and --broker names another", Port);
            return (BrokerFlags.ReadAddress(url, settings, terminal), null);
        }

        BrokerFlags.Refuse(settings, "applies to the broker that --broker names", BrokerFlags.Login);
        int port = (int?)settings[Port]?.Number(new(0, ushort.MaxValue, Whole: true)) ?? BrokerAddress.PlainPort;
        try
        {
            EmbeddedBroker embedded = await EmbeddedBroker.StartAsync(port);
            terminal.Note($"started a broker; give each unit --broker {embedded.Address}");
            return (embedded.Address, embedded);
        }
        catch (IOException) when (port != 0)
        {
            // Most likely a unit on this machine runs its own broker there.
            return (new BrokerAddress($"{IPAddress.Loopback}", port), null);
        }
    }

    // The framework would also read a bare number as an address.
    private static IPEndPoint ReadListen(Setting? given) =>
        given == null ? new(IPAddress.Loopback, MonitorOptions.UsualPort)
        : given.Text.Trim().Replace("localhost", $"{IPAddress.Loopback}", StringComparison.OrdinalIgnoreCase)
            is var text
        && AddressAndPort().IsMatch(text)
        && IPEndPoint.TryParse(text, out IPEndPoint? point)
            ? point
        : throw given.Wrong("an IP address and a port, such as 127.0.0.1:8080");

    private static string[] ReadHostNames(Setting given)
    {
        string[] names = given.Text.Split(',', StringSplitOptions.TrimEntries);
        return names.All(name => Uri.CheckHostName(name) == UriHostNameType.Dns)
            ? names
            : throw given.Wrong("DNS names with no port, such as monitor.example.org");
    }

    private static string ReadTiles(Setting given) =>
        TileAddress().IsMatch(given.Text) && Uri.TryCreate(given.Text, UriKind.Absolute, out _)
            ? given.Text
            : throw given.Wrong("an address such as https://HOST/{z}/{x}/{y}.png");

    // Windows serves TLS only from a key that has been stored, and not from one read from PEM.
    private static X509Certificate2Collection ReadCertificates(string path, string keyPath)
    {
        using X509Certificate2 own = BrokerLogin.ReadCertificate(path, keyPath);
        return
        [
            X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null),
            .. BrokerLogin.ReadAuthorities(path).Skip(1),
        ];
    }

    [GeneratedRegex(@"^(\d{1,3}(\.\d{1,3}){3}|\[[0-9a-fA-F:.]+\]):\d{1,5}$")]
    private static partial Regex AddressAndPort();

    [GeneratedRegex(@"^https?://[A-Za-z0-9.-]+(:\d+)?/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S+$")]
    private static partial Regex TileAddress();
}
