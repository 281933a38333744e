using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Calibration.Tables;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;
using Headway.Tests.Screening;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>A row's stand-ins, and its tables, never ask less than the exact analysis of spans that the row allows.</summary>
public class RecordSafetyTests(ITestOutputHelper output)
{
    private static readonly RecordTables Tables = new([ClassLibrary.LegalSemi]);

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("HEADWAY_SEEDS") ?? "8"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_bundle_of_a_row_asks_no_less_than_any_layout_that_it_allows(int seed)
    {
        Random random = RandomGirders.Stirred(seed);
        (OwnerRecord own, OwnerRecord row) = NextLayout(random, mostSpanFt: 200);
        (CalibratedBridge exact, CalibratedBridge standIns) = (own.Calibrated(), row.Calibrated());
        (BridgeTable ofRow, BridgeTable ofSheet) = (TableOf(standIns.Bridge), TableOf(exact.Bridge));
        for (int i = 0; i < 24; i++)
        {
            (Truck[] trucks, Traffic traffic) = (NextPlatoon(random), random.Pick(Enum.GetValues<Traffic>()));
            Answer needed = exact.Advise(trucks, traffic);
            WeightSource source = random.Pick(Enum.GetValues<WeightSource>());
            string what = $"{Describe(own)}, platoon {i}: needs {needed.HeadwayDm} by {needed.Governs}";
            AssertNoMilder(needed, ofSheet.Look(trucks, traffic, source), $"its own table; {what}");
            AssertNoMilder(needed, ofRow.Look(trucks, traffic, source), $"its row's table; {what}");
            if (i < 6)
            {
                AssertNoMilder(
                    standIns.Advise(trucks, traffic),
                    ofRow.Look(trucks, traffic, source),
                    $"the stand-ins; {what}"
                );
            }
        }
    }

    // It prints how much of the margin each layout takes, which shows how fine the ladder must be.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_section_of_a_layout_is_used_more_than_the_stand_ins(int seed)
    {
        Random random = RandomGirders.Stirred(1_000_000 + seed);
        (OwnerRecord own, OwnerRecord row) = NextLayout(random, mostSpanFt: 400);
        (RecordGirder exact, RecordGirder standIns) = (own.Girder(), row.Girder());
        for (int i = 0; i < 4; i++)
        {
            AxleTrain[] trucks = [.. NextPlatoon(random).Take(5).Select(Units.ToTrain)];
            double headwayFt = Math.Min(own.LengthFt.Value, 5 * Math.Pow(50, random.NextDouble()));
            double Used(RecordGirder girder) =>
                girder.Lines.Max(line =>
                    new WorstArrangement(line.Effect.Line, trucks).Effect(headwayFt)
                    / girder.Credit.Recorded(line).Value
                );
            double share = Used(exact) / Used(standIns);
            output.WriteLine($"share {share:0.000} {Describe(own)}");
            Assert.InRange(share, 0, 1);
        }
    }

    // The vehicle's own rows have no margin, so the ladder alone must cover every layout.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_legal_vehicle_is_asked_no_less_by_a_row_than_by_any_layout(int seed)
    {
        Random random = RandomGirders.Stirred(2_000_000 + seed);
        (OwnerRecord own, OwnerRecord row) = NextLayout(random, mostSpanFt: 300);
        (CalibratedBridge exact, CalibratedBridge standIns) = (own.Calibrated(), row.Calibrated());
        foreach (LegalVehicle vehicle in LegalLoads.Federal.AllVehicles)
        {
            Truck[] trucks = vehicle.Axles.Times(random.Next(2, 5));
            Answer needed = exact.Advise(trucks);
            AssertNoMilder(
                needed,
                standIns.Advise(trucks),
                $"{Describe(own)}, {trucks.Length} x {vehicle.Name}: needs {needed.HeadwayDm} by {needed.Governs}"
            );
        }
    }

