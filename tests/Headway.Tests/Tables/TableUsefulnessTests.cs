using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Tables;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Tables;

/// <summary>The lines that start with "figure" are the ones in docs/validation.md.</summary>
public class TableUsefulnessTests(ITestOutputHelper output)
{
    private const string GarageFile = "btls-garage-2012.mon";

    private static readonly int[] HeadwaysDm = [16, 30, 61, 91, 152];

    // Unlike any standard class, with spacings that suit no grid.
    private static readonly AxleTrain[] Fleet =
    [
        new([11.3, 19, 18.2, 14, 15.5, 16.1], [17.2, 4.45, 27.7, 4.72, 10.2]),
        new([20, 13.2, 13.2, 23, 23], [12.2, 3.7, 3.7, 4.49]),
    ];

    private static readonly AxleTrain[] UsTrucks =
    [
        .. Vehicles.ByName.Where(vehicle => vehicle.Key != "nrl").Select(vehicle => vehicle.Value),
        Make.Semi,
        new([11.5, 15, 15, 14, 14], [17, 4.3, 34, 4.1]),
        new([12, 17, 17, 17, 17], [19, 4.3, 29, 10.1]),
        new([12, 17, 17, 14, 14, 14], [15, 4.3, 28, 4.5, 4.5]),
        new([10, 18, 18, 17, 17], [12.5, 21.5, 9.5, 22]),
        new([12, 16, 16, 16, 16, 15, 14.5], [16, 4.3, 31, 4, 12, 21]),
        new([18, 20, 20], [16, 4.5]),
    ];

    private static readonly Lazy<(CalibratedBridge Bridge, BridgeTable Table)[]> Simple = new(() =>
        Build(
            [],
            [
                .. from kind in new[] { "steel", "rated" }
                from span in new[] { 60, 90, 120, 150, 200 }
                select Make.Calibrated(Repo.Bridge($"study-{kind}-{span}")),
            ]
        )
    );

