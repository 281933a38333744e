using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Core.Onboard;
using Headway.Hosting.Files;
using Headway.Tests.Gateway;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>The portable unit on a pseudo-terminal and Mosquitto, beside the real gateway program on the same recording.</summary>
public sealed class SameAsPiTests : UnitTest
{
    [Theory]
    [InlineData("btls-2012-07-04.mon")]
    [InlineData("btls-garage-2012.mon")]
    [InlineData("btls-simulated.mon")]
    public async Task A_WIM_recording_gives_the_advisories_of_the_Pi(string name) =>
        Assert.NotEmpty(await CompareAsync(Repo.Recording($"wim/{name}"), _ => { }, "roadside", "--wim"));

    [Fact]
    public async Task The_GPS_recordings_give_the_advisories_of_the_Pi()
    {
        string[] logs = Directory.GetFiles(Path.GetDirectoryName(Repo.Recording("nmea/garmin-highway.log")), "*.log");
        var places = new List<Headway.Calibration.Analysis.CalibratedBridge>();
        foreach (string log in logs.Order())
        {
            // On the drive, three bridges. Each other receiver that has a fix stands on one.
            JsonNode[] fixes =
            [
                .. Run.Gateway("decode", log, "--format", "json").Rows.Where(row => row["lat"] != null),
            ];
            JsonNode[] sites = log.Contains("garmin", StringComparison.Ordinal)
                ? [fixes[40], fixes[165], fixes[255]]
                : [.. fixes.Take(1)];
            places.AddRange(
                sites.Select(
                    (fix, i) =>
                        Drive.Placed(
                            "mill-creek",
                            $"{Path.GetFileNameWithoutExtension(log)}-{i}",
                            (double)fix["lat"],
                            (double)fix["lon"],
                            null
                        )
                )
            );
        }

        Scratch.Write("corridor.hwt", Make.Bundle([], [.. places]).Bytes);
        string all = Scratch.Write(
                "all.log",
                [.. logs.Order().SelectMany(log => File.ReadAllBytes(log).Append((byte)'\n'))]
            ),
            platoon = Repo.Platoon("four-nrl");
        string[] advisories = await CompareAsync(
            all,
            settings => settings.Crew = new Crew(PlatoonFile.ReadOne(platoon), [], null),
            "onboard",
            "--platoon",
            platoon,
            "--gps"
        );
        Assert.Equal(
            places.Select(place => place.Bridge.Id).Order(),
            advisories.Select(advisory => (string)JsonNode.Parse(advisory)["bridge"]).Distinct().Order()
        );
    }

    [Fact]
    public async Task A_configured_layout_gives_the_advisories_of_the_Pi()
    {
        string config = Repo.File("examples/wim-layout.toml");
        var layout = Headway.Gateway.Sources.LayoutTable.Read(
            TomlNode.Parse(config, File.ReadAllText(config))["wim_layout"]
        );
        Assert.NotEmpty(
            await CompareAsync(
                Repo.File("examples/vendor-wim.txt"),
                settings => settings.WimLayout = layout,
                "roadside",
                "--config",
                config,
                "--wim"
            )
        );
    }

    // All that a unit says until it goes offline, less what only its clock decides. A renewal that the clock caused is left out too.
    private static async Task<string[]> HearAsync(Listener listener)
    {
        var byBridge = new SortedDictionary<string, List<string>>(StringComparer.Ordinal);
        await listener.NextAsync("#", message =>
        {
            if (message["seq"] != null)
            {
                Array.ForEach(["id", "seq", "issued", "expires"], key => message.AsObject().Remove(key));
                byBridge.TryAdd((string)message["bridge"], []);
                List<string> said = byBridge[(string)message["bridge"]];
                said.AddRange(said.LastOrDefault() == message.ToJsonString() ? [] : [message.ToJsonString()]);
            }

            return (bool?)message["online"] == false;
        });
        return [.. byBridge.Values.SelectMany(said => said)];
    }

    private async Task<string[]> CompareAsync(string recording, Action<DeviceSettings> setUp, params string[] command)
    {
        (Mosquitto broker, Listener listener) = await BrokerAsync();
        Daemon pi = Start([
            .. command,
            recording,
            "--bundle",
            BundlePath,
            "--allow-unsigned",
            "--unit",
            "u",
            "--broker",
            broker.Url,
            "--replay-speed",
            "max",
        ]);
        string[] expected = await HearAsync(listener);
        Assert.Equal(0, await pi.ExitAsync());

        DeviceSettings settings = TestBoard.Settings(broker.Port);
        setUp(settings);
        Daemon cable = await PlugInAsync(Scratch["tty"]);
        (RealPort port, RealNetwork network) = (Keep(new RealPort(Scratch["tty"])), Keep(new RealNetwork()));
        var board = new TestBoard(settings, File.ReadAllBytes(BundlePath)) { Source = port, Network = network };
        await Task.Run(
            () =>
            {
                board.Started();
                long sent = 0;
                foreach (byte[] chunk in File.ReadAllBytes(recording).Append((byte)'\n').Chunk(2000))
                {
                    cable.Process.StandardInput.BaseStream.Write(chunk);
                    cable.Process.StandardInput.BaseStream.Flush();
                    sent += chunk.Length;
                    Assert.True(
                        SpinWait.SpinUntil(
                            () => board.Pass() != null && port.BytesRead == sent,
                            TimeSpan.FromSeconds(60)
                        )
                    );
                }
            },
            TestContext.Current.CancellationToken
        );

        // Pulling the plug has the broker publish the will.
        network.Disconnect();
        Assert.Equal(expected, await HearAsync(listener));
        return expected;
    }
}
