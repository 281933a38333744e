using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Screening;
using Headway.Calibration.Workings;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>
/// The allowance that an owner's record gives on any influence line (docs/owner-record.md, "Allowances"). Each source is
/// a load that the section is known to carry, so the largest holds. Immutable.
/// </summary>
internal sealed class RecordCredit
{
    public const string LegalSource = "legal-loads";

    // Operating over inventory, for a structure that was designed for its load and no more.
    private const double Hs20OperatingRatio = 1.67;
    private const double Hl93OperatingRatio = 1.3;

    // A truck's effect, with its axles rounded to the gram, must not come out over itself.
    private const double Rounding = 1 + 1e-6;

    private readonly OwnerRating rating;
    private readonly RecordedBridge? screened;
    private readonly string ratingSource;
    private readonly double factor;
    private readonly double designFactor;
    private readonly AxleTrain[] legalVehicles;
    private readonly (string Name, AxleTrain Axles, double Factor)[] ratedVehicles;

    /// <param name="record">It has a rating.</param>
    public RecordCredit(OwnerRecord record, LegalLoads legal)
    {
        (rating, screened) = (record.Rating!, record.Screened);
        bool operating = record.Level == RatingLevel.Operating;
        double operatingRatio = rating.Load == RatingLoad.Hl93 ? Hl93OperatingRatio : Hs20OperatingRatio;
        ratingSource = operating ? "operating-rating" : "inventory-rating";
        factor = operating ? rating.LeastOperating : rating.Inventory ?? 0;
        designFactor = Math.Min(factor, operating && rating.Operating != null ? operatingRatio : 1);

        bool carriesLegalLoads = record.IsOpen && rating.LeastOperating >= 1;
        legalVehicles =
        [
            .. legal.AllVehicles.Where(each => carriesLegalLoads && each.IsRatedFor).Select(each => each.Axles),
        ];
        ratedVehicles =
        [
            .. from pair in rating.LegalFactors.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            let axles = VehicleNames.Find(pair.Key, legal)
            where axles != null
            select (pair.Key, axles, operating ? pair.Value : AtInventoryLevel(pair.Value)),
        ];
        Key =
            $"{ratingSource} {rating.Load} {factor} {designFactor} {rating.DesignedForLane} {carriesLegalLoads} {legal.LimitsKey} "
            + $"{screened?.Material} {screened?.ApproachMaterial} {screened?.Load} {screened?.Factor} "
            + string.Join(' ', ratedVehicles.Select(each => $"{each.Name}={each.Factor}"));
    }

    /// <summary>Equal for records that give equal allowances on every line.</summary>
    public string Key { get; }

    /// <summary>The rating factor that is credited.</summary>
    public double Factor => factor;

    /// <summary>The largest static one-lane effect that a platoon may have on a line, and the source that allows it.</summary>
    public (double Value, string Source) Allowance(RecordLine line, Traffic traffic) =>
        WithReliability(Recorded(line), line, traffic);

    /// <summary>The same without the reliability rule, which alone depends on the traffic and takes longer.</summary>
    public (double Value, string Source) Recorded(RecordLine line)
    {
        (double Value, string Source) largest = Larger((Legal(line), LegalSource), (Rated(line), ratingSource));
        return (Rounding * largest.Value / MarginOf(line), largest.Source);
    }

    /// <summary>
    /// The least allowance for a platoon of a vehicle that the structure <see cref="Carries"/>. It carries it on every
    /// layout of spans, so a stand-in's margin need not cut into one truck's own effect.
    /// </summary>
    public static double FloorFor(AxleTrain vehicle, RecordLine line) => Rounding * line.Of(vehicle);

    /// <summary>Whether the record shows that the structure carries one such vehicle.</summary>
    public bool Carries(AxleTrain vehicle) =>
        legalVehicles.Contains(vehicle) || ratedVehicles.Any(each => each.Axles == vehicle && each.Factor >= 1);

    /// <summary>A check for each source that gives the line's allowance in some traffic case.</summary>
    public IEnumerable<Check> ChecksOn(RecordLine line)
    {
        (double Value, string Source) recorded = Recorded(line);
        (double Value, string Source)[] byTraffic =
        [
            .. Enum.GetValues<Traffic>().Select(each => WithReliability(recorded, line, each)),
        ];
        return byTraffic
            .Select(allowance => allowance.Source)
            .Distinct()
            .Select(source => new Check(LimitState.StrengthI, line.Effect, 0, null, default, default)
            {
                Source = source,
                Line = line,
                Screened = traffic =>
                    byTraffic[(int)traffic].Source == source ? byTraffic[(int)traffic].Value : double.PositiveInfinity,
                WorkingScreened = (traffic, book) => Show(line, traffic, book),
            });
    }

