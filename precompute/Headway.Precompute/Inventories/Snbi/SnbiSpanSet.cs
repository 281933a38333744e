using Headway.Calibration.Screening;

namespace Headway.Precompute.Inventories.Snbi;

/// <summary>One set of like spans, with its material and type in the codes of items 43A and 43B.</summary>
internal sealed class SnbiSpanSet
{
    public const int Floorbeam = 3;

    private const string UnknownCode = "unknown code";

    // Item 43A. The next code up from each of the first three is that material's when it is continuous.
    private const int Reinforced = 1;
    private const int Steel = 3;
    private const int Prestressed = 5;

    // Item 43B.
    private const int Slab = 1;
    private const int SingleOrSpreadBoxes = 6;
    private const int Frame = 7;
    private const int Orthotropic = 8;
    private const int Culvert = 19;

    private static readonly Dictionary<string, int> Materials = Table(
        (Reinforced, "C01 C02 CR-T"),
        (Steel, "S01 S02 S03 S04 S05 SX S-T"),
        (Prestressed, "C03 C04 C05 CP-T"),
        (7, "T01 T02 T03 T04 TX T-T"),
        (8, "M01 M02 M-T"),
        (9, "A01 I01 I02 AI-T"),
        (0, "CX F01 F02 F03 FX P01 PX X X-T L-T")
    );

    private static readonly Dictionary<string, int> Types = Table(
        (Slab, "S01 S02 S-T"),
        (2, "G01 G02 GB-T"),
        (Floorbeam, "G09 G10"),
        (4, "G03 G04 G05 G06 GT-T"),
        (5, "B02 BM-T"),
        (SingleOrSpreadBoxes, "B01 B03 BS-T"),
        (Frame, "F01 F02 F03 F04 F-T"),
        (9, "T01"),
        (10, "T02 T03 T-T"),
        (11, "A01 A02 A03 AD-T"),
        (12, "A04 A05 AT-T"),
        (13, "L01"),
        (14, "L02 L03 LX L-T"),
        (15, "M01 MX"),
        (16, "M02"),
        (17, "M03"),
        (Culvert, "P01 P02 C-T"),
        (21, "B04"),
        (22, "G07 G08 GC-T"),
        (0, "GX X01 X02 X03 X X-T Z-T")
    );

    private readonly SnbiValues values;
    private readonly string? continuity;
    private readonly int? beamLines;
    private readonly SnbiItem showsDesign;

    public SnbiSpanSet(SnbiValues values, SnbiNumbers numbers)
    {
        this.values = values;
        continuity = values.Code(SnbiItem.Continuity);
        beamLines = (int?)numbers.Number(values, SnbiItem.BeamLines, SnbiNumbers.Count);
        Role = values.Code(SnbiItem.SetName) is [char letter, ..] ? letter : null;
        Spans = numbers.Number(values, SnbiItem.Spans, SnbiNumbers.Count) is > 0 and double count ? (int)count : null;
        Material = values.Code(SnbiItem.Material) is string code ? Materials.GetValueOrDefault(code) : null;
        (Design, showsDesign) = DesignOf(values.Code(SnbiItem.SpanType));
    }

    /// <summary>M for main spans, A for approach spans, C for a culvert, V for its extension and W for a widening.</summary>
    public char? Role { get; }

    public int? Spans { get; }

    /// <summary>Item 43A, as for simple spans.</summary>
    public int? Material { get; }

    /// <summary>Item 43B.</summary>
    public int? Design { get; }

    public bool MayBeContinuous => continuity != "1";

    public bool IsBeam => Design is (>= Slab and <= SingleOrSpreadBoxes) or 22;

    public bool IsSteelOrConcrete => Material is Reinforced or Steel or Prestressed;

    public string SaysMaterial => Says(SnbiItem.Material);

    public string SaysDesign => Says(showsDesign);

    /// <summary>Why this set earns no credit from a rating, or null.</summary>
    public Refusal? OutOfScope =>
        this switch
        {
            { Design: null } => new(Refusal.Missing, SaysDesign),
            { IsBeam: false } => new("other design", $"{SaysDesign}, and the method is for girders"),
            { Material: null } => new(Refusal.Missing, SaysMaterial),
            _ when !Materials.ContainsKey(values.Code(SnbiItem.Material)!) => new(UnknownCode, SaysMaterial),
            { Role: not (null or 'M' or 'A' or 'W') } => new(UnknownCode, Says(SnbiItem.SetName)),
            { continuity: "4" or "5" } => new("hinged spans", Says(SnbiItem.Continuity)),
            { continuity: not (null or "1" or "2" or "3" or "C-T") } => new(UnknownCode, Says(SnbiItem.Continuity)),
            { HasFewBeamLines: true } => new("few beam lines", Says(SnbiItem.BeamLines)),
            _ => null,
        };

    // A slab or a single box is one line, and a widening's lines stand beside the others.
    private bool HasFewBeamLines =>
        Role != 'W' && (beamLines is 2 or 3 || (beamLines == 1 && Design is not (Slab or SingleOrSpreadBoxes)));

    /// <summary>Item 43A for a unit that this set stands for.</summary>
    public int? MaterialCode(bool isContinuous) => isContinuous && IsSteelOrConcrete ? Material + 1 : Material;

    private static Dictionary<string, int> Table(params (int Classic, string Codes)[] rows) =>
        rows.SelectMany(row => row.Codes.Split(' ').Select(code => (code, row.Classic))).ToDictionary();

    private (int? Design, SnbiItem ShownBy) DesignOf(string? type) =>
        (Role, continuity, type) switch
        {
            ('C' or 'V', _, _) => (Culvert, SnbiItem.SetName),
            (_, "7" or "7-T", _) => (Culvert, SnbiItem.Continuity),
            (_, "6", _) => (Frame, SnbiItem.Continuity),
            (_, _, null) => (null, SnbiItem.SpanType),

            // The temporary code for a slab was given to orthotropic decks too, which are of steel.
            (_, _, "S-T") when Material == Steel => (Orthotropic, SnbiItem.SpanType),
            (_, _, string code) => (Types.GetValueOrDefault(code), SnbiItem.SpanType),
        };

    private string Says(SnbiItem item) =>
        item != SnbiItem.SetName && values[SnbiItem.SetName] is string name
            ? $"{values.Says(item)} in span set {name}"
            : values.Says(item);
}
