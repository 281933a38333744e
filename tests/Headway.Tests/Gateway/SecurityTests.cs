using System.Text.Json.Nodes;
using Headway.Core.Units;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Units;
using Headway.Hosting.Files;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Gateway;

public sealed class SecurityTests : UnitTest
{
    public SecurityTests() =>
        Array.ForEach(["owner", "stranger"], name => OwnerKey.Generate(Scratch[$"{name}.key"], Scratch[$"{name}.pub"]));

    private string[] Trusting =>
        [
            "roadside",
            "--bundle",
            Scratch["unit.hwt"],
            "--trust",
            Scratch["owner.pub"],
            "--bridges",
            "mill-creek",
            "--state",
            Scratch["state"],
            "--port",
            "0",
        ];

    [Fact]
    public void A_bad_or_older_bundle_is_refused_at_the_start()
    {
        Scratch.Write("unit.hwt", Signed(8));
        Assert.Equal(0, Run.Gateway([.. Trusting, "--wim", "-"]).Code);
        foreach ((byte[] bundle, string problem) in BadBundles())
        {
            Scratch.Write("unit.hwt", bundle);
            Run.Gateway([.. Trusting, "--wim", "-"]).AssertRefused("unit.hwt", problem);
        }
    }

    [Fact]
    public async Task As_an_update_it_leaves_the_last_good_one_which_outlives_a_restart()
    {
        (Mosquitto broker, Listener owner) = await BrokerAsync();
        Scratch.Write("unit.hwt", Signed(8));
        string[] command = [.. Trusting[..^2], "--broker", broker.Url];
        Daemon unit = Start(command);
        await unit.ConnectedAsync();
        await AskAsync(owner, "early");
        await owner.SendAsync("unit/roadside/bundle", Signed(9));
        await owner.NextAsync("platoon/early/advisory/+", advisory => (int)advisory["bundle"] == 9);
        await owner.NextAsync("bridge/mill-creek/table", table => (int)table["bundle"] == 9);
        foreach (
            (byte[] bundle, string problem) in BadBundles()
                .Append((Signed(10, until: DateTimeOffset.UtcNow.AddDays(-1)), "expired"))
        )
        {
            await owner.SendAsync("unit/roadside/bundle", bundle);
            Assert.Contains(
                problem,
                (string)
                    (
                        await owner.NextAsync("unit/roadside/alarm", alarm => (string)alarm["kind"] == "bundle-refused")
                    ).Json["detail"]
            );
        }

        Assert.Equal(9, (int)(await AskAsync(owner))["bundle"]);
        unit.Dispose();
        await Start(command).ConnectedAsync();
        Assert.Equal(9, (int)(await AskAsync(owner, "later"))["bundle"]);
    }

    [Fact]
    public async Task A_clock_that_is_set_back_cannot_revive_or_prolong_a_bundle()
    {
        var bundle = new Headway.Core.Tables.Bundle(Signed(8, until: DateTimeOffset.UtcNow.AddDays(1)));
        var clock = new BundleClock(new StateFolder(Scratch["state"], Quiet.Terminal));
        long endMs = bundle.ValidUntilMs,
            yearBeforeMs = endMs - (365 * 86_400_000L);
        clock.Advance(bundle, endMs - 1000, uptimeMs: 5000);
        Assert.Equal(endMs, clock.Advance(bundle, yearBeforeMs, uptimeMs: 6000));

        // By the real clock, which stands for one that is wrong, the bundle has a day left.
        Scratch.Write("unit.hwt", bundle.Bytes);
        Listener platoon = await ListenAsync(await Start(Trusting).ConnectedAsync());
        Assert.StartsWith("the bundle expired", (string)(await AskAsync(platoon))["reason"]);
        await platoon.SendAsync("unit/roadside/bundle", Signed(9));
        await platoon.NextAsync("platoon/p/advisory/+", advisory => (string)advisory["verdict"] == "proceed");
    }

