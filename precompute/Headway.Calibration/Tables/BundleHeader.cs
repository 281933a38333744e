namespace Headway.Calibration.Tables;

/// <summary>What a bundle says of itself. Times are kept to the second.</summary>
/// <param name="InputHash">A SHA-256 of the files that it was built from.</param>
public sealed record BundleHeader(
    uint Serial,
    DateTimeOffset ValidFrom,
    DateTimeOffset ValidUntil,
    string Engine,
    byte[] InputHash
);
