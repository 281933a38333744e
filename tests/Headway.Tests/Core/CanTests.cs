using System.Collections.Concurrent;
using System.Text;
using Headway.Core.Can;
using Headway.Core.Vehicles;
using Headway.Gateway.Sources;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public class CanTests
{
    private readonly AxleScale scale = new(
        new Truck([5_000_000, 7_000_000, 7_000_000, 7_000_000, 7_000_000], [4_800_000, 1_300_000, 9_700_000, 1_250_000])
    );

    // 8000 kg is 16000 half-kilograms, 3E80, on the second axle.
    [Theory]
    [InlineData("(1700000000.250000) can0 18FEEA2F#1F803EFFFFFFFFFF")]
    [InlineData("  can0  18FEEA2F   [8]  1F 80 3E FF FF FF FF FF")]
    [InlineData(" (1700000000.250000)  can0  18FEEA2F   [8]  1F 80 3E FF FF FF FF FF   '..>.....'")]
    [InlineData("<0x18feea2f> [8] 1f 80 3e ff ff ff ff ff ")]
    [InlineData("     7)      3111.9  Rx     18FEEA2F  8  1F 80 3E FF FF FF FF FF")]
    public void Each_form_of_log_gives_the_same_frame(string line)
    {
        CanFrame frame = Parse(line);
        Assert.Equal((65258, 0x2F, 0x1F, 16_000), (frame.Pgn, frame.Source, frame.Data[0], frame.Value(1)));
    }

    [Theory]
    [InlineData("(1.0) can0 123#1F803E")]
    [InlineData("(1.0) can0 18FEEA2F#R")]
    [InlineData("(1.0) can0 18FEEA2F##11F803EFF")]
    [InlineData("(1.0) can0 20000004#0004000000000000")]
    [InlineData("can0  18FEEA2F   [8]  1F 80 3")]
    [InlineData(";  18FEEA2F  1  1F")]
    public void Other_frames_and_torn_lines_are_passed_over(string line) => Assert.Null(Parse(line));

    // The counts are those that come with the recordings.
    [Theory]
    [InlineData("j1939-candump.txt", 144)]
    [InlineData("j1939-pcan.trc", 143)]
    public void Decode_reads_real_logs(string file, int speeds)
    {
        Run run = Run.Gateway("decode", Repo.Recording($"can/{file}"), "--format", "json");
        Assert.Equal(Enumerable.Repeat(0.0, speeds), run.Rows.Select(row => (double)row["speed_mps"]));
        Assert.Contains("4000 records read", run.Error);
    }

    [Fact]
    public void Only_a_fresh_reading_of_every_axle_can_lower_a_weight()
    {
        Array.ForEach([0, 1, 2, 3], axle => scale.Take(Axle(axle, 3000), 0));
        Assert.Equal([5000, 7000, 7000, 7000, 7000], Kg(0));
        scale.Take(Axle(4, 9000), 0);
        Assert.Equal([3000, 3000, 3000, 3000, 9000], Kg(0));
        Assert.Equal([5000, 7000, 7000, 7000, 9000], Kg(AxleScale.FreshMs));

        scale.Take(Parse("18FEEA2F#0F00FEFFFFFFFFFF"), 0);
        Assert.Equal([5000, 7000, 7000, 7000, 9000], Kg(0));
    }

    // The first axle's frames, as location and weight. 0FA0 is 2000 kg; 0716 is 907 kg, just under 2 kip.
    [Theory]
    [InlineData("00A00F 01A00F", 4000, true)]
    [InlineData("0FA00F", 2000, true)]
    [InlineData("0F1707", 907, true)]
    [InlineData("0F1607", 5000, false)]
    [InlineData("00A00F 01FFFE", 5000, false)]
    [InlineData("00A00F 01A00F 02FFFF", 5000, false)]
    [InlineData("00A00F 01FFFE 01A00F", 4000, true)]
    [InlineData("00A00F", 5000, false)]
    [InlineData("01A00F", 5000, false)]
    [InlineData("00A00F 03A00F", 5000, false)]
    [InlineData("00A00F 01A00F 02A00F", 6000, false)]
    [InlineData("0FA00F FFFFFE", 5000, false)]
    [InlineData("0FA00F FFFFFF", 2000, true)]
    [InlineData("0FA00F 5FFFFF", 5000, false)]
    public void An_axle_is_weighed_only_by_all_its_tyres(string frames, int kg, bool complete)
    {
        Array.ForEach([1, 2, 3, 4], axle => scale.Take(Axle(axle, 3000), 0));
        Array.ForEach(frames.Split(' '), data => scale.Take(Parse($"18FEEA2F#{data}FFFFFFFFFF"), 0));
        Assert.Equal((kg, complete), (Kg(0)[0], scale.IsComplete));
    }

    // The file's truck weighs 33,000 kg: 28,000 behind the first axle, and 14,000 on a tandem. 0 stands for unknown.
    [Theory]
    [InlineData("EA2F#FF606DFFFFFFFFFF", 33_000)] // 14,000 kg with no axle number
    [InlineData("EA2F#FF616DFFFFFFFFFF", 0)]
    [InlineData("EA2F#FF60EAFFFFFFFFFF EA2F#FFA00FFFFFFFFFFF", 0)] // 30,000 kg, then 2000
    [InlineData("EA2F#F0803EFFFFFFFFFF EA2F#F1803EFFFFFFFFFF", 0)] // 8000 kg a side
    [InlineData("EA2F#FFFFFFB036B036FF", 33_000)] // trailer and cargo of 28,000 kg
    [InlineData("EA2F#FFFFFFB136FFFFFF", 0)]
    [InlineData("EA2F#0FA00FFFFFB136FF", 0)]
    [InlineData("EA2F#FFFFFF204EFFFFFF 7000#FFFFC819FFFFFFFF", 66_000)] // a trailer of 40,000 kg in 66,000
    [InlineData("7000#020DFFFFFFFFFFFF", 33_300)] // the powered vehicle
    [InlineData("7000#A00FFFFFFFFFFFFF", 0)]
    [InlineData("EA2F#5FFFFEFFFFFFFFFF", 0)] // a failed sensor on a sixth axle
    public void The_weight_of_a_part_must_fit_the_truck(string frames, int grossKg)
    {
        Array.ForEach(frames.Split(' '), frame => scale.Take(Parse("18FE" + frame), 0));
        Assert.Equal(grossKg, (scale.Weigh(0)?.GrossGrams ?? 0) / 1000);
    }

    [Fact]
    public void Decode_prints_trailer_and_cargo_weights()
    {
        var row = Assert.Single(
            Run.GatewayWithInput("(1.0) can0 18FEEA0B#FFFFFF3075204EFF\n", "decode", "-", "--format", "json").Rows
        );
        Assert.Equal((null, 60_000, 40_000), (row["axle_kg"], (int)row["trailer_kg"], (int)row["cargo_kg"]));
    }

    [Fact]
    public void A_value_that_may_be_a_groups_counts_both_ways()
    {
        Array.ForEach([Axle(0, 5500), Axle(1, 16_000), Axle(2, 18_000)], frame => scale.Take(frame, 0));
        Assert.Equal([5500, 16_000, 18_000, 9000, 9000], Kg(0));
    }

    [Fact]
    public void A_higher_gross_weight_raises_every_axle()
    {
        // 66,000 kg is 6600 tens, 19C8.
        scale.Take(Parse("18FE7000#FFFFC819FFFFFFFF"), 0);
        Assert.Equal([10_000, 14_000, 14_000, 14_000, 14_000], Kg(0));
    }

    [Theory]
    [InlineData("18FEEA2F#5F803EFFFFFFFFFF")]
    [InlineData("18FEEAC8#0F803EFFFFFFFFFF")]
    public void An_axle_that_the_file_lacks_or_two_that_share_a_number_leave_no_truck(string line)
    {
        scale.Take(Axle(0, 5000), 0);
        scale.Take(Parse(line), 0);
        Assert.Null(scale.Weigh(0));
    }

    [Fact]
    public async Task On_a_bus_it_asks_for_the_weights_and_outlasts_a_missing_interface()
    {
        var tally = new Tally("can:can0", "frames", Quiet.Terminal);
        var seen = new List<SourceState>();
        using var source = new CanSource(
            tally,
            () =>
            {
                seen.Add(tally.State);
                return seen.Count == 1 ? throw new IOException("No such device") : new AnsweringTruck();
            },
            CanFrame.ToolAddress
        );
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        CanFrame frame = await source.ReadAsync(null, limit.Token).FirstAsync(limit.Token);
        await limit.CancelAsync();
        Assert.Equal((65258, SourceState.Down), (frame.Pgn, seen[1]));
    }

    internal static CanFrame Axle(int axle, int kg) =>
        new(0x18FEEA2F, [(byte)((axle << 4) | 0xF), (byte)(2 * kg), (byte)(2 * kg / 256), 255, 255, 255, 255, 255]);

    private static CanFrame Parse(string line) => CanLog.Parse(Encoding.ASCII.GetBytes(line));

    private int[] Kg(long nowMs) =>
        [.. Enumerable.Range(0, 5).Select(axle => scale.Weigh(nowMs).AxleGrams(axle) / 1000)];

    // Stands in for a CAN interface, which the test machine lacks. It is silent unless asked in J1939's words.
    private sealed class AnsweringTruck : ICanBus
    {
        private readonly BlockingCollection<CanFrame> answers = [];

        public CanFrame Read() => answers.TryTake(out CanFrame frame, 200) ? frame : null;

        public void Write(CanFrame frame)
        {
            if (frame is { Id: 0x18EAFFF9, Data: [0xEA, 0xFE, 0x00] })
            {
                answers.Add(Axle(0, 5000));
            }
        }

        public void Dispose() => answers.Dispose();
    }
}
