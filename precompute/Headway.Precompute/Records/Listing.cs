using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;

namespace Headway.Precompute.Records;

/// <summary>A bridge that is to go into a bundle, and where it came from.</summary>
/// <param name="Where">Its file, or its file and line, to start a message with.</param>
internal sealed record Listing(Bridge Bridge, string Where)
{
    /// <summary>For a row: the state's FIPS code, if it is known.</summary>
    public int? State { get; init; }

    /// <summary>For a row: its owner's record, even where the reliability rule alone gives its answers.</summary>
    public RecordGirder? Record { get; init; } = Bridge.Girder as RecordGirder;
}
