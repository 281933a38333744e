using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Headway.Gateway.Mqtt;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Commands;

/// <summary>The options that choose a broker, or set up the embedded one. No secret is ever an option's value.</summary>
internal sealed class BrokerFlags
{
    private const string PasswordVariable = "HEADWAY_MQTT_PASSWORD";

    private static readonly Option<string> Broker = Flags.Text(
        "--broker",
        "mqtt://HOST:PORT",
        "The broker; mqtts:// for TLS. Default: an embedded one on loopback."
    );
    private static readonly Option<string> User = Flags.Text(
        "--username",
        "NAME",
        $"The login at the broker. Its password is in --password-file or {PasswordVariable}."
    );
    private static readonly Option<string> PasswordFile = Flags.Text(
        "--password-file",
        "FILE",
        "A file whose first line is the password."
    );
    private static readonly Option<string> Authorities = Flags.Text(
        "--ca-file",
        "ca.pem",
        "Who may have signed the broker's certificate. Default: the system's roots."
    );
    private static readonly Option<string> Certificate = Flags.Text("--cert-file", "unit.pem", "A client certificate.");
    private static readonly Option<string> Key = Flags.Text(
        "--key-file",
        "unit.key",
        "Its private key. Default: in --cert-file."
    );
    private static readonly Option<string> Port = Flags.Text(
        "--port",
        "N",
        "The embedded broker's port; 0 for any free one. Default: 1883."
    );
    private static readonly Option<string> Listen = Flags.Text(
        "--listen",
        "ADDRESS",
        "The embedded broker's IPv4 address. Any but loopback needs --users. Default: 127.0.0.1."
    );
    private static readonly Option<string> Users = Flags.Text(
        "--users",
        "FILE",
        "The embedded broker's users, from mosquitto_passwd."
    );

    private readonly int? port;
    private readonly IPAddress? listen;
    private readonly BrokerUsers? users;

    /// <summary>Checks every option, and starts nothing.</summary>
    public BrokerFlags(UnitSettings settings, Terminal terminal)
    {
        if (settings[Broker] is { } url)
        {
            Refuse(settings, "applies to the embedded broker, and --broker names another", Port, Listen, Users);
            Named = ReadAddress(url, settings, terminal);
            return;
        }

        Refuse(settings, "applies to the broker that --broker names", Login);
        port = (int?)settings[Port]?.Number(new(0, ushort.MaxValue, Whole: true));
        listen =
            settings[Listen] is not { } given ? null
            : IPAddress.TryParse(given.Text, out IPAddress? parsed)
            && parsed.AddressFamily == AddressFamily.InterNetwork
            && given.Text.Count('.') == 3
                ? parsed
            : throw given.Wrong("an IPv4 address; the port is given by --port");
        users = settings.PathOf(Users) is string path ? new BrokerUsers(path) : null;
        Refuse(
            settings,
            "the embedded broker leaves loopback only with authentication: expected --users FILE",
            listen == null || IPAddress.IsLoopback(listen) || users != null ? [] : [Listen]
        );
    }

    public static Option<string>[] Login { get; } = [User, PasswordFile, Authorities, Certificate, Key];

    public static Option[] All { get; } = [Broker, .. Login, Port, Listen, Users];

    /// <summary>Null for the embedded broker.</summary>
    public BrokerAddress? Named { get; }

    /// <summary>The broker at an address, with the login that the options give.</summary>
    public static BrokerAddress ReadAddress(Setting url, UnitSettings settings, Terminal terminal)
    {
        BrokerAddress address = BrokerAddress.Parse(url);
        Refuse(
            settings,
            "applies to TLS; expected a broker at mqtts://HOST:PORT",
            address.Tls ? [] : [Authorities, Certificate, Key]
        );
        Refuse(settings, "expected --cert-file with it", settings[Certificate] == null ? [Key] : []);
        Refuse(settings, "expected --username with it", settings[User] == null ? [PasswordFile] : []);
        address = address with { Login = ReadLogin(settings) };
        if (
            address is { Tls: false, Login.Password: not null, Host: not "localhost" }
            && !(IPAddress.TryParse(address.Host, out IPAddress? ip) && IPAddress.IsLoopback(ip))
        )
        {
            terminal.Warn("the password crosses the network in the clear; use mqtts://");
        }

        return address;
    }

    /// <summary>The broker to use, and the embedded one if that is it, which the caller must dispose.</summary>
    /// <param name="anyPortWillDo">Told if the default port is taken and another is used; null to fail then.</param>
    public async Task<(BrokerAddress Address, EmbeddedBroker? Embedded)> StartAsync(
        Action<string>? anyPortWillDo = null
    )
    {
        EmbeddedBroker? embedded;
        try
        {
            embedded =
                Named != null ? null : await EmbeddedBroker.StartAsync(port ?? BrokerAddress.PlainPort, listen, users);
        }
        catch (IOException error) when (port == null && anyPortWillDo != null)
        {
            anyPortWillDo(error.Message);
            embedded = await EmbeddedBroker.StartAsync(0, listen, users);
        }

        return (Named ?? embedded!.Address, embedded);
    }

    /// <summary>Refuses the first of the options that was given.</summary>
    public static void Refuse(UnitSettings settings, string why, params Option<string>[] options) =>
        _ = options.Select(option => settings[option]).FirstOrDefault(given => given != null) is { } stray
            ? throw new BadInputException($"{stray.Where}: {why}")
            : 0;

    private static BrokerLogin ReadLogin(UnitSettings settings)
    {
        Func<string>? password =
            settings.PathOf(PasswordFile) is string file ? () => BrokerLogin.ReadPassword(file)
            : settings[User] != null && Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } secret
                ? () => secret
            : null;
        _ = password?.Invoke();
        return new BrokerLogin
        {
            User = settings[User]?.Text,
            Password = password,
            Authorities = settings.PathOf(Authorities) is string authorities
                ? BrokerLogin.ReadAuthorities(authorities)
                : null,
            Certificate = settings.PathOf(Certificate) is string certificate
                ? BrokerLogin.ReadCertificate(certificate, settings.PathOf(Key) ?? certificate)
                : null,
        };
    }
}
