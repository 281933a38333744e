using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headway.PlatoonClient;
using Headway.Tests.Gateway;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Integration;

public sealed class PlatoonClientTests : UnitTest
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch.AddYears(56);

    [Fact]
    public void The_book_keeps_the_three_rules()
    {
        var book = new AdviceBook();
        bool Take(string unit, long seq, string verdict, decimal? headwayM, int lifeS) =>
            book.Take("b", Advisory.Read(Json(unit, seq, verdict, headwayM, Now.AddSeconds(lifeS))), Now);
        (string, decimal?) After(int seconds) =>
            book.For("b", Now.AddSeconds(seconds)) is var advice ? (advice.Verdict, advice.HeadwayM) : default;

        Assert.Equal(("unknown", null), After(0));
        Assert.True(
            Take("a", 1L << 52, "separate", 20, 60)
                && Take("a", (1L << 52) + 1, "proceed", 3, 60)
                && Take("a", (1L << 52) + 1, "proceed", 3, 60)
        );
        Assert.False(Take("a", 1L << 52, "proceed", 1.6m, 600));
        Assert.Equal(("proceed", 3), After(0));

        Assert.True(
            Take("b", 1, "proceed", 9, 30) && Take("c", 1, "unknown", null, 20) && Take("d", 1, "stop", null, 10)
        );
        Assert.Equal(
            [("stop", null), ("unknown", null), ("proceed", 9), ("proceed", 3), ("unknown", null)],
            new[] { 9, 10, 20, 30, 60 }.Select(After)
        );

        // What came too late still ends what it replaced.
        Assert.False(Take("a", 1L << 53, "stop", null, -1));
        Assert.Equal(("unknown", null), After(30));
        book.Forget(Now.AddMinutes(32));
        Assert.Empty(book.Bridges);
    }

    [Fact]
    public void What_is_not_understood_is_never_permission()
    {
        Assert.All([Json("a", 1, "proceed", null, Now), Json("a", 1, "go-ahead", 2, Now)], text =>
            Assert.Equal("unknown", Advisory.Read(text).Verdict)
        );
        Assert.All(
            [
                "",
                "null",
                "[]",
                """{"id":"x","unit":"a","seq":1,"verdict":"proceed","headway_m":2}""",
                Json(null, 1, "proceed", 2, Now),
            ],
            text => Assert.Null(Advisory.Read(text))
        );
    }

    [Fact]
    public async Task It_hears_a_real_unit_acknowledges_keeps_the_stricter_advice_and_outlasts_the_broker()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Daemon unit = Start([.. Roadside, "--broker", broker.Url]),
            client = Keep(new Daemon(Run.Start("platoon-client", broker.Url, "p")));
        await Task.WhenAll(unit.ConnectedAsync(), client.SaysAsync("listening for p"));

        JsonNode advisory = await AskAsync(listener);
        JsonNode ack = (await listener.NextAsync("platoon/p/ack/mill-creek")).Json;
        Assert.Equal(((string)advisory["id"], true), ((string)ack["id"], (bool)ack["accepted"]));
        await client.SaysAsync($"mill-creek: proceed, keep at least {advisory["headway_m"]} m");

        Task Send(string bridge, long seq, int lifeS) =>
            listener.SendAsync(
                $"platoon/p/advisory/{bridge}",
                System.Text.Encoding.UTF8.GetBytes(
                    Json("other", seq, "separate", 20 + seq, DateTimeOffset.UtcNow.AddSeconds(lifeS))
                )
            );
        await Send("mill-creek", 1, -1);
        await Send("mill-creek", 2, 600);
        await client.SaysAsync("mill-creek: separate, keep at least 22 m");
        Assert.Equal(
            "other-2",
            (string)
                (
                    await listener.NextAsync("platoon/p/ack/mill-creek", json =>
                        (string)json["id"] != (string)advisory["id"]
                    )
                ).Json["id"]
        );

        await Send("far", 3, 5);
        await client.SaysAsync("far: separate");
        broker.Stop();
        await client.SaysAsync("far: unknown, do not cross as a platoon (no live advisory)");
        await broker.StartAsync();
        await client.SaysAsync("listening for p");
    }

    [Fact]
    public async Task Under_the_shipped_rules_it_hears_the_onboard_unit_of_its_own_platoon_and_a_member_hears_its_lead()
    {
        Mosquitto broker = Keep(new Mosquitto());
        string passwords = await PasswordsAsync("fleet-7", "fleet-7-b", "operator");
        await broker.StartAsync(
            $"listener {broker.Port} 127.0.0.1\npassword_file {passwords}\nacl_file {Scratch.Write("acl", File.ReadAllText(Repo.File("hardware/mosquitto/acl")))}\n"
        );
        async Task<Listener> AsAsync(string user) =>
            Keep(
                await Listener.ConnectAsync(
                    new MqttClientOptionsBuilder()
                        .WithTcpServer("127.0.0.1", broker.Port)
                        .WithCredentials(user, $"{user}-secret")
                )
            );
        (Listener watcher, Listener lead, Listener member) = (
            await AsAsync("operator"),
            await AsAsync("fleet-7"),
            await AsAsync("fleet-7-b")
        );
        Daemon client = Keep(
            new Daemon(
                Process.Start(
                    new ProcessStartInfo(
                        Daemon.GatewayCommand[0],
                        [Path.Combine(AppContext.BaseDirectory, "platoon-client.dll"), broker.Url, "fleet-7"]
                    )
                    {
                        Environment = { ["HEADWAY_PASSWORD"] = "fleet-7-secret" },
                        RedirectStandardOutput = true,
                        RedirectStandardError = true,
                    }
                )
            )
        );
        await client.SaysAsync("listening");

        Daemon unit = Start(
            "onboard",
            "--bundle",
            BundlePath,
            "--allow-unsigned",
            "--carma",
            "--broker",
            broker.Url,
            "--username",
            "fleet-7",
            "--password-file",
            Scratch.Write("password", "fleet-7-secret"),
            "--platoon",
            Scratch.Write("fleet-7.json", File.ReadAllText(Repo.Platoon("four-nrl")).Replace("four-nrl", "fleet-7")),
            "--gps",
            "-"
        );
        await unit.ConnectedAsync();
        await unit.WriteAsync([.. Enumerable.Range(0, 4).Select(second => Drive.Rmc(second, 900 - (25 * second)))]);

        await client.SaysAsync("mill-creek: proceed");
        await watcher.NextAsync("platoon/fleet-7/carma/mill-creek");
        await member.NextAsync("platoon/fleet-7/advisory/mill-creek");
        await member.NextAsync("platoon/fleet-7/status");
        Assert.DoesNotContain("refused", unit.Printed);
        Assert.False(await lead.SendAsync("platoon/fleet-7-b/advisory/mill-creek", "{}"u8.ToArray()));
        Assert.False(await member.SendAsync("platoon/fleet-7/advisory/mill-creek", "{}"u8.ToArray()));
    }

    private static string Json(string unit, long seq, string verdict, decimal? headwayM, DateTimeOffset expires) =>
        JsonSerializer.Serialize(
            new
            {
                id = $"{unit}-{seq}",
                unit,
                seq,
                verdict,
                headway_m = headwayM,
                expires,
                field_of_a_later_version = 1,
            }
        );
}
