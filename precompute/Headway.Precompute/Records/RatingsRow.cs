using Headway.Calibration.OwnerRecords;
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
}
