using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>Turns the bridges of one SNBI file into entries. It is not safe for several threads.</summary>
internal sealed class SnbiEntryReader(NumberSpelling spelling)
{
    private static readonly Limits Grade = new(0, 9, Whole: true);
    private static readonly Limits Years = new(1600, 2200, Whole: true);
    private static readonly Limits StateCodes = new(1, 99, Whole: true);
    private static readonly Limits Degrees = new(-180, 180);

    private readonly HashSet<string> phrases = [];

    public InventoryEntry Read(SnbiRecord record)
    {
        SnbiValues bridge = record.Bridge;
        string structure = bridge[SnbiItem.Number] ?? "";
        if ((record.Damage ?? (structure == "" ? $"{record.Where} has no bridge number" : null)) is string damage)
        {
            return new(record.Line, structure, new(), new(Refusal.Damaged, damage)) { IsUnread = true };
        }

        var numbers = new SnbiNumbers(spelling, record.Where);
        var quotes = new SnbiQuotes(phrases);
        InventoryRow row = ReadRow(record, numbers, quotes);
        int? state = (int?)numbers.Optional(bridge, SnbiItem.State, StateCodes);
        var entry = new InventoryEntry(record.Line, structure, row, numbers.Fault ?? BorderStub(bridge, row, state))
        {
            State = state,
            County = (int?)numbers.Optional(bridge, SnbiItem.County, SnbiNumbers.Count),
            Place = InventoryPlace.Of(
                numbers.Optional(bridge, SnbiItem.Lat, Degrees),
                numbers.Optional(bridge, SnbiItem.Lon, Degrees),
                record.Point,
                state
            ),
            InspectionYear = record
                .Parts(SnbiPart.Inspection)
                .Max(inspection => InventoryAge.YearOf(inspection[SnbiItem.InspectionDate])),
        };
        return SnbiFeatures.Fill(entry, record, numbers, quotes);
    }

    private static InventoryRow ReadRow(SnbiRecord record, SnbiNumbers numbers, SnbiQuotes quotes)
    {
        SnbiValues bridge = record.Bridge;
        int? Condition(SnbiItem item)
        {
            quotes.Add(bridge, item);
            return bridge.Code(item) == "N" ? null : (int?)numbers.Number(bridge, item, Grade);
        }

        var row = new InventoryRow
        {
            YearBuilt = (int?)numbers.Optional(bridge, SnbiItem.YearBuilt, Years),
            DeckCondition = Condition(SnbiItem.Deck),
            SuperstructureCondition = Condition(SnbiItem.Superstructure),
            SubstructureCondition = Condition(SnbiItem.Substructure),
            CulvertCondition = Condition(SnbiItem.Culvert),
            Quoted = quotes.ByItem,
        };
        row = SnbiPosting.Fill(row, record, numbers, quotes);
        row = SnbiRating.Fill(row, bridge, numbers, quotes);
        return SnbiSpans.Fill(row, record, numbers, quotes);
    }

    // Only the lead state reports a border bridge in full.
    private static Refusal? BorderStub(SnbiValues bridge, InventoryRow row, int? state) =>
        row.Status == null && int.TryParse(bridge.Code(SnbiItem.LeadState), out int lead) && lead > 0 && lead != state
            ? new(
                Refusal.Missing,
                $"{bridge.Says(SnbiItem.LeadState)}, so that state's file has this border bridge in full"
            )
            : null;
}
