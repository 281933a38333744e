using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Headway.Core.Tables;
using Headway.Tests.Support;
using MQTTnet;

namespace Headway.Tests.Gateway;

public sealed class OnboardTests : UnitTest
{
    private string[] Onboard =>
        [
            "onboard",
            "--bundle",
            BundlePath,
            "--allow-unsigned",
            "--platoon",
            Repo.Platoon("four-nrl"),
            "--format",
            "json",
        ];

    [Fact]
    public async Task The_highway_log_is_advised_500_m_ahead_and_never_for_the_other_direction()
    {
        string log = Repo.Recording("nmea/garmin-highway.log");

        // On a straight and in bends. The places are read from the log's text, with none of the product's code.
        string[][] rmc =
        [
            .. File.ReadLines(log)
                .Where(line => line.StartsWith("$GPRMC", StringComparison.Ordinal))
                .Select(line => line.Split(',')),
        ];
        static double Degrees(string packed) =>
            Math.Floor(double.Parse(packed) / 100) + (double.Parse(packed) % 100 / 60);
        (int Fix, double Lat, double Lon, double Bearing)[] sites =
        [
            .. new[] { 40, 165, 255 }.Select(i =>
                (i, Degrees(rmc[i][3]), -Degrees(rmc[i][5]), double.Parse(rmc[i][8]))
            ),
        ];
        Bundle bundle = Make.Bundle(
            [],
            [
                .. sites.SelectMany(site =>
                    new[]
                    {
                        Drive.Placed("mill-creek", $"with-{site.Fix}", site.Lat, site.Lon, site.Bearing),
                        Drive.Placed(
                            "mill-creek",
                            $"against-{site.Fix}",
                            site.Lat + 0.0003,
                            site.Lon,
                            (site.Bearing + 180) % 360
                        ),
                    }
                ),
            ]
        );
        Scratch.Write("corridor.hwt", bundle.Bytes);
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Daemon unit = Start([
            .. Onboard,
            "--broker",
            broker.Url,
            "--gps",
            log,
            "--replay-speed",
            "max",
            "--state",
            Scratch["state"],
        ]);

        var advisories = new List<JsonNode>();
        await listener.NextAsync("#", message =>
        {
            advisories.AddRange(message["seq"] == null ? [] : [message]);
            return (bool?)message["online"] == false;
        });
        Assert.Equal(0, await unit.ExitAsync());
        Assert.Equal(
            sites.Select(site => $"with-{site.Fix}"),
            advisories.Select(advisory => (string)advisory["bridge"]).Distinct()
        );
        Assert.All(advisories.GroupBy(advisory => (string)advisory["bridge"]), each =>
            Assert.True((int)each.First()["distance_m"] >= 500 && (int)each.Last()["distance_m"] == 0)
        );
        double headwayM = (double)
            Run.Headway("check", BundlePath, "--platoon", Repo.Platoon("four-nrl"), "--format", "json").Rows[0][
                "headway_m"
            ];
        Assert.All(advisories, advisory => Assert.Equal(headwayM, (double)advisory["headway_m"]));
        Assert.Equal(3, Run.Gateway("crossings", Scratch["state"], "--format", "json").Rows.Length);
    }

    [Fact]
    public async Task With_no_broker_and_a_serial_receiver_that_falls_silent_the_advice_stays_on_display()
    {
        Daemon cable = await PlugInAsync(Scratch["tty"]);
        int metrics = Mosquitto.FreePort();
        Daemon unit = Start([
            .. Onboard,
            "--broker",
            $"mqtt://127.0.0.1:{Mosquitto.FreePort()}",
            "--gps",
            $"serial:{Scratch["tty"]}",
            "--metrics",
            $"127.0.0.1:{metrics}",
        ]);
        async Task DriveUntilAsync(double westM, string shown)
        {
            // A receiver speaks all the time, and what comes before the port is open is lost.
            Task said = unit.SaysAsync(shown);
            using var tick = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
            for (int second = 0; !said.IsCompleted && await tick.WaitForNextTickAsync(); second++)
            {
                await cable.WriteAsync(Drive.Rmc(second, westM));
            }

            await said;
        }

        await DriveUntilAsync(900, "\"bridge\":\"mill-creek\"");
        using var web = new HttpClient(new HttpClientHandler { UseProxy = false });
        async Task SilentAsync()
        {
            using var tick = new PeriodicTimer(TimeSpan.FromMilliseconds(250));
            for (
                int tries = 0;
                tries < 60
                    && !(await web.GetStringAsync($"http://127.0.0.1:{metrics}/metrics")).Contains(
                        "tty\"} 0\n",
                        StringComparison.Ordinal
                    );
                tries++
            )
            {
                await tick.WaitForNextTickAsync();
            }
        }

        await WithinTenSecondsAsync(SilentAsync());
        Assert.Contains("mill-creek", unit.Printed.Split('\n').Last(line => line.StartsWith('{')));
        await WithinTenSecondsAsync(DriveUntilAsync(-500, "no bridge ahead"));
    }

