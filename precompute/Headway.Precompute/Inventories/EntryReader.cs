using Headway.Calibration;
using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Inventories;

/// <summary>Reads one record's items. A bad item that bears on the headway spoils the row; any other is left out.</summary>
/// <param name="metric">The measures that are in metres or metric tons.</param>
internal sealed class EntryReader(NbiRecord record, NumberSpelling spelling, IReadOnlySet<NbiItem> metric)
{
    private static readonly Limits Count = new(0, 9999, Whole: true),
        Grade = new(0, 9, Whole: true),
        Years = new(1600, 2200, Whole: true),
        Size = new(0, 1e6);
    private static readonly Limits Angle = new(-1e9, 1e9);

    private Refusal? fault;

    public InventoryEntry Read()
    {
        string structure = record[NbiItem.Structure]!;
        if ((record.Damage ?? (structure.Length == 0 ? "no structure number" : null)) is string damage)
        {
            return new(record.Line, structure, new(), new(Refusal.Damaged, $"{record.Where} has {damage}"))
            {
                IsUnread = true,
            };
        }

        InventoryRow row = ReadRow();
        foreach (
            NbiItem item in new[] { NbiItem.Status, NbiItem.Operating }.Where(item =>
                record[item] != null && Text(item) == null
            )
        )
        {
            fault ??= new(Refusal.Missing, $"item {item.Number} is blank");
        }

        int? state = (int?)Optional(NbiItem.State, Count),
            route = (int?)Optional(NbiItem.RouteNumber, Size);
        int? prefix = (int?)Optional(NbiItem.RoutePrefix, Grade);
        return new(record.Line, structure, row, fault)
        {
            State = state >= 100 ? state / 10 : state,
            County = (int?)Optional(NbiItem.County, Count),
            CountyName = record[NbiItem.CountyName] ?? "",
            Road = record[NbiItem.Road] ?? "",
            SignedRoute = route > 0 ? InventoryEntry.Sign(prefix, $"{route}") : "",
            Crosses = record[NbiItem.Crosses] ?? "",
            Place = InventoryPlace.Of(Optional(NbiItem.Lat, Angle), Optional(NbiItem.Lon, Angle), record.Point, state),
            Year = (int?)Optional(NbiItem.Year, Years),
            InspectionYear = InventoryAge.YearOf(Text(NbiItem.InspectionDate)),
            RoutePrefix = prefix,
            FunctionalClass = (int?)Optional(NbiItem.FunctionalClass, Count),
            IsOnNhs = Optional(NbiItem.Nhs, new(0, 1, Whole: true)) is double code ? code == 1 : null,
        };
    }

    private InventoryRow ReadRow() =>
        new()
        {
            RecordType = Code(NbiItem.RecordType),
            YearBuilt = (int?)Optional(NbiItem.YearBuilt, Years),
            VehiclesPerDay = Optional(NbiItem.Traffic, Size),
            TruckPercent = Optional(NbiItem.TruckPercent, new(0, 100)),
            DesignLoad = Code(NbiItem.DesignLoad),
            Status = Code(NbiItem.Status),
            ServiceOn = (int?)Number(NbiItem.ServiceOn, Grade),
            Material = (int?)Number(NbiItem.Material, Grade),
            Design = (int?)Number(NbiItem.Design, Count),
            ApproachMaterial = (int?)Number(NbiItem.ApproachMaterial, Grade),
            ApproachDesign = (int?)Number(NbiItem.ApproachDesign, Count),
            MainSpans = (int?)Number(NbiItem.MainSpans, Count),
            ApproachSpans = (int?)Number(NbiItem.ApproachSpans, Count),
            LongestSpanFt = Measure(NbiItem.LongestSpan),
            LengthFt = Measure(NbiItem.Length),
            DeckCondition = Condition(NbiItem.Deck),
            SuperstructureCondition = Condition(NbiItem.Superstructure),
            SubstructureCondition = Condition(NbiItem.Substructure),
            CulvertCondition = Condition(NbiItem.Culvert),
            OperatingMethod = Code(NbiItem.OperatingMethod),
            OperatingTons = Measure(NbiItem.Operating),
            InventoryMethod = Code(NbiItem.InventoryMethod),
            InventoryTons = Measure(NbiItem.Inventory),
            Posting = Condition(NbiItem.Posting),
            IsTemporary = Text(NbiItem.Temporary) is ['T' or 't', ..],
        };

    private string? Text(NbiItem item) =>
        record[item] is string cell && !InventoryCell.IsBlank(cell) ? NbiWords.Code(item, cell) : null;

    private double? Optional(NbiItem item, Limits limits) =>
        Text(item) is string text && spelling.Read(text) is double value && limits.Admit(value) ? value : null;

    private double? Number(NbiItem item, Limits limits)
    {
        double? value = Optional(item, limits);
        if (value == null && Text(item) is string text)
        {
            Spoil(
                item,
                spelling.Read(text) == null ? spelling.Problem(text) : $"expected {limits.Expected}, found '{text}'"
            );
        }

        return value;
    }

    private double? Measure(NbiItem item) =>
        Number(item, Size)
        * (
            !metric.Contains(item) ? 1
            : item.IsLength ? 1 / Units.MetresPerFoot
            : RecordedRating.UsTonsPerMetricTon
        );

    private int? Condition(NbiItem item) => Text(item) is "N" or "n" ? null : (int?)Number(item, Grade);

    private char? Code(NbiItem item)
    {
        string? text = Text(item);
        return text == null ? null
            : text is [char only] && char.IsAsciiLetterOrDigit(only) ? char.ToUpperInvariant(only)
            : Optional(item, Grade) is double digit ? (char)('0' + (int)digit)
            : Spoil(item, $"expected a code, found '{text}'");
    }

    private char? Spoil(NbiItem item, string problem)
    {
        fault ??= new(Refusal.Damaged, $"{record.Where}, item {item.Number}: {problem}");
        return null;
    }
}
