using System.Text.Json.Nodes;
using Headway.Hosting.Crossings;
using Headway.Tests.Support;

namespace Headway.Tests.Gateway;

public sealed class StorageTests : UnitTest
{
    // strace kills the unit as it enters its n-th such call on one of the files, for each n until it lives.
    [Theory]
    [InlineData("pwrite64", "crossings.db-wal")]
    [InlineData("pwrite64", "crossings.db")]
    [InlineData("fsync,fdatasync,ftruncate,unlink", "crossings.db-wal")]
    public async Task A_kill_at_any_write_of_the_log_loses_no_committed_crossing(string calls, string file)
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        string[] command =
        [
            .. Roadside,
            "--broker",
            broker.Url,
            "--state",
            Scratch["state"],
            "--replay-speed",
            "max",
            "--wim",
            Pairs(1),
        ];
        Assert.Equal(0, Run.Gateway(command).Code);
        string[] committed = [Assert.Single(CrossingLog.Read(Scratch["state"])).Id];
        Assert.True(
            await KillAtEachAsync(async n =>
            {
                int code = await StartUnder("strace", Killing(calls, n, Scratch[$"state/{file}"]), command).ExitAsync();
                string[] found = [.. CrossingLog.Read(Scratch["state"]).Select(crossing => crossing.Id)];
                Assert.Equal(committed, found.Take(committed.Length));
                committed = found;

                // A clean run in between, so that each trial starts from the same state, and shows that the log still works.
                Assert.Equal(0, Run.Gateway([.. command[..^1], "-"]).Code);
                return code == 0;
            }) > 0
        );

