using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Precompute.Inventories;
using Headway.Structures;
using Headway.Tests.Screening;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>The record at its default level, beside the full analysis of the same bridge.</summary>
public class FullAnalysisTests(ITestOutputHelper output)
{
    private static readonly Truck[][] Platoons =
    [
        Make.Semi.Times(1),
        Make.Semi.Times(3),
        Make.Semi.Times(4, 1.2),
        Vehicles.ByName["type-3s2"].Times(4),
        Vehicles.Nrl.Times(4),
        Vehicles.ByName["ev3"].Times(2),
    ];

    public static TheoryData<string> StudyGirders => ScreeningSafetyTests.StudyGirders;

    public static TheoryData<int> Seeds => ScreeningSafetyTests.Seeds;

    [Theory]
    [MemberData(nameof(Interstate80.Numbers), MemberType = typeof(Interstate80))]
    public void The_real_row_of_an_interstate_bridge_asks_no_less_than_its_plans(string number)
    {
        using var scratch = new Scratch();
        string path = Interstate80.WriteRows(scratch, number);
        CalibratedBridge full = Make.Calibrated(Repo.Bridge($"s080-{number}"));
        IReadOnlyList<InventoryEntry> entries = NbiFile.Read(path, null).Entries;
        Assert.NotEmpty(entries);
        Assert.Empty(entries.SelectMany(entry => Shortfalls(full, entry.Row)));
    }

    [Theory]
    [MemberData(nameof(StudyGirders))]
    public void A_study_girder_is_allowed_no_more_by_its_own_row(string id)
    {
        CalibratedBridge full = Make.Calibrated(Repo.Bridge(id));
        InventoryRow[] rows =
        [
            OwnRow.Lrfr(full),
            OwnRow.LrfrInTons(full),
            OwnRow.LoadFactor(full, 10) with
            {
                DesignLoad = '5',
            },
        ];
        Assert.Empty(rows.SelectMany(row => Shortfalls(full, row)));
    }

    // The record may allow more here, and docs/owner-record.md gives how often from what this prints. Legal semis
    // must always get a headway.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void On_a_random_girder_the_record_is_measured_against_the_reliability_analysis(int seed)
    {
        (CalibratedBridge full, InventoryRow row) = NextOpenGirder(seed);
        CalibratedBridge record = RecordOf(row);
        AxleTrain[] semis = [Make.Semi, Make.Semi, Make.Semi];
        foreach (Traffic traffic in new[] { Traffic.Alone, Traffic.Adjacent })
        {
            double Used(CalibratedBridge bridge) =>
                new ExactAnalysis(bridge.Beam, bridge.AllowancesFor(traffic, WeightSource.Declared), semis)
                    .UsedAt(30)
                    .Used;
            Answer Advice(CalibratedBridge bridge) => bridge.Advise(Make.Semi.Times(3), traffic);
            output.WriteLine(
                $"measured {Words.Of(traffic)} weight {Used(full) / Used(record):0.000} full {Advice(full).HeadwayDm} record {Advice(record).HeadwayDm} factor {row.InventoryTons / 36:0.00}"
            );
            Assert.NotEqual(Answer.NoHeadway, Advice(record).HeadwayDm);
        }
    }

    // A girder that is too weak to stay open has no record to credit, so another of its type takes its place.
    private static (CalibratedBridge Full, InventoryRow Row) NextOpenGirder(int seed)
    {
        for (int next = seed; ; next += 10_000)
        {
            var full = new CalibratedBridge(RandomGirders.Next(next).Bridge);
            InventoryRow row = OwnRow.Lrfr(full);
            if (row.OperatingTons >= 36 && Admission.Of(row).Bridge != null)
            {
                return (full, row);
            }
        }
    }

    private static CalibratedBridge RecordOf(InventoryRow row)
    {
        OwnerRecord record = RowRecord.Of(row, RatingLevel.Inventory, assumeOpen: true, isInterstate: true);
        Assert.Null(record.Refusal);
        return record.Calibrated();
    }

    private IEnumerable<string> Shortfalls(CalibratedBridge full, InventoryRow row)
    {
        CalibratedBridge record = RecordOf(row);
        foreach (Traffic traffic in Enum.GetValues<Traffic>())
        {
            foreach ((int index, Truck[] trucks) in Platoons.Index())
            {
                (Answer needed, Answer given) = (full.Advise(trucks, traffic), record.Advise(trucks, traffic));
                string what =
                    $"{full.Bridge.Id} method {row.InventoryMethod} {row.InventoryTons / 36:0.00} {Words.Of(traffic)} platoon {index}: full {needed.HeadwayDm} by {needed.Governs}, record {given.HeadwayDm} by {given.Governs}";
                output.WriteLine(what);
                if (given.Verdict < Verdict.Unknown && needed.IsStricterThan(given))
                {
                    yield return what;
                }
            }
        }
    }
}
