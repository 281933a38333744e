using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Precompute.Roads;

namespace Headway.Precompute.Records;

/// <summary>One row of an owner's ratings sheet.</summary>
/// <param name="Where">Its file and line, to start a message with.</param>
internal sealed record RatingsRow(string Where, string Structure, OwnerSheet Sheet)
{
    /// <summary>The state's FIPS code, for an inventory of several states.</summary>
    public int? State { get; init; }

    public string Name { get; init; } = "";

    public string Road { get; init; } = "";

    public Place? Place { get; init; }

    /// <summary>Where it overrides an inventory row in a way that may be a slip. Each starts with its place.</summary>
    public IEnumerable<string> Disagreements(InventoryRow row)
    {
        if (Sheet.IsOpen == true && RowRecord.ByStatus(row) is { IsRestriction: true } restriction)
        {
            yield return $"{Where}: {Structure} is taken as open to legal loads, although its row says {restriction}";
        }

        if (
            Sheet.Spans is KnownSpans known
            && row.LengthFt > 0
            && !Twins.AreAboutAsLong(known.LengthFt, row.LengthFt.Value)
        )
        {
            yield return $"{Where}: the spans of {Structure} add up to {known.LengthFt:0} ft, and its row is {row.LengthFt:0} ft long. The sheet is used, so check that it lists every span";
        }
    }
}
