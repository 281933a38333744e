using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>Two haulers declare 1.0 and weigh 1.6, so only what the unit stored can tell it of their 17.8 m after a restart.</summary>
public sealed class StoredWeighingsTests
{
    private static readonly string[] Twins = ["weighings.0", "weighings.1"];
    private static readonly DateTimeOffset Weighed = new(2027, 1, 1, 12, 0, 0, 100, default);

    [Theory]
    [InlineData("nothing written")]
    [InlineData("the count alone")]
    [InlineData("half written")]
    [InlineData("all but a byte")]
    [InlineData("half written over the old file")]
    [InlineData("erased")]
    [InlineData("zeros")]
    public void A_power_cut_that_tears_either_file_leaves_its_twin_in_force(string tear)
    {
        var torn = new HashSet<string>();
        for (int more = 0; more < 2; more++)
        {
            TestBoard board = WithLiarsWeighed();

            // Overweight trucks follow, far behind. Each is written at once, and the power fails in the last write.
            for (int truck = 0; truck <= more; truck++)
            {
                board.Pass(10_000);
                bool isCut = false;
                board.OnWrite =
                    truck < more
                        ? board.OnWrite
                        : (name, content) =>
                        {
                            byte[] old = board.Read(name);
                            if (isCut || !Twins.Contains(name))
                            {
                                return isCut ? old : content;
                            }

                            isCut = true;
                            torn.Add(name);
                            return Torn(tear, old, content);
                        };
                board.Feed(Haulers.Record(board.Now, 1.6));
            }

            board.OnWrite = (_, content) => content;
            Assert.Equal([17.8, 17.8], HeadwaysAfterRestart(board));
            Assert.Equal([17.8, 17.8], HeadwaysAfterRestart(board));
        }

        Assert.Equal(Twins, torn.Order());
    }

    [Fact]
    public void With_both_files_lost_the_unit_goes_by_what_is_declared()
    {
        TestBoard board = WithLiarsWeighed();
        Array.ForEach(Twins, name => board.Files[name] = board.Files[name][..100]);
        Assert.All(AdviceAfterRestart(board), advisory => Assert.Equal("proceed", (string)advisory["verdict"]));
    }

    [Fact]
    public void Legal_trucks_cost_no_write_and_an_overweight_one_is_written_at_once_in_two_blocks()
    {
        TestBoard board = Started();
        int writes = 0;
        board.OnWrite = (name, content) =>
        {
            writes += Twins.Contains(name) ? 1 : 0;
            return content;
        };
        for (int truck = 0; truck < 120; truck++)
        {
            board.Pass(5000).Feed(Haulers.Record(board.Now, 0.6));
        }

        Assert.Equal(0, writes);
        board.Pass(2000).Feed(Haulers.Record(board.Now, 1.6));
        Assert.Equal(1, writes);
        Assert.InRange(Twins.Max(name => board.Read(name)?.Length ?? 0), 7000, 2 * (4096 - 8));
    }

    [Fact]
    public void The_released_files_of_a_board_keep_their_weighing()
    {
        TestBoard board = Started();
        Array.ForEach(Twins, name => board.Files[name] = File.ReadAllBytes(Released(name)));
        Assert.Equal([17.8, 17.8], HeadwaysAfterRestart(board));
    }

    [Fact]
    public void The_released_file_of_a_Pi_keeps_its_weighing() =>
        Assert.Equal([17.8, 17.8], HeadwaysAfterRestart(WithStored(File.ReadAllBytes(Released("weighings.jsonl")))));

    [Fact]
    public void A_damaged_file_leaves_a_unit_that_advises()
    {
        (byte[] whole, var random) = (File.ReadAllBytes(Released("weighings.jsonl")), new Random(1));
        for (int damage = 0; damage < 500; damage++)
        {
            TestBoard board = WithStored(random.Mutated(whole));
            Assert.Equal(2, AdviceAfterRestart(board).Length);
            board.Pass(1000).Feed(Haulers.Record(board.Now, 1.6)).Pass(600_000);
        }
    }

    private static string Released(string name) => Repo.File($"tests/released/weighings-1/{name}");

    private static byte[] Torn(string tear, byte[] old, byte[] content) =>
        tear switch
        {
            "nothing written" => [],
            "the count alone" => content[..8],
            "half written" => content[..(content.Length / 2)],
            "all but a byte" => content[..^1],
            "half written over the old file" => [.. content[..(old.Length / 2)], .. old[(old.Length / 2)..]],
            "erased" => [.. content.Select(_ => (byte)0xFF)],
            _ => new byte[content.Length],
        };

    // The clock is fixed, since a unit drops what was stored over four hours ago.
    private static TestBoard Started()
    {
        DeviceSettings settings = TestBoard.Settings();
        settings.WimDistanceM = Haulers.ScaleM;
        var board = new TestBoard(settings, Haulers.Bridges.Value.Bytes);
        board.ClockErrorMs = Weighed.ToUnixTimeMilliseconds() - board.NowMs - 60_250;
        return board.Started();
    }

    // A board's file is a Pi's between two counts of writes.
    private static TestBoard WithStored(byte[] lines)
    {
        TestBoard board = Started();
        board.Files[Twins[1]] = [.. BitConverter.GetBytes(1L), .. lines, .. BitConverter.GetBytes(1L)];
        return board;
    }

    private static TestBoard WithLiarsWeighed()
    {
        TestBoard board = Started();
        Report(board);
        board.Feed(Haulers.Record(Weighed, 1.6)).Pass(500).Feed(Haulers.Record(Weighed.AddSeconds(0.5), 1.6));
        Report(board.Pass(1000));
        return board;
    }

    private static void Report(TestBoard board) =>
        board.Hear(
            "platoon/liars/status",
            Haulers.Status(board.Now, Haulers.ScaleM - (Haulers.SpeedMps * (board.Now - Weighed).TotalSeconds), 1, 1)
        );

    private static JsonNode[] AdviceAfterRestart(TestBoard board)
    {
        board.Air.Disconnect();
        board.Air.Sent.Clear();
        board.PassedMs += 3000;
        board.PowerOn();
        Report(board.Pass().Pass(250));
        return board.Air.On("platoon/liars/advisory");
    }

    private static double?[] HeadwaysAfterRestart(TestBoard board) =>
        [.. AdviceAfterRestart(board).Select(advisory => (double?)advisory["headway_m"])];
}
