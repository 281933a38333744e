using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;
using Headway.Gateway.Commands;
using Headway.Gateway.Monitor;
using Headway.Gateway.Monitor.Web;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Monitor;

public class ServerTests : MonitorTest
{
    [Fact]
    public async Task Other_origins_and_host_names_are_refused()
    {
        (_, Uri page) = await StartMonitorAsync("--port", "0");
        HttpClient http = Client(page);
        (string Path, string Header, string Value, int Status)[] cases =
        [
            ("", "Host", $"localhost:{page.Port}", 200),
            ("api/overview", "Origin", $"http://{page.Authority}", 200),
            ("", "Host", $"rebound.example:{page.Port}", 403),
            ("api/events", "Host", "localhost.rebound.example", 403),
            ("api/overview", "Origin", "http://other.example", 403),
            ("api/overview", "Origin", "http://127.0.0.1:1", 403),
            ("api/crossings.csv", "Origin", "null", 403),
            ("api/overview", "Sec-Fetch-Site", "same-site", 403),
            ("main.js", "Sec-Fetch-Site", "cross-site", 403),
            ("..%2Fheadway-gateway.dll", "Accept", "*/*", 404),
        ];
        foreach ((string path, string header, string value, int status) in cases)
        {
            using HttpResponseMessage answer = await http.SendAsync(
                new(HttpMethod.Get, path) { Headers = { { header, value } } },
                HttpCompletionOption.ResponseHeadersRead,
                Cancel
            );
            Assert.Equal((value, status), (value, (int)answer.StatusCode));
            Assert.StartsWith(
                "default-src 'none'; script-src 'self';",
                Assert.Single(answer.Headers.GetValues("Content-Security-Policy"))
            );
        }

        // The first is what a form could send.
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await http.PostAsync("api/acknowledge", new StringContent("""[{"id": 1}]"""), Cancel)).StatusCode
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await http.PostAsJsonAsync("api/acknowledge", new { id = "x" }, Cancel)).StatusCode
        );
    }

    // Only the options are read, so nothing listens even if the guard is broken.
    [Theory]
    [InlineData("--listen", "0.0.0.0:8080", "expected --users")]
    [InlineData("--listen", "[::]:8080", "expected --users")]
    [InlineData("--listen", "192.0.2.7:8080", "expected --users")]
    [InlineData("--host-names", "monitor.example", "expected --users")]
    [InlineData("--listen", "8080", "an IP address and a port")]
    [InlineData("--listen", "127.0.0.1", "an IP address and a port")]
    [InlineData("--listen", "127.0.0.1:99999", "an IP address and a port")]
    [InlineData("--tiles", "https://tiles.example/a.png", "{z}/{x}/{y}")]
    [InlineData("--tiles", "https://tiles.example; script-src */{z}/{x}/{y}", "{z}/{x}/{y}")]
    [InlineData("--https-key", "page.key", "--https-cert")]
    public void Options_that_would_leave_the_page_open_or_are_wrong_are_refused(
        string option,
        string value,
        string expected
    )
    {
        string message = Assert.Throws<BadInputException>(() => Read(option, value)).Message;
        Assert.StartsWith(option, message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public async Task Any_address_but_loopback_needs_users()
    {
        Assert.Equal("127.0.0.1:8080", $"{Read().Listen}");
        MonitorOptions open = Read("--listen", "0.0.0.0:8080", "--users", await PasswordsAsync("ann"));
        Assert.NotNull(new Gate(open));
        Assert.Throws<ArgumentException>(() => new Gate(open with { Users = null }));
    }

    [Fact]
    public async Task With_users_every_request_needs_a_login_and_guessing_locks_nobody_out()
    {
        new Certificates(Scratch, "ca").Issue("page");
        await PasswordsAsync("ann");
        string config = Scratch.Write(
            "monitor.toml",
            "users = 'passwords'\nhttps_cert = 'page.pem'\nhttps_key = 'page.key'\nport = 0\n"
        );
        (_, Uri page) = await StartMonitorAsync("--config", config);
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.ImportFromPemFile(Scratch["ca.pem"]);
        HttpClient http = Client(page, new() { SslOptions = { CertificateChainPolicy = trust } });
        async Task<int> StatusAsync(string path, string login)
        {
            var request = new HttpRequestMessage(HttpMethod.Get, path)
            {
                Headers =
                {
                    Authorization =
                        login == null ? null : new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(login))),
                },
            };
            using HttpResponseMessage answer = await http.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                Cancel
            );
            return (int)answer.StatusCode;
        }

        Assert.Equal("https", page.Scheme);
        foreach (string path in (string[])["", "api/events", "api/crossings.csv"])
        {
            Assert.Equal(
                (401, 401, 401, 200),
                (
                    await StatusAsync(path, null),
                    await StatusAsync(path, "ann:wrong"),
                    await StatusAsync(path, "bob:ann-secret"),
                    await StatusAsync(path, "ann:ann-secret")
                )
            );
        }

        for (int guesses = 0; await StatusAsync("", $"ann:{guesses}") != 429; guesses++)
        {
            Assert.InRange(guesses, 0, 200);
        }

        Assert.Equal(200, await StatusAsync("", "ann:ann-secret"));
    }

    [Fact]
    public async Task A_kill_loses_no_alarm_ack_or_crossing_and_the_shipped_acl_lets_it_read()
    {
        Mosquitto broker = Keep(new Mosquitto());
        await broker.StartAsync(
            $"listener {broker.Port} 127.0.0.1\npassword_file {await PasswordsAsync("monitor", "km12")}\nacl_file {Repo.File("hardware/mosquitto/acl")}\nuse_username_as_clientid true\n"
        );
        Listener unit = Keep(
            await Listener.ConnectAsync(
                new MqttClientOptionsBuilder()
                    .WithTcpServer("127.0.0.1", broker.Port)
                    .WithCredentials("km12", "km12-secret")
            )
        );
        string[] args =
        [
            "--broker",
            broker.Url,
            "--username",
            "monitor",
            "--password-file",
            Scratch.Write("password", "monitor-secret"),
            "--state",
            Scratch["state"],
        ];
        (Daemon first, Uri page) = await StartMonitorAsync(args);
        HttpClient http = await ConnectedAsync(page);
        await SendAsync(
            unit,
            Say.Crossing("km12", 1, Now, platoon: "=2*3"),
            Say.Alarm("km12", "too-close", Now),
            Say.Alarm("km12", "under-declared", Now)
        );
        await UntilAsync(http, overview => overview["alarms"]["2"] != null);
        (await http.PostAsJsonAsync("api/acknowledge", new[] { new { id = 1 } }, Cancel)).EnsureSuccessStatusCode();
        first.Dispose();

        // The broker keeps these while the monitor is away.
        await SendAsync(
            unit,
            Say.Crossing("km12", 2, Now, platoon: "Müller, \"K\""),
            Say.Alarm("km12", "refused", Now)
        );
        http = await ConnectedAsync((await StartMonitorAsync(args)).Page);
        await SendAsync(unit, Say.Message("bridge/b/table", new { name = "@SUM(A1)" }));
        JsonNode after = await UntilAsync(http, overview =>
            overview["bridges"]["b"] is JsonNode bridge && bridge["name"] != null && (int)bridge["crossings"] == 2
        );
        Assert.Equal(
            [("too-close", true), ("under-declared", false), ("refused", false)],
            after["alarms"]
                .AsObject()
                .OrderBy(alarm => alarm.Key)
                .Select(alarm => ((string)alarm.Value["kind"], alarm.Value["acknowledged_ms"] != null))
        );

        string[] lines = Encoding
            .UTF8.GetString(await http.GetByteArrayAsync("api/crossings.csv?id=b", Cancel))
            .Split("\r\n");
        Assert.Equal(4, lines.Length);
        Assert.StartsWith(
            "\uFEFFtime,bridge,platoon,verdict,headway_m,trucks,gross_kg,gaps_m,",
            lines[0],
            StringComparison.Ordinal
        );
        Assert.Contains("Z,b,'=2*3,proceed,5,2,36200 36200,9,", lines[1]);
        Assert.Contains("Z,b,\"Müller, \"\"K\"\"\",proceed,", lines[2]);
        Assert.EndsWith(",km12,km12-2,7,'@SUM(A1)", lines[2]);
    }

    [Fact]
    public async Task The_demo_hands_its_address_to_the_browser()
    {
        string browser = Scratch.Write("browser", $"#!/bin/sh\necho \"$1\" >'{Scratch["opened"]}'\n");
        Assert.Equal(0, (await Run.ToEndAsync(Run.StartTool(Repo.Program("chmod"), "+x", browser))).Code);
        Run run = await Run.ToEndAsync(StartDemo(browser, "--seconds", "1", "--page-port", "0"));
        Assert.Equal((0, ""), (run.Code, run.Error));
        Assert.Contains($" {File.ReadAllText(Scratch["opened"])}   It is open in your browser.", run.Out);
    }

    [Fact]
    public async Task With_no_broker_named_it_joins_the_one_that_a_unit_runs()
    {
        int port = await Start([.. Roadside, "--port", "0", "--unit", "km12"]).ConnectedAsync();
        HttpClient http = Client((await StartMonitorAsync("--port", $"{port}")).Page);
        await UntilAsync(http, overview => (string)overview["units"]["km12"]?["bridges"] == "mill-creek");
    }

    [Fact]
    public async Task A_taken_port_is_a_clear_error_for_the_monitor_and_no_trouble_for_the_demo()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        Run refused = Run.Gateway("monitor", "--port", "0", "--listen", $"{holder.LocalEndpoint}");
        Assert.Equal(1, refused.Code);
        Assert.Contains("choose another --listen", refused.Error);

        Daemon running = Keep(
            new Daemon(
                StartDemo(
                    Scratch["no-such-browser"],
                    "--seconds",
                    "120",
                    "--page-port",
                    $"{((IPEndPoint)holder.LocalEndpoint).Port}"
                )
            )
        );
        HttpClient http = Client(new Uri((await running.SaysAsync("http://")).Trim()));
        await running.SaysAsync("The demo ends in 120 s");
        double startLon = (double)
            (await UntilAsync(http, overview => overview["platoons"]["freight-1"] != null))["platoons"]["freight-1"][
                "lon"
            ];
        await UntilAsync(http, overview =>
            (double)overview["platoons"]["freight-1"]["lon"] > startLon
            && overview["advisories"]
                .AsObject()
                .Select(row => (string)row.Value["verdict"])
                .ToHashSet()
                .IsSupersetOf(["proceed", "separate", "stop"])
        );
    }

    private static Process StartDemo(string browser, params string[] args) =>
        Run.StartTool(
            Repo.Program("env"),
            [
                $"BROWSER={browser}",
                Daemon.GatewayCommand[0],
                Path.Combine(AppContext.BaseDirectory, "headway.dll"),
                "demo",
                .. args,
            ]
        );

    private static MonitorOptions Read(params string[] args)
    {
        Terminal quiet = Quiet.Terminal;
        return MonitorCommand.Read(new UnitSettings(MonitorCommand.Create(quiet).Parse(args)), quiet);
    }
}