    [Fact]
    public async Task The_shipped_brokers_keep_platoons_in_their_place_and_carry_all_else_between_them()
    {
        new Certificates(Scratch, "ca").Issue("broker");
        await PasswordsAsync("km12", "p", "q", "owner", "operator");
        File.Copy(Repo.File("hardware/mosquitto/acl"), Scratch["acl"]);
        (Mosquitto central, Mosquitto roadside) = (Keep(new Mosquitto()), Keep(new Mosquitto()));
        await central.StartAsync(Shipped("broker.conf", central));
        await roadside.StartAsync(
            Shipped("broker.conf", roadside) + Shipped("uplink.conf", central).Replace("CHANGE-ME", "km12-secret")
        );
        Scratch.Write("unit.hwt", Signed(8));
        Scratch.Write("password", "km12-secret");
        Daemon unit = Start(
            "roadside",
            "--bridges",
            "mill-creek",
            "--carma",
            "--config",
            Scratch.Write(
                "unit.toml",
                string.Join(
                        '\n',
                        File.ReadLines(Repo.File("hardware/systemd/roadside.toml"))
                            .Where(line => line.Split(' ')[0] is not ("wim" or "metrics"))
                    )
                    .Replace("corridor.hwt", "unit.hwt")
                    .Replace("km12.example.org:8883", $"127.0.0.1:{roadside.Port}")
            )
        );
        await unit.ConnectedAsync();

        Listener watcher = await LogInAsync(central, "operator"),
            p = await LogInAsync(roadside, "p"),
            q = await LogInAsync(central, "q");
        await watcher.NextAsync("unit/km12/status", status => (bool)status["online"]);
        await AssertKeptInPlaceAsync(p, "km12");
        await AssertKeptInPlaceAsync(await LogInAsync(central, "p"), "km12");
        Assert.Equal("proceed", (string)(await AskAsync(q, "q", 1400))["verdict"]);
        await q.NextAsync("platoon/q/carma/mill-creek");
        await AskAsync(p);
        await CrossAsync(p, "p");
        await watcher.NextAsync("unit/km12/crossing");
        Assert.DoesNotContain(p.TakeAll(), message =>
            message.Topic.Contains("/q/", StringComparison.Ordinal)
            || message.Topic.Contains("/unit/", StringComparison.Ordinal)
        );

        Assert.True(await (await LogInAsync(central, "owner")).SendAsync("unit/km12/bundle", Signed(9)));
        await watcher.NextAsync("unit/km12/status", status => (int)status["bundle"] == 9);
        await Assert.ThrowsAsync<UnauthorizedAccessException>(() => LogInAsync(roadside, null));
        await Assert.ThrowsAsync<UnauthorizedAccessException>(() => LogInAsync(roadside, "uplink"));
    }

    [Theory]
    [InlineData("ca", null, true, "connected to")]
    [InlineData("other", null, true, "no link")]
    [InlineData("ca", "elsewhere.invalid", true, "no link")]
    [InlineData("ca", null, false, "no link")]
    public async Task Tls_needs_the_right_authority_the_right_name_and_where_asked_a_client_certificate(
        string trusted,
        string brokerName,
        bool withCertificate,
        string outcome
    )
    {
        (var ca, _) = (new Certificates(Scratch, "ca"), new Certificates(Scratch, "other"));
        ca.Issue("broker", brokerName);
        ca.Issue("km12");
        await PasswordsAsync("p");
        File.Copy(Repo.File("hardware/mosquitto/acl"), Scratch["acl"]);
        Mosquitto broker = Keep(new Mosquitto());
        await broker.StartAsync(
            Shipped("broker.conf", broker).Replace("#require", "require").Replace("#use_identity", "use_identity")
        );
        Daemon unit = Start([
            .. Roadside,
            "--unit",
            "km12",
            "--broker",
            $"mqtts://127.0.0.1:{broker.Port}",
            "--ca-file",
            Scratch[$"{trusted}.pem"],
            .. withCertificate ? (string[])["--cert-file", Scratch["km12.pem"], "--key-file", Scratch["km12.key"]] : [],
        ]);
        Assert.Contains(outcome, await unit.SaysAsync(" to mqtts://"));
    }

    [Fact]
    public async Task The_embedded_broker_with_users_admits_only_them_and_keeps_them_in_their_place()
    {
        int port = await Start([
                .. Roadside,
                "--port",
                "0",
                "--carma",
                "--users",
                await PasswordsAsync("p", "q", "owner"),
            ])
            .ConnectedAsync();
        async Task<Listener> AsAsync(string user, string password, string id = "") =>
            Keep(
                await Listener.ConnectAsync(
                    new MqttClientOptionsBuilder()
                        .WithTcpServer("127.0.0.1", port)
                        .WithCredentials(user, password)
                        .WithClientId(id)
                )
            );
        await Assert.ThrowsAsync<UnauthorizedAccessException>(() => Listener.ConnectAsync(port));
        await Assert.ThrowsAsync<UnauthorizedAccessException>(() => AsAsync("p", "q-secret"));
        await Assert.ThrowsAsync<UnauthorizedAccessException>(() => AsAsync("p", "p-secret", "headway-unit-roadside"));
        Listener p = await AsAsync("p", "p-secret"),
            q = await AsAsync("q", "q-secret");
        await AssertKeptInPlaceAsync(p, "roadside");
        await AskAsync(q, "q", 1400);
        var heard = new List<JsonNode>();
        await p.SendStatusAsync("p", Make.Status(DateTimeOffset.UtcNow, 500, [Make.Semi]));
        await p.NextAsync("#", message =>
        {
            heard.Add(message);
            return (string)message["platoon"] == "p";
        });
        Assert.All(heard[..^1], message => Assert.NotNull(message["table"]));
        await p.NextAsync("platoon/p/carma/mill-creek");
    }

