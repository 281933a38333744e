using System.Text.RegularExpressions;
using Headway.Calibration;
using Headway.Calibration.OwnerRecords;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Inventories;
using Headway.Precompute.Roads;
using Headway.Precompute.Sheets;
using static Headway.Precompute.Records.RatingsColumns;

namespace Headway.Precompute.Records;

/// <summary>Reads the rows of one table of a ratings sheet. A bad cell is an error that gives its line and column.</summary>
internal sealed partial class RatingsReader
{
    private static readonly string[] Yes = ["yes", "y", "true", "1"];
    private static readonly string[] No = ["no", "n", "false", "0"];

    private readonly Sheet sheet;
    private readonly Dictionary<string, int> columns = [];
    private readonly string[] vehicleColumns;
    private readonly NumberSpelling spelling;

    public RatingsReader(Sheet sheet, LegalLoads legal)
    {
        this.sheet = sheet;
        string[] names = [.. sheet.Header.Select(Plain)];
        vehicleColumns =
        [
            .. names.Where(name =>
                name.EndsWith(FactorSuffix, StringComparison.Ordinal)
                && VehicleNames.Find(VehicleOf(name), legal) != null
            ),
        ];
        var unread = new List<string>();
        foreach ((int index, string name) in names.Index().Where(column => column.Item.Length > 0))
        {
            if (!All.Contains(name) && !vehicleColumns.Contains(name))
            {
                unread.Add(RefuseIfMisspelt(sheet.Header[index], name, names));
            }
            else if (!columns.TryAdd(name, index))
            {
                throw HeaderFault($"expected each column once, found {name} twice");
            }
        }

        if (!new[] { SpansFt, SpansM, Inventory, Operating, Open }.Any(columns.ContainsKey))
        {
            throw HeaderFault($"expected a column named {SpansFt}, {Inventory}, {Operating} or {Open}");
        }

        Warnings =
            unread.Count == 0
                ? []
                : [$"{sheet.Where(sheet.HeaderLine)}: these columns are not read: {string.Join(", ", unread)}"];
        string[] decimals = [Inventory, Operating, Lat, Lon, .. vehicleColumns];
        spelling = sheet.SpellingOf(sheet.Rows.SelectMany(row => decimals.Select(name => Cell(row, name))));
    }

    public IReadOnlyList<string> Warnings { get; }

    public IEnumerable<RatingsRow> Read() => sheet.Rows.Select(Read);

    private static string VehicleOf(string column) => column[..^FactorSuffix.Length];