    private static readonly Lazy<(CalibratedBridge Bridge, BridgeTable Table)[]> Continuous = new(() =>
        Build([], [new(Make.Rated(50, 50)), new(Make.Rated(120, 120)), new(Make.Rated(60, 100, 60))])
    );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_NRL_keeps_95_percent(bool continuous) =>
        AssertFitted($"NRL, {Kind(continuous)}", Bridges(continuous), [Vehicles.Nrl]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_fleets_own_class_keeps_95_percent(bool continuous)
    {
        TruckClass[] classes = [.. Fleet.SelectMany(truck => ClassLibrary.For(new("fleet", default, truck.Times(1))))];
        AssertFitted(
            $"own class, {Kind(continuous)}",
            Build(classes, [.. Bridges(continuous).Select(pair => pair.Bridge).Where((_, i) => i % 2 == 0)]),
            Fleet
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Common_US_trucks_keep_a_median_of_80_percent(bool continuous) =>
        AssertMedian(
            $"US trucks, {Kind(continuous)}",
            0.80,
            from pair in Bridges(continuous)
            from truck in UsTrucks
            from count in new[] { 2, 4 }
            from dm in HeadwaysDm
            select (pair, Enumerable.Repeat(truck, count).ToArray(), dm)
        );

    // The classes were chosen with the first recording in view, and never against the second.
    [Theory]
    [InlineData(GarageFile, false)]
    [InlineData(GarageFile, true)]
    [InlineData("btls-simulated.mon", false)]
    public void Recorded_trucks_over_20_t_keep_a_median_of_80_percent(string file, bool continuous)
    {
        var random = new Random(1);
        AssertMedian(
            $"{file}, {Kind(continuous)}",
            0.80,
            from truck in Over20Tonnes(file)
            from repeat in new int[continuous ? 1 : 3]
            select (
                random.Pick(Bridges(continuous)),
                Enumerable.Repeat(truck.ToTrain(), random.Next(2, 5)).ToArray(),
                random.Pick(HeadwaysDm)
            )
        );
    }

    [Fact]
    public void Unlike_measured_trucks_together_keep_a_median_of_half()
    {
        (var random, Truck[] garage) = (new Random(2), Over20Tonnes(GarageFile));
        AssertMedian(
            "unlike measured trucks, simple spans",
            0.5,
            from trial in new int[1000]
            select (
                random.Pick(Simple.Value),
                new int[random.Next(2, 5)]
                    .Select(_ => random.Pick(garage).ToTrain())
                    .ToArray(),
                random.Pick(HeadwaysDm)
            )
        );
    }

    [Fact]
    public void Every_measured_truck_gets_an_answer_and_under_1_percent_are_stopped_by_the_table_alone()
    {
        Truck[] garage = Over20Tonnes(GarageFile);
        var needless = new List<double>();
        foreach ((CalibratedBridge bridge, BridgeTable table) in Simple.Value.Concat(Continuous.Value))
        {
            Verdict[] verdicts =
            [
                .. garage.Select(truck =>
                    table.Look([truck, truck, truck, truck], source: WeightSource.WimTypeII).Verdict
                ),
            ];
            int stopped = verdicts.Count(verdict => verdict == Verdict.Stop);
            int rightly = garage
                .Where((_, i) => verdicts[i] == Verdict.Stop)
                .Count(truck =>
                    ExactAnalysis.Advise(bridge, Traffic.Adjacent, new("p", WeightSource.WimTypeII, [truck])).Verdict
                    == Verdict.Stop
                );
            Assert.DoesNotContain(Verdict.Unknown, verdicts);
            needless.Add((double)(stopped - rightly) / garage.Length);
        }

        output.WriteLine(
            $"figure: stopped by the table alone: {needless.Average():P2} over all bridges, {needless.Max():P2} on the worst"
        );
        Assert.InRange(needless.Average(), 0, 0.01);
    }

    [Fact]
    public void No_bridge_takes_over_2_KB()
    {
        // Long spans keep the most curves, and real girders differ most between traffic cases.
        string[] real = ["s080-41653", "s080-41465", "study-prestressed-150", "t-beam-40"];
        Bundle others = Make.Bundle(
            [],
            [new(Make.Rated(10)), new(Make.Rated(500)), .. real.Select(id => Make.Calibrated(Repo.Bridge(id)))]
        );
        int[] bytes =
        [
            .. Simple
                .Value.Concat(Continuous.Value)
                .Select(pair => pair.Table)
                .Concat(others.Bridges)
                .Select(table => table.ByteLength),
        ];
        int shared = others.Bytes.Length - others.Bridges.Sum(table => table.ByteLength);
        output.WriteLine(
            $"figure: bytes of {bytes.Length} bridges: least {bytes.Min()}, mean {bytes.Average():F0}, most {bytes.Max()}; shared {shared}"
        );
        Assert.InRange(bytes.Max(), 1, 2048);
        Assert.InRange(shared, 1, 2048);
    }

    private static string Kind(bool continuous) => continuous ? "continuous spans" : "simple spans";

    private static (CalibratedBridge Bridge, BridgeTable Table)[] Bridges(bool continuous) =>
        (continuous ? Continuous : Simple).Value;

    private static (CalibratedBridge Bridge, BridgeTable Table)[] Build(
        TruckClass[] classes,
        CalibratedBridge[] bridges
    ) => [.. bridges.Zip(Make.Bundle(classes, bridges).Bridges)];

    private static Truck[] Over20Tonnes(string file) =>
        [
            .. File.ReadLines(Repo.Recording($"wim/{file}"))
                .Select(line => MonParser.Parse(System.Text.Encoding.ASCII.GetBytes(line), line.Length).Vehicle)
                .Where(truck => truck.GrossGrams > 20_000_000),
        ];

    private void AssertFitted(string name, (CalibratedBridge Bridge, BridgeTable Table)[] bridges, AxleTrain[] trucks)
    {
        var random = new Random(3);
        double[] kept = Report(
            name,
            (
                from pair in bridges
                from truck in trucks
                from count in new[] { 1, 2, 3, 4, 6, 8 }
                from dm in HeadwaysDm.Concat([random.Next(17, 60), random.Next(60, 400)])
                select Tightness.Of(
                    pair.Bridge,
                    pair.Table,
                    [.. Enumerable.Repeat(truck, count)],
                    dm,
                    random.Pick(Enum.GetValues<Traffic>()),
                    random.Pick(Enum.GetValues<WeightSource>())
                )
            ).ToArray()
        );
        Assert.InRange(kept[0], 0.95, 1);
    }

    private void AssertMedian(
        string name,
        double least,
        IEnumerable<((CalibratedBridge Bridge, BridgeTable Table) Pair, AxleTrain[] Trucks, int HeadwayDm)> trials
    )
    {
        double[] kept = Report(
            name,
            [
                .. trials
                    .ToArray()
                    .AsParallel()
                    .Select(t => Tightness.Of(t.Pair.Bridge, t.Pair.Table, t.Trucks, t.HeadwayDm)),
            ]
        );
        Assert.InRange(kept[kept.Length / 2], least, 1);
    }

    private double[] Report(string name, double[] kept)
    {
        Array.Sort(kept);
        output.WriteLine(
            $"figure: {name}: {kept.Length} trials, median {kept[kept.Length / 2]:P1}, tenth percentile {kept[kept.Length / 10]:P1}, least {kept[0]:P1}, most {kept[^1]:P1}"
        );
        Assert.InRange(kept[^1], 0, 1);
        return kept;
    }
}
