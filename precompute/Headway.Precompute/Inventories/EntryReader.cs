using Headway.Calibration;
using Headway.Calibration.Screening;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Inventories;

/// <summary>Reads one record's items. A bad item that bears on the headway spoils the row; any other is left out.</summary>
/// <param name="metric">The measures that are in metres or metric tons.</param>
internal sealed class EntryReader(NbiRecord record, NumberSpelling spelling, IReadOnlySet<NbiItem> metric)
{
    private const double UsTonsPerMetricTon = 500 / Units.KgPerKip;
    private const int AmericanSamoa = 60,
        Guam = 66,
        NorthernMarianas = 69;

    private static readonly Limits Count = new(0, 9999, Whole: true),
        Grade = new(0, 9, Whole: true),
        Years = new(1600, 2200, Whole: true),
        Size = new(0, 1e6);
    private static readonly string[] Blanks = ["", "NA", "N/A", "NULL", "NAN", "NONE", "-"];

    private Refusal? fault;

    public InventoryEntry Read()
    {
        string structure = record[NbiItem.Structure]!;
        if ((record.Damage ?? (structure.Length == 0 ? "no structure number" : null)) is string damage)
        {
            return new(record.Line, structure, new(), new(Refusal.Damaged, $"line {record.Line} has {damage}"))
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
        return new(record.Line, structure, row, fault)
        {
            State = state >= 100 ? state / 10 : state,
            County = (int?)Optional(NbiItem.County, Count),
            CountyName = record[NbiItem.CountyName] ?? "",
            Road = record[NbiItem.Road] ?? "",
            SignedRoute =
                route > 0
                    ? Optional(NbiItem.RoutePrefix, Grade) switch
                    {
                        1 => $"I {route}",
                        2 => $"US {route}",
                        3 => $"SR {route}",
                        _ => "",
                    }
                    : "",
            Crosses = record[NbiItem.Crosses] ?? "",
            Place = ReadPlace(state),
            Year = (int?)Optional(NbiItem.Year, Years),
            InspectionYear = InventoryAge.YearOf(Text(NbiItem.InspectionDate)),
            RoutePrefix = (int?)Optional(NbiItem.RoutePrefix, Grade),
            FunctionalClass = (int?)Optional(NbiItem.FunctionalClass, Count),
            IsOnNhs = Optional(NbiItem.Nhs, new(0, 1, Whole: true)) is double code ? code == 1 : null,
        };
    }

    // DDMMSSss, read from the right, since spreadsheets drop leading zeros; or else decimal degrees.
    private static double? Degrees(double? value)
    {
        double size = Math.Abs(value ?? 0),
            minutes = Math.Floor(size / 1e4) % 100,
            seconds = size % 1e4 / 100;
        return size == 0 ? null
            : size <= 180 ? value
            : size >= 1e7 && minutes <= 60 && seconds <= 60
                ? Math.Sign(value!.Value) * (Math.Floor(size / 1e6) + (minutes / 60) + (seconds / 3600))
            : null;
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

    // The inventory has no signs: west is positive, and so are the few places that lie east or south.
    private Place? ReadPlace(int? state)
    {
        var any = new Limits(-1e9, 1e9);
        if (
            Degrees(Optional(NbiItem.Lat, any)) is not double lat
            || Degrees(Optional(NbiItem.Lon, any)) is not double lon
        )
        {
            return null;
        }

        var place = new Place(
            state == AmericanSamoa ? -Math.Abs(lat) : lat,
            state is Guam or NorthernMarianas ? Math.Abs(lon) : -Math.Abs(lon)
        );
        return Math.Abs(place.Lat) is >= 10 and <= 72 && Math.Abs(place.Lon) is >= 64 and <= 180 ? place : null;
    }

    private string? Text(NbiItem item) =>
        record[item] is string cell && !Blanks.Contains(cell, StringComparer.OrdinalIgnoreCase)
            ? NbiWords.Code(item, cell)
            : null;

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
            : UsTonsPerMetricTon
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
        fault ??= new(Refusal.Damaged, $"line {record.Line}, item {item.Number}: {problem}");
        return null;
    }
}
