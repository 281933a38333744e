using Headway.Calibration.OwnerRecords;
using Headway.Hosting;

namespace Headway.Precompute.Records;

/// <summary>The words and ranges of an owner's rating, which bridge files and ratings sheets share.</summary>
internal static class RatingWords
{
    /// <summary>In the order of <see cref="Calibration.Screening.RatingLoad"/>.</summary>
    public static readonly string[] Loads = ["hs20", "hl-93"];

    /// <summary>In the order of <see cref="RatingLevel"/>.</summary>
    public static readonly string[] Levels = ["inventory", "operating", "reliability"];

    /// <summary>Those that are HS20 or more come first.</summary>
    public static readonly string[] DesignLoads = ["hs20", "hs25", "hl-93", "hs15", "h20", "h15", "other"];

    /// <summary>A rating in tons is far over this range, and so is not mistaken for a factor.</summary>
    public static Limits Factor { get; } = new(0.01, 9, "(a factor, not tons)");

    public static Limits SpanFt { get; } = new(KnownSpans.LeastSpanFt, 8000, "ft");

    public static bool IsHs20OrMore(int designLoad) => designLoad <= Array.IndexOf(DesignLoads, "hl-93");

    /// <summary>What is wrong with a pair of factors, or null.</summary>
    public static string? Mismatch(double? inventory, double? operating) =>
        operating < inventory ? $"expected at least the inventory factor, {inventory}, found {operating}" : null;

    /// <summary>What is wrong with the spans taken together, or null.</summary>
    public static string? TooLong(IReadOnlyList<double> spansFt) =>
        spansFt.Sum() > Calibration.Screening.SpanBounds.MostLengthFt
            ? $"expected at most {Calibration.Screening.SpanBounds.MostLengthFt} ft in all, found {spansFt.Sum():0.#}"
            : null;
}