    [Fact]
    public void Every_stand_in_is_an_effect_that_a_record_is_held_to_and_a_batch_fits_a_vector()
    {
        Assert.All(Layouts.InBatches, batch =>
        {
            LoadEffect[] effects = [.. batch.SelectMany(layout => layout.EffectsAt(100))];
            Assert.InRange(effects.Length, 1, LineBatch.Size);
            Assert.All(effects, effect => Assert.True(RatedEffects.Includes(effect)));
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_units_legal_limits_agree_with_the_desks(int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < 2000; i++)
        {
            AxleTrain truck = Make.Truck(random);
            truck = truck.Scaled(random.Between(0.9, 1.1) / LegalWeight.Governing(truck).Used);
            WeightLimit limit = LegalWeight.Governing(truck);
            if (Math.Abs(limit.Used - 1) > 1e-3)
            {
                Assert.True(limit.IsExceeded != LegalLimits.Federal.Admit(truck.ToTruck()), $"truck {i}: {limit}");
            }
        }
    }

    private static void AssertNoMilder(Answer needed, Answer given, string what)
    {
        // Neither unknown nor stop lets a platoon cross.
        int Asked(Answer answer) => answer.HeadwayDm == Answer.NoHeadway ? int.MaxValue : answer.HeadwayDm;
        Assert.True(Asked(given) >= Asked(needed), $"{given.HeadwayDm} by {given.Governs} from {what}");
    }

    private static string Describe(OwnerRecord record) =>
        $"{string.Join('+', record.Spans.SpansFt)} continuous {record.Spans.IsContinuous} {record.Rating.Load} {record.Rating.Inventory} {record.Level}";

    private static BridgeTable TableOf(Bridge bridge)
    {
        var header = new BundleHeader(
            1,
            DateTimeOffset.UnixEpoch,
            DateTimeOffset.UnixEpoch.AddYears(100),
            "test",
            new byte[32]
        );
        TabulatedBridge tables = Tables.Of((RecordGirder)bridge.Girder);
        return new Bundle(BundleWriter.Assemble(header, [ClassLibrary.LegalSemi], [(bridge, tables)])).Bridges[0];
    }

    private static Truck[] NextPlatoon(Random random)
    {
        int count = random.Pick([1, 2, 2, 3, 3, 4, 5, 9]);
        return random.Next(4) switch
        {
            0 => random.Pick(LegalLoads.Federal.AllVehicles).Axles.Times(count, random.Pick([1, 1, 0.9, 1.1])),
            1 => [.. Enumerable.Range(0, count).Select(_ => Make.Truck(random).Scaled(0.8).ToTruck())],
            _ => Make.Truck(random).Times(count, random.Between(0.5, 1.2)),
        };
    }

    // The record of some spans, and that of a row that allows them.
    private static (OwnerRecord Own, OwnerRecord Row) NextLayout(Random random, double mostSpanFt)
    {
        int count = random.Next(1, 7);
        bool continuous = count > 1 && random.Next(4) > 0;
        double longestFt = Math.Round(15 * Math.Pow(mostSpanFt / 15, random.NextDouble()), 1);
        double[] spansFt =
        [
            longestFt,
            .. Enumerable
                .Range(1, count - 1)
                .Select(_ =>
                    Math.Max(
                        10,
                        Math.Round(longestFt * random.Pick([1, random.Between(0.1, 1), random.Between(0.5, 1)]), 1)
                    )
                ),
        ];
        random.Shuffle(spansFt);
        OwnerRecord own = Record.Of(
            spansFt,
            continuous,
            random.Pick([0.6, 0.8, 1, 1, 1.2, 1.6]),
            (RatingLoad)random.Next(2)
        );
        own = own with
        {
            IsOpen = random.Next(5) > 0,
            Level = random.Pick([RatingLevel.Inventory, RatingLevel.Inventory, RatingLevel.Operating]),
            Rating = own.Rating with { DesignedForLane = random.Next(3) > 0 },
        };
        var bounds = new SpanBounds(random.Pick([10, spansFt.Min()]), longestFt, spansFt.Sum(), continuous ? count : 1);
        return (own, own with { Spans = null, Bounds = bounds, IsFromSheet = false });
    }
}
