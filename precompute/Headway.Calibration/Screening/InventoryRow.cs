namespace Headway.Calibration.Screening;

/// <summary>
/// One row of the National Bridge Inventory, in the codes of FHWA's Recording and Coding Guide (1995), in feet and US tons.
/// An item that is absent or blank is null.
/// </summary>
public sealed record InventoryRow
{
    /// <summary>Item 5A: 1 for the route that the structure carries.</summary>
    public char? RecordType { get; init; }

    /// <summary>Item 27.</summary>
    public int? YearBuilt { get; init; }

    /// <summary>Item 29.</summary>
    public double? VehiclesPerDay { get; init; }

    /// <summary>Item 109.</summary>
    public double? TruckPercent { get; init; }

    /// <summary>Item 31.</summary>
    public char? DesignLoad { get; init; }

    /// <summary>Item 41: A if open with no restriction.</summary>
    public char? Status { get; init; }

    /// <summary>Item 42A.</summary>
    public int? ServiceOn { get; init; }

    /// <summary>Item 43A.</summary>
    public int? Material { get; init; }

    /// <summary>Item 43B.</summary>
    public int? Design { get; init; }

    /// <summary>Item 44A.</summary>
    public int? ApproachMaterial { get; init; }

    /// <summary>Item 44B.</summary>
    public int? ApproachDesign { get; init; }

    /// <summary>Item 45.</summary>
    public int? MainSpans { get; init; }

    /// <summary>Item 46.</summary>
    public int? ApproachSpans { get; init; }

    /// <summary>Item 48.</summary>
    public double? LongestSpanFt { get; init; }

    /// <summary>Item 49.</summary>
    public double? LengthFt { get; init; }

    /// <summary>Item 58: 9 is best, and 0 failed.</summary>
    public int? DeckCondition { get; init; }

    /// <summary>Item 59.</summary>
    public int? SuperstructureCondition { get; init; }

    /// <summary>Item 60.</summary>
    public int? SubstructureCondition { get; init; }

    /// <summary>Item 62.</summary>
    public int? CulvertCondition { get; init; }

    /// <summary>Item 63.</summary>
    public char? OperatingMethod { get; init; }

    /// <summary>Item 64.</summary>
    public double? OperatingTons { get; init; }

    /// <summary>Item 65.</summary>
    public char? InventoryMethod { get; init; }

    /// <summary>Item 66.</summary>
    public double? InventoryTons { get; init; }

    /// <summary>Item 70: 5 if it carries legal loads.</summary>
    public int? Posting { get; init; }

    /// <summary>Item 103.</summary>
    public bool IsTemporary { get; init; }

    /// <summary>The shortest span, which only the SNBI records.</summary>
    public double? ShortestSpanFt { get; init; }

    /// <summary>Rating factors for legal vehicles, which only the SNBI records, by the owner's names for the vehicles.</summary>
    public IReadOnlyDictionary<string, double>? LegalFactors { get; init; }

    /// <summary>Why no rating may be credited although the items above show a girder bridge: hinges or curved girders, for example.</summary>
    public Refusal? OutOfScope { get; init; }

    /// <summary>For a row that was converted from the SNBI: what its own items say, by the number of the item that stands for them here.</summary>
    public IReadOnlyDictionary<string, string>? Quoted { get; init; }

    public bool IsCulvert => Design == 19;

    /// <summary>The longest span; where item 48 is missing, the longest that the length leaves beside the other spans.</summary>
    public double? WorstSpanFt =>
        LongestSpanFt > 0 ? LongestSpanFt
        : LengthFt > 0
            ? Math.Max(LengthFt.Value / SpanCount, LengthFt.Value - ((SpanCount - 1) * SpanBounds.LeastSpanFt))
        : null;

    /// <summary>The least number of spans that it can have.</summary>
    public int SpanCount => Math.Max(1, MainSpans ?? 1) + (ApproachSpans ?? 0);

    /// <summary>Whether the main spans are continuous, or may be.</summary>
    public bool IsContinuous => Material is 2 or 4 or 6;

    /// <summary>An item and its value for a reason, in the terms of the file that the row came from.</summary>
    internal string Says(string item, object? value, string? meaning = null) =>
        Quoted?.GetValueOrDefault(item) ?? $"item {item}{(meaning == null ? "" : $", {meaning},")} is {value}";
}