        // A crossing is forwarded only once it is committed.
        await listener.SendAsync("end", "{}"u8.ToArray());
        var forwarded = new SortedSet<string>(StringComparer.Ordinal);
        await listener.NextAsync("#", message =>
            message["gaps_m"] != null ? forwarded.Add((string)message["id"]) && false : message.AsObject().Count == 0
        );
        Assert.Equal(committed, forwarded);
    }

    [Fact]
    public async Task A_kill_at_any_write_of_an_update_leaves_a_working_bundle()
    {
        (Mosquitto broker, Listener owner) = await BrokerAsync();
        string[] command = [.. Roadside, "--broker", broker.Url, "--state", Scratch["state"]];
        int serial = 7;
        foreach (string call in new[] { "pwrite64", "fsync", "rename,renameat,renameat2" })
        {
            // The tracer is attached once the unit is up, so that the update's writes are the first that it sees.
            Daemon unit = Start(command);
            await unit.ConnectedAsync();
            await owner.SendAsync("unit/roadside/bundle", Make.Corridor.Value.Reissued((uint)++serial));
            await unit.SaysAsync($"updated to bundle {serial}");
            await owner.NextAsync("unit/roadside/status", status => (int)status["bundle"] == serial);
            string[] paths =
            [
                "-P",
                Scratch[$"state/update.hwt.{unit.Process.Id}.tmp"],
                "-P",
                Scratch["state/update.hwt"],
            ];
            Daemon tracer = Keep(
                new Daemon(
                    Run.StartTool(
                        Repo.Program("strace"),
                        [
                            "-f",
                            .. paths,
                            "-e",
                            $"trace={call}",
                            "-e",
                            $"inject={call}:signal=KILL",
                            "-p",
                            $"{unit.Process.Id}",
                        ]
                    )
                )
            );
            await tracer.SaysAsync("attached");
            await owner.SendAsync("unit/roadside/bundle", Make.Corridor.Value.Reissued(1000));
            Assert.Equal(128 + 9, await unit.ExitAsync());

            Run after = Run.Gateway([.. command, "--wim", Pairs(1), "--replay-speed", "max"]);
            JsonNode advisory = (await owner.NextAsync("platoon/+/advisory/+")).Json;
            Assert.Equal((0, "proceed", serial), (after.Code, (string)advisory["verdict"], (int)advisory["bundle"]));
        }

        Assert.Single(Directory.GetFiles(Scratch["state"], "*.tmp"));
    }

    [Fact]
    public async Task A_disk_that_takes_no_byte_stops_no_advisory_update_or_crossing()
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();

        // A file size limit of zero fails every write, as a full disk does, and needs no privilege. Its log goes to a full device.
        StartUnder(
            "bash",
            ["-c", "trap '' XFSZ; ulimit -f 0; DOTNET_EnableWriteXorExecute=0 exec \"$@\" 2>/dev/full", "-"],
            [.. Roadside, "--broker", broker.Url, "--state", Scratch["state"]]
        );
        await listener.NextAsync("unit/roadside/status", status => status["disk_problem"] != null);
        await listener.SendAsync("unit/roadside/bundle", Make.Corridor.Value.Reissued(8));
        await listener.NextAsync("unit/roadside/status", status => (int)status["bundle"] == 8);
        foreach (string id in new[] { "p", "q" })
        {
            Assert.Equal("proceed", (string)(await AskAsync(listener, id))["verdict"]);
            await CrossAsync(listener, id);
            Assert.Equal(id, (string)(await listener.NextAsync("unit/roadside/crossing")).Json["platoon"]);
        }
    }

    [Fact]
    public async Task Crossings_from_an_outage_are_forwarded_by_a_later_run_and_exported_as_text()
    {
        string platoon = Scratch.Write(
            "p.json",
            """{"platoon": "=1';--", "trucks": [{"axle_kg": [6000, 9000], "spacing_m": [5]}, {"axle_kg": [6000, 8000], "spacing_m": [4.5]}]}"""
        );
        string[] command =
        [
            "onboard",
            "--bundle",
            BundlePath,
            "--allow-unsigned",
            "--platoon",
            platoon,
            "--state",
            Scratch["state"],
            "--gps",
            "-",
        ];
        Assert.Equal(
            0,
            Run.GatewayWithInput(
                File.ReadAllText(Repo.File("examples/drive.nmea")),
                [.. command, "--broker", $"mqtt://127.0.0.1:{Mosquitto.FreePort()}"]
            ).Code
        );
        LoggedCrossing logged = Assert.Single(CrossingLog.Read(Scratch["state"]));
        Assert.Equal(
            ("mill-creek", 14_000_000, 1.6),
            (logged.Bridge, logged.Trucks[1].GrossGrams, Assert.Single(logged.GapsM))
        );
        Assert.Contains(",mill-creek,'=1';--", Run.Gateway("crossings", Scratch["state"]).Out.Replace("\"", ""));

        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Start([.. command, "--broker", broker.Url]);
        Assert.Equal(logged.Id, (string)(await listener.NextAsync("unit/+/crossing")).Json["id"]);
    }

    [Fact]
    public void A_file_with_no_record_is_refused() =>
        Run.Gateway([
                .. Roadside,
                "--port",
                "0",
                "--state",
                Scratch["state"],
                "--wim",
                Scratch.Write("notes.txt", "Site 12\nclosed for repair\n"),
            ])
            .AssertRefused("notes.txt: expected WIM records");

    [Fact]
    public void The_log_keeps_the_newest_within_its_size_and_a_damaged_one_is_set_aside()
    {
        Directory.CreateDirectory(Scratch["state"]);
        Scratch.Write("state/crossings.db", new string('x', 5000));
        Run.Gateway("crossings", Scratch["state"]).AssertRefused("expected a unit's crossing log");
        Run run = Run.Gateway([
            .. Roadside,
            "--port",
            "0",
            "--state",
            Scratch["state"],
            "--log-mb",
            "0.1",
            "--replay-speed",
            "max",
            "--wim",
            Pairs(1000),
        ]);
        Assert.Contains("the crossing log is damaged", run.Error);

        string[] ids = [.. CrossingLog.Read(Scratch["state"]).Select(crossing => crossing.Platoon)];
        Assert.InRange(ids.Length, 100, 300);
        Assert.EndsWith(
            $"-{new DateTimeOffset(2024, 5, 14, 0, 0, 0, default).AddSeconds(999 * 30).ToUnixTimeMilliseconds()}",
            ids[^1]
        );
        Assert.InRange(new FileInfo(Scratch["state/crossings.db"]).Length, 80_000, 125_000);
        Assert.Single(Directory.GetFiles(Scratch["state"], "crossings.db.damaged-*"));
    }

    private static string[] Killing(string calls, int n, string path) =>
        ["-f", "-qq", "-P", path, "-e", $"trace={calls}", "-e", $"inject={calls}:signal=KILL:when={n}"];

    // How many trials were killed.
    private static async Task<int> KillAtEachAsync(Func<int, Task<bool>> lives)
    {
        int n = 1;
        for (; !await lives(n); n++)
        {
            Assert.InRange(n, 1, 40);
        }

        return n - 1;
    }

    private string Pairs(int count) =>
        Scratch.Write(
            "pairs.mon",
            string.Concat(
                Enumerable.Range(0, 2 * count).Select(i => Make.Mon((i / 2 * 30) + (i % 2), Make.Semi) + "\n")
            )
        );
}