    private static string Bare(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // Between spans: a semicolon, plus, slash, bar, hyphen or blank, or a comma that a blank follows.
    [GeneratedRegex(@",?[;+/|\s-]+")]
    private static partial Regex SpanSeparator();

    // 95-6 may be 95 ft 6 in.
    [GeneratedRegex(@"[0-9]-(0?[0-9]|1[01])(?![0-9])")]
    private static partial Regex FeetAndInches();

    // "3 x 60" or "3 @ 60" is three spans of 60.
    [GeneratedRegex(@"\b([1-9][0-9]{0,2})\s*[x×@]\s*([0-9][0-9.,]*[0-9]|[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Repeated();

    // A column of notes does no harm, but a slip in a factor's name would lose the factor.
    private string RefuseIfMisspelt(string written, string name, string[] names) =>
        Wording.Closest(name, [.. All.Where(known => known.Contains('_') || known == Continuous).Except(names)])
            is string meant
            ? throw HeaderFault($"unknown column '{written}'; did you mean {meant}?")
            : written;

    private RatingsRow Read(SheetRow row)
    {
        if (row.Cells.Skip(sheet.Header.Count).Any(cell => cell.Length > 0))
        {
            throw new BadInputException(
                $"{sheet.Where(row.Line)}: expected {sheet.Header.Count} cells, found {row.Cells.Length}; put a list of spans in quotes, or write it as 60+80+60"
            );
        }

        string structure = Cell(row, Structure);
        if (BridgeIds.Slug(structure).Length == 0 || InventoryEntry.IsLostNumber(structure))
        {
            throw Wrong(row, Structure, "a structure number, kept as text");
        }

        var said = new OwnerSheet
        {
            Rating = RatingOf(row),
            DesignedForLane = Word(row, DesignLoad, RatingWords.DesignLoads) is int load
                ? RatingWords.IsHs20OrMore(load)
                : null,
            Spans = SpansOf(row),
            Type = Word(row, RatingsColumns.Type, OwnerSheet.Types) is int type ? OwnerSheet.Types[type] : null,
            IsOpen = Flag(row, Open),
        };
        return new(sheet.Where(row.Line), structure, said)
        {
            State = (int?)Number(row, State, new(1, 99, "(the FIPS code)", Whole: true)),
            Name = Cell(row, Name),
            Road = Cell(row, Road),
            Place = PlaceOf(row),
        };
    }

    private OwnerRating? RatingOf(SheetRow row)
    {
        double? inventory = Number(row, Inventory, RatingWords.Factor);
        double? operating = Number(row, Operating, RatingWords.Factor);
        Dictionary<string, double> legalFactors = vehicleColumns
            .Where(column => Cell(row, column).Length > 0)
            .ToDictionary(VehicleOf, column => Number(row, column, RatingWords.Factor)!.Value);
        if ((inventory ?? operating) == null)
        {
            return legalFactors.Count == 0
                ? null
                : throw Wrong(row, Inventory, "a factor, beside those of legal vehicles");
        }

        if (RatingWords.Mismatch(inventory, operating) is string mismatch)
        {
            throw Fault(row, Operating, mismatch);
        }

        int load = Word(row, RatingsColumns.RatingLoad, RatingWords.Loads)
            ?? throw Wrong(row, RatingsColumns.RatingLoad, Wording.OneOf(RatingWords.Loads));
        return new((Calibration.Screening.RatingLoad)load, inventory, operating) { LegalFactors = legalFactors };
    }

    private KnownSpans? SpansOf(SheetRow row)
    {
        bool isMetric = Cell(row, SpansM).Length > 0;
        string column = isMetric ? SpansM : SpansFt;
        if (isMetric && Cell(row, SpansFt).Length > 0)
        {
            throw Fault(row, SpansM, $"give {SpansFt} or {SpansM}, and not both");
        }

        if (Cell(row, column).Length == 0)
        {
            return null;
        }

        if (!isMetric && FeetAndInches().IsMatch(Cell(row, column)))
        {
            throw Wrong(row, column, "spans in decimal feet with + between them, and not feet and inches");
        }

        double?[] spansFt =
        [
            .. Lengths(Cell(row, column)).Select(length => isMetric ? length / Units.MetresPerFoot : length),
        ];
        if (
            spansFt.Length > KnownSpans.MostSpans
            || !spansFt.All(ft => ft != null && RatingWords.SpanFt.Admit(ft.Value))
        )
        {
            throw Wrong(
                row,
                column,
                $"up to {KnownSpans.MostSpans} spans such as 60+80+60, each {RatingWords.SpanFt.Expected}"
            );
        }

        double[] known = Array.ConvertAll(spansFt, ft => ft!.Value);
        return RatingWords.TooLong(known) is string tooLong
            ? throw Fault(row, column, tooLong)
            : new(known, Flag(row, Continuous));
    }

    // A comma with no blank after it is a decimal comma only in a sheet that writes its factors so.
    private IEnumerable<double?> Lengths(string cell)
    {
        string spelledOut = Repeated()
            .Replace(cell, match =>
                string.Join('+', Enumerable.Repeat(match.Groups[2].Value, int.Parse(match.Groups[1].Value)))
            );
        bool commaSeparates = spelling.Read("1.250") == 1.25;
        return SpanSeparator().Split(commaSeparates ? spelledOut.Replace(',', '+') : spelledOut).Select(spelling.Read);
    }

    private Place? PlaceOf(SheetRow row) =>
        (Number(row, Lat, new(-90, 90, "degrees")), Number(row, Lon, new(-180, 180, "degrees"))) switch
        {
            (double lat, double lon) => new(lat, lon),
            (null, null) => null,
            (null, _) => throw Wrong(row, Lat, "a latitude beside the longitude"),
            _ => throw Wrong(row, Lon, "a longitude beside the latitude"),
        };

    private double? Number(SheetRow row, string column, Limits limits) =>
        Cell(row, column) switch
        {
            "" => null,
            string cell when spelling.Read(cell) is double value && limits.Admit(value) => value,
            _ => throw Wrong(row, column, limits.Expected),
        };

    // "HS 20", "HS-20" and "hs20" are one word.
    private int? Word(SheetRow row, string column, string[] words)
    {
        string cell = Bare(Cell(row, column)).Replace("hs2044", "hs20");
        int index = Array.FindIndex(words, word => Bare(word) == cell);
        return Cell(row, column).Length == 0 ? null
            : index >= 0 ? index
            : throw Wrong(row, column, Wording.OneOf(words));
    }

    private bool? Flag(SheetRow row, string column) =>
        Cell(row, column).ToLowerInvariant() switch
        {
            "" => null,
            string cell when Yes.Contains(cell) => true,
            string cell when No.Contains(cell) => false,
            _ => throw Wrong(row, column, "yes or no"),
        };

    private string Cell(SheetRow row, string column) => columns.TryGetValue(column, out int index) ? row[index] : "";

    private BadInputException Wrong(SheetRow row, string column, string expected) =>
        Fault(
            row,
            column,
            $"expected {expected}, found {(Cell(row, column) is { Length: > 0 } cell ? $"'{cell}'" : "nothing")}"
        );

    private BadInputException Fault(SheetRow row, string column, string problem) =>
        new($"{sheet.Where(row.Line)}: {column}: {problem}");

    private BadInputException HeaderFault(string problem) => new($"{sheet.Where(sheet.HeaderLine)}: {problem}");
}