    /// <summary>The one of those that holds in a traffic case.</summary>
    public Check CheckOn(RecordLine line, Traffic traffic) => ChecksOn(line).MinBy(check => check.Screened!(traffic))!;

    /// <summary>Works an allowance out again, writing each step down.</summary>
    public void Show(RecordLine line, Traffic traffic, Workbook book)
    {
        LoadEffect effect = line.Effect;
        (string letter, string unit) = (effect.Letter(), effect.Unit());
        string layout = string.Join(", ", effect.SpansFt.Select(ft => $"{ft:0.##}"));
        Worksheet sheet = book.Open(Topic.Allowance, $"The owner's record: {Workbook.Name(effect)} on {layout} ft");
        (string Meaning, string Suffix, string How, double Value)[] sources =
        [
            ("Legal loads", "legal", "The largest effect of one vehicle that it is rated for", Legal(line)),
            ("The rating", "rated", DescribeRated(line), Rated(line)),
            ("The reliability rule", "rel", "As for the weakest girder", ByReliability(line, traffic)?.Value ?? 0),
        ];
        foreach ((string meaning, string suffix, string how, double value) in sources.Where(each => each.Value > 0))
        {
            sheet.Found("", meaning, $"{letter}_{suffix}", how, value, unit);
        }

        string margin = line.IsStandIn ? $", the record's own being divided by {MarginOf(line)} for like layouts" : "";
        sheet.Found(
            "",
            "Allowance: the static one-lane effect",
            $"{letter}_allow",
            $"The largest of these{margin}",
            Allowance(line, traffic).Value,
            unit
        );
    }

    private static double MarginOf(RecordLine line) => line.IsStandIn ? Ladder.MarginOf(line.Effect) : 1;

    // A legal load's factor is at the operating level. Its inventory factor is lower, but the load itself is carried daily.
    private static double AtInventoryLevel(double factor) => Math.Max(Math.Min(1, factor), factor / Hs20OperatingRatio);

    private static (double Value, string Source) Larger(
        (double Value, string Source) first,
        (double Value, string Source) second
    ) => second.Value > first.Value ? second : first;

    private double Legal(RecordLine line)
    {
        double largest = 0;
        foreach (AxleTrain vehicle in legalVehicles)
        {
            largest = Math.Max(largest, line.Of(vehicle));
        }

        return largest;
    }

    // Piers are rarely rated, and many HS20 ratings used the truck alone. Only the design vouches for those.
    private double Rated(RecordLine line)
    {
        bool isPier = line.Effect.IsPierReaction;
        double own = isPier ? designFactor : factor;
        double byTruck = own * line.Hs20Truck;
        foreach ((_, AxleTrain axles, double vehicleFactor) in ratedVehicles)
        {
            byTruck = Math.Max(byTruck, (isPier ? Math.Min(1, vehicleFactor) : vehicleFactor) * line.Of(axles));
        }

        double withLane = rating switch
        {
            { Load: RatingLoad.Hl93 } => own * line.Hl93Static,
            { DesignedForLane: true } => designFactor * line.Hs20Lane,
            _ => 0,
        };
        return Math.Max(byTruck, withLane);
    }

    private string DescribeRated(RecordLine line)
    {
        double own = line.Effect.IsPierReaction ? designFactor : factor;
        string lane = rating.DesignedForLane ? $", or {designFactor} times its lane load ({line.Hs20Lane:0.##})" : "";
        string vehicles = ratedVehicles.Length > 0 ? ", or a legal vehicle times its factor" : "";
        return rating.Load == RatingLoad.Hl93
            ? $"{own} times HL-93 with its lane load over {Hl93.Impact} ({line.Hl93Static:0.##}){vehicles}"
            : $"{own} times the HS20 truck ({line.Hs20Truck:0.##}){lane}{vehicles}";
    }

    private (double Value, string Source) WithReliability(
        (double Value, string Source) recorded,
        RecordLine line,
        Traffic traffic
    ) => ByReliability(line, traffic) is { } reliable ? Larger(recorded, reliable) : recorded;

    private (double Value, string Source)? ByReliability(RecordLine line, Traffic traffic)
    {
        if (screened == null || line.Effect.IsPierReaction)
        {
            return null;
        }

        (double value, LimitState limitState) = line.Screened.LeastAllowance(screened, traffic);
        return (value, limitState.Name());
    }
}