    [Theory]
    [InlineData("--listen 192.0.2.1", "leaves loopback only with authentication")]
    [InlineData("--broker mqtt://127.0.0.1:1 --ca-file ca.pem", "--ca-file: applies to TLS")]
    [InlineData("--broker mqtt://127.0.0.1:1 --password-file x", "expected --username")]
    [InlineData("--wim tcp://me:secret@127.0.0.1:1", "no user name or password")]
    [InlineData("--wim serial:tty?baud=fast", "serial:PATH?baud=N")]
    [InlineData("--lamp-pins 5,6,13,26", "each pin once")]
    [InlineData("--exact", "--with-exact")]
    public void An_unsafe_or_senseless_option_is_refused_before_anything_starts(string options, string message) =>
        Run.Gateway([.. Roadside, .. options.Split(' ')]).AssertRefused(message);

    [Fact]
    public void A_sender_over_its_rate_is_refused_and_told_at_once_while_others_are_heard()
    {
        var limits = new SenderLimits();
        (bool Admitted, bool Tell)[] flood = [.. Enumerable.Range(0, 1500).Select(_ => limits.Admit("loud", 0))];
        Assert.Equal(
            (1000, 1, true),
            (flood.Count(each => each.Admitted), flood.Count(each => each.Tell), flood[1000].Tell)
        );
        Assert.True(limits.Admit("quiet", 0).Admitted);
        Assert.Equal(100, Enumerable.Range(0, 500).Count(_ => limits.Admit("loud", 1000).Admitted));
        Assert.Equal(50_000, Enumerable.Range(0, 60_000).Count(i => limits.Admit($"{i % 100}", 60_000).Admitted));
    }

    [Fact]
    public void A_flood_takes_back_the_senders_proceed()
    {
        var road = new Core.Road();
        var role = new RoadsideRole(road.Site, null, road.Adviser, new SenderLimits(), _ => { });
        byte[] status = Make.Status(road.Now, 500, [Make.Semi]);
        JsonNode last = null;
        for (int sent = 0; sent < 100_000 && role.Inbox.Rejected == 0; sent++)
        {
            last = road.Caused(() => role.Receive("headway/v1/platoon/p/status", status, road.NowMs))[0];
        }

        Assert.Contains("at most 100 messages a second", (string)last["reason"]);
    }

    private static async Task AssertKeptInPlaceAsync(Listener p, string unit)
    {
        string[] others =
        [
            "platoon/p/advisory/mill-creek",
            "platoon/p/carma/mill-creek",
            "platoon/q/advisory/mill-creek",
            "platoon/q/status",
            "platoon/q/ack/mill-creek",
            "platoon/p/status/x",
            "platoon/p/../q/status",
            "bridge/mill-creek/table",
            $"unit/{unit}/bundle",
            $"unit/{unit}/status",
            "unit/p/status",
        ];
        foreach (string topic in others)
        {
            Assert.False(await p.SendAsync(topic, "{}"u8.ToArray()), topic);
        }

        Assert.True(await p.SendAsync("platoon/p/ack/mill-creek", """{"id":"x","accepted":true}"""u8.ToArray()));
    }

    // Only the folder and the addresses differ from what is shipped.
    private string Shipped(string name, Mosquitto broker) =>
        File.ReadAllText(Repo.File($"hardware/mosquitto/{name}"))
            .Replace("/etc/mosquitto/headway", Scratch.Folder)
            .Replace("listener 8883", $"listener {broker.Port} 127.0.0.1")
            .Replace("central.example.org:8883", $"127.0.0.1:{broker.Port}");

    private async Task<Listener> LogInAsync(Mosquitto broker, string user) =>
        Keep(
            await Listener.ConnectAsync(
                new BrokerAddress("127.0.0.1", broker.Port, Tls: true)
                {
                    Login = new()
                    {
                        User = user,
                        Password = () => $"{user}-secret",
                        Authorities = BrokerLogin.ReadAuthorities(Scratch["ca.pem"]),
                    },
                }.ClientOptions($"{user}-client")
            )
        );

    private byte[] Signed(uint serial, string by = "owner", DateTimeOffset? until = null)
    {
        using var key = OwnerKey.ReadPrivate(Scratch[$"{by}.key"]);
        return key.Sign(Make.Corridor.Value.Reissued(serial, until));
    }

    private (byte[] Bundle, string Problem)[] BadBundles() =>
        [
            (Make.Corridor.Value.Reissued(20), "not signed"),
            (Signed(20)[..^100], "damaged"),
            (Signed(20, "stranger"), "was not signed by"),
            ([.. Make.Corridor.Value.Reissued(20), .. Signed(21)[^64..]], "was not signed by"),
            (Signed(7), "older"),
        ];
}
