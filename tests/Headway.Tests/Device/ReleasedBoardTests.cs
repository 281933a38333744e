using Headway.Core.Device;
using Headway.Tests.Support;
using Headway.Tests.Tables;

namespace Headway.Tests.Device;

/// <summary>A board that an earlier version flashed must start, and its owner must still be able to update it.</summary>
public sealed class ReleasedBoardTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_unit_starts_from_its_files_and_advises_as_the_bundle_did()
    {
        var board = new TestBoard
        {
            Files = new(
                ((string[])[SettingsFile.Name, BundleSlots.First]).ToDictionary(
                    name => name,
                    name => File.ReadAllBytes(PathOf(name))
                )
            ),
        };
        board.ClockErrorMs = new DateTimeOffset(2027, 1, 1, 0, 0, 0, default).ToUnixTimeMilliseconds() - board.NowMs;
        board.Started();
        string platoon = File.ReadLines(Repo.File("tests/released/format-1/platoons.jsonl")).First();
        board.Hear(
            "platoon/p1/status",
            System.Text.Encoding.UTF8.GetBytes(
                $"{{\"time\":\"{board.Now:O}\",\"lat\":41,\"lon\":-99.005,{platoon[1..]}"
            )
        );

        var advisory = board.Air.On("advisory/mill-creek")[0];
        Assert.Equal(("km12", 7), ((string)advisory["unit"], (int)advisory["bundle"]));
        Assert.Contains(
            $"two-bridges.hwt,adjacent,p1,mill-creek,table,{advisory["verdict"]},{advisory["headway_m"]},{advisory["governs"]}",
            ReleasedBundleTests.Answers(2)
        );
    }

    [Fact]
    public void Its_device_file_is_read_and_one_of_a_newer_format_is_refused()
    {
        Run.Headway("keygen", "-o", scratch["owner"]);
        Run.Headway(
            "build",
            Repo.Bridge("study-rated-60"),
            "-o",
            scratch["b.hwt"],
            "--key",
            scratch["owner.key"],
            "--serial",
            "6"
        );
        string config = scratch.Write(
                "unit.toml",
                "unit = 'km12'\nbroker = 'mqtt://localhost'\n[board]\nethernet = true\n"
            ),
            device = File.ReadAllText(PathOf("km12.device"));
        Run Flash(string text) =>
            Run.Headway(
                "flash",
                scratch["b.hwt"],
                "--key",
                scratch["owner.key"],
                "--config",
                config,
                "--board",
                "COM3",
                "--dry-run",
                "--device-file",
                scratch.Write("km12.device", text)
            );
        Flash(device).AssertRefused("has had serial 7");
        Flash(device.Replace("\"format\": 1", "\"format\": 2"))
            .AssertRefused("has format 2, and this version reads format 1");
    }

    public void Dispose() => scratch.Dispose();

    private static string PathOf(string name) => Repo.File($"tests/released/board-1/{name}");
}
