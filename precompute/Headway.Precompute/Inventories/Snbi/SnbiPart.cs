namespace Headway.Precompute.Inventories.Snbi;

/// <summary>What an SNBI item describes. A bridge may have any number of each part but the first.</summary>
internal enum SnbiPart
{
    Bridge,
    SpanSet,

    /// <summary>Something that the bridge carries or crosses, or one of the routes of such a highway.</summary>
    Feature,

    PostingStatus,
    PostingEvaluation,
    Inspection,
}