    [Fact]
    public async Task From_gpsd_it_reports_its_status_and_shows_and_answers_a_stricter_unit()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        TcpListener gpsd = Keep(new TcpListener(IPAddress.Loopback, 0));
        gpsd.Start();
        Daemon unit = Start([.. Onboard, "--broker", broker.Url, "--gps", $"gpsd://{gpsd.LocalEndpoint}"]);
        await unit.ConnectedAsync();

        // A stand-in for gpsd, which like it says nothing until it is asked to watch.
        using var client = new NetworkStream(
            await gpsd.AcceptSocketAsync(TestContext.Current.CancellationToken),
            ownsSocket: true
        );
        Assert.StartsWith(
            "?WATCH={\"enable\":true,\"json\":true}",
            await new StreamReader(client).ReadLineAsync(TestContext.Current.CancellationToken)
        );
        client.Write(
            "{\"class\":\"VERSION\"}\n{\"class\":\"TPV\",\"mode\":3,\"time\":\"1999-08-22T00:04:34.000Z\",\"lat\":41,\"lon\":-99.01,\"speed\":25,\"track\":91.5}\n"u8
        );
        JsonNode own = (await listener.NextAsync("platoon/four-nrl/advisory/mill-creek")).Json,
            status = (await listener.NextAsync("platoon/four-nrl/status")).Json;
        Assert.Equal(
            (-99.01, 91.5, 4),
            ((double)status["lon"], (double)status["heading_deg"], status["trucks"].AsArray().Count)
        );
        Assert.InRange((DateTimeOffset.UtcNow - (DateTimeOffset)status["time"]).TotalSeconds, 0, 60);

        (own["unit"], own["id"], own["verdict"], own["headway_m"]) = ("km12", "km12-5", "separate", 33.3);
        await listener.SendAsync("platoon/four-nrl/advisory/mill-creek", Encoding.UTF8.GetBytes(own.ToJsonString()));
        Assert.Equal(
            """{"id":"km12-5","accepted":true}""",
            (await listener.NextAsync("platoon/four-nrl/ack/mill-creek")).Message.ConvertPayloadToString()
        );
        await unit.SaysAsync("\"headway_m\":33.3");
    }

    [Fact]
    public void A_candump_log_gives_the_weights()
    {
        // 30,000 kg is 60,000 half-kilograms, EA60, on each of the first truck's eight axles.
        string can = Scratch.Write(
            "can.log",
            string.Concat(Enumerable.Range(0, 8).Select(axle => $"(1.0) can0 18FEEA2F#{axle}F60EAFFFFFFFFFF\n"))
        );
        string[] drive =
        [
            .. Onboard,
            "--port",
            "0",
            "--gps",
            Repo.File("examples/drive.nmea"),
            "--replay-speed",
            "max",
        ];
        string Shown(params string[] more) =>
            (string)
                Run.Gateway([.. drive, .. more]).Rows.First(row => (string)row["bridge"] == "mill-creek")["verdict"];
        Assert.Equal(("proceed", "stop"), (Shown(), Shown("--can", can)));
    }

    [Theory]
    [InlineData("a/b")]
    [InlineData("+")]
    [InlineData("a#")]
    public void An_id_that_could_reach_another_topic_is_refused(string id)
    {
        string platoon = Scratch.Write(
            "p.json",
            $$"""{"platoon": "{{id}}", "trucks": [{"axle_kg": [5000], "spacing_m": []}]}"""
        );
        Run.Gateway("onboard", "--bundle", BundlePath, "--allow-unsigned", "--gps", "-", "--platoon", platoon)
            .AssertRefused("p.json: platoon: expected an id");
        Run.Gateway([.. Onboard, "--gps", "-", "--members", id]).AssertRefused("--members: expected an id");
        Run.Gateway([.. Onboard, "--gps", "-", "--member-of", id]).AssertRefused("--member-of: expected an id");
        Run.Gateway([.. Onboard, "--gps", "-", "--unit", id]).AssertRefused("--unit: expected");
    }
}
