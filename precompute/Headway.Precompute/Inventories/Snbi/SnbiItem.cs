namespace Headway.Precompute.Inventories.Snbi;

/// <summary>An item of the Specifications for the National Bridge Inventory (2022) that screening reads.</summary>
internal sealed class SnbiItem
{
    private static readonly List<SnbiItem> Known = [];

    public static readonly SnbiItem Number = new("B.ID.01", SnbiPart.Bridge, NbiItem.Structure);
    public static readonly SnbiItem State = new("B.L.01", SnbiPart.Bridge, NbiItem.State);
    public static readonly SnbiItem County = new("B.L.02", SnbiPart.Bridge, NbiItem.County);
    public static readonly SnbiItem Lat = new("B.L.05", SnbiPart.Bridge, NbiItem.Lat);
    public static readonly SnbiItem Lon = new("B.L.06", SnbiPart.Bridge, NbiItem.Lon);
    public static readonly SnbiItem LeadState = new("B.L.10", SnbiPart.Bridge);
    public static readonly SnbiItem YearBuilt = new("B.W.01", SnbiPart.Bridge, NbiItem.YearBuilt);

    public static readonly SnbiItem Length = new("B.G.02", SnbiPart.Bridge, NbiItem.Length);
    public static readonly SnbiItem LongestSpan = new("B.G.03", SnbiPart.Bridge, NbiItem.LongestSpan);
    public static readonly SnbiItem ShortestSpan = new("B.G.04", SnbiPart.Bridge);
    public static readonly SnbiItem Curved = new("B.G.12", SnbiPart.Bridge);

    public static readonly SnbiItem Deck = new("B.C.01", SnbiPart.Bridge, NbiItem.Deck);
    public static readonly SnbiItem Superstructure = new("B.C.02", SnbiPart.Bridge, NbiItem.Superstructure);
    public static readonly SnbiItem Substructure = new("B.C.03", SnbiPart.Bridge, NbiItem.Substructure);
    public static readonly SnbiItem Culvert = new("B.C.04", SnbiPart.Bridge, NbiItem.Culvert);

    public static readonly SnbiItem DesignLoad = new("B.LR.01", SnbiPart.Bridge, NbiItem.DesignLoad);
    public static readonly SnbiItem DesignMethod = new("B.LR.02", SnbiPart.Bridge);
    public static readonly SnbiItem RatingDate = new("B.LR.03", SnbiPart.Bridge);
    public static readonly SnbiItem RatingMethod = new(
        "B.LR.04",
        SnbiPart.Bridge,
        NbiItem.OperatingMethod,
        NbiItem.InventoryMethod
    );
    public static readonly SnbiItem Inventory = new("B.LR.05", SnbiPart.Bridge, NbiItem.Inventory);
    public static readonly SnbiItem Operating = new("B.LR.06", SnbiPart.Bridge, NbiItem.Operating);
    public static readonly SnbiItem LeastLegalFactor = new("B.LR.07", SnbiPart.Bridge);

    public static readonly SnbiItem SetName = new(
        "B.SP.01",
        SnbiPart.SpanSet,
        NbiItem.ApproachMaterial,
        NbiItem.ApproachDesign,
        NbiItem.ApproachSpans
    );
    public static readonly SnbiItem Spans = new("B.SP.02", SnbiPart.SpanSet, NbiItem.MainSpans);
    public static readonly SnbiItem BeamLines = new("B.SP.03", SnbiPart.SpanSet);
    public static readonly SnbiItem Material = new("B.SP.04", SnbiPart.SpanSet, NbiItem.Material);
    public static readonly SnbiItem Continuity = new("B.SP.05", SnbiPart.SpanSet);
    public static readonly SnbiItem SpanType = new("B.SP.06", SnbiPart.SpanSet, NbiItem.Design);

    public static readonly SnbiItem FeatureType = new("B.F.01", SnbiPart.Feature, NbiItem.ServiceOn);
    public static readonly SnbiItem FeatureLocation = new("B.F.02", SnbiPart.Feature);
    public static readonly SnbiItem FeatureName = new("B.F.03", SnbiPart.Feature, NbiItem.Road, NbiItem.Crosses);
    public static readonly SnbiItem FunctionalClass = new("B.H.01", SnbiPart.Feature, NbiItem.FunctionalClass);
    public static readonly SnbiItem Nhs = new("B.H.03", SnbiPart.Feature, NbiItem.Nhs);
    public static readonly SnbiItem Traffic = new("B.H.09", SnbiPart.Feature, NbiItem.Traffic);
    public static readonly SnbiItem Trucks = new("B.H.10", SnbiPart.Feature, NbiItem.TruckPercent);
    public static readonly SnbiItem RouteNumber = new("B.RT.02", SnbiPart.Feature, NbiItem.RouteNumber);
    public static readonly SnbiItem RouteType = new("B.RT.04", SnbiPart.Feature, NbiItem.RoutePrefix);

    public static readonly SnbiItem Status = new(
        "B.PS.01",
        SnbiPart.PostingStatus,
        NbiItem.Status,
        NbiItem.Posting,
        NbiItem.Temporary
    );
    public static readonly SnbiItem StatusDate = new("B.PS.02", SnbiPart.PostingStatus);

    public static readonly SnbiItem Vehicle = new("B.EP.01", SnbiPart.PostingEvaluation);
    public static readonly SnbiItem LegalFactor = new("B.EP.02", SnbiPart.PostingEvaluation);
    public static readonly SnbiItem PostingType = new("B.EP.03", SnbiPart.PostingEvaluation);
    public static readonly SnbiItem PostingValue = new("B.EP.04", SnbiPart.PostingEvaluation);

    public static readonly SnbiItem InspectionDate = new("B.IE.02", SnbiPart.Inspection, NbiItem.InspectionDate);

    private SnbiItem(string id, SnbiPart part, params NbiItem[] standsFor)
    {
        (Id, Part, StandsFor) = (id, part, standsFor);
        Known.Add(this);
    }

    public static IReadOnlyList<SnbiItem> All => Known;

    /// <summary>As the specifications write it, with dots.</summary>
    public string Id { get; }

    public SnbiPart Part { get; }

    /// <summary>The classic items that it takes the place of.</summary>
    public IReadOnlyList<NbiItem> StandsFor { get; }

    public static SnbiItem? StandingFor(NbiItem classic) => Known.Find(item => item.StandsFor.Contains(classic));
}
