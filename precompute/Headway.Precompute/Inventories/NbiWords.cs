namespace Headway.Precompute.Inventories;

/// <summary>The codes for the words that InfoBridge prints in their place. The first phrase that a cell holds decides.</summary>
internal static class NbiWords
{
    private static readonly (string Phrase, string Code)[] Materials =
    [
        ("other", "0"),
        ("timber", "7"),
        ("wood", "7"),
        ("masonry", "8"),
        ("alumin", "9"),
    ];

    // These must be the cell's only words. One more, such as "cont.", could make it a kind that allows less. Each key's words are sorted.
    private static readonly Dictionary<string, string> GirderMaterials = new()
    {
        ["concrete"] = "1",
        ["concrete reinforced"] = "1",
        ["concrete continuous"] = "2",
        ["concrete continuous reinforced"] = "2",
        ["steel"] = "3",
        ["continuous steel"] = "4",
        ["concrete prestressed"] = "5",
        ["concrete continuous prestressed"] = "6",
    };

    // Kinds that cannot be screened come first, so "truss with stringers" is a truss.
    private static readonly (string Phrase, string Code)[] Designs =
    [
        ("other", "0"),
        ("exceptframeculvert", "7"),
        ("culvert", "19"),
        ("segmental", "21"),
        ("frame", "7"),
        ("orthotropic", "8"),
        ("trussdeck", "9"),
        ("truss", "10"),
        ("archdeck", "11"),
        ("arch", "12"),
        ("suspension", "13"),
        ("stayed", "14"),
        ("lift", "15"),
        ("bascule", "16"),
        ("swing", "17"),
        ("tunnel", "18"),
        ("mixed", "20"),
        ("floorbeam", "3"),
        ("slab", "1"),
        ("stringer", "2"),
        ("teebeam", "4"),
        ("multiple", "5"),
        ("boxbeam", "6"),
        ("channel", "22"),
    ];

    private static readonly (string Phrase, string Code)[] DesignLoads =
    [
        ("greater", "B"),
        ("hl93", "A"),
        ("hs25", "9"),
        ("mod", "6"),
        ("hs20", "5"),
        ("hs15", "3"),
        ("h20", "4"),
        ("h15", "2"),
        ("h10", "1"),
        ("pedestrian", "7"),
        ("railroad", "8"),
        ("unknown", "0"),
        ("other", "C"),
    ];

    private static readonly (string Phrase, string Code)[] Statuses =
    [
        ("notyet", "G"),
        ("shor", "D"),
        ("temporary", "E"),
        ("closed", "K"),
        ("recommended", "B"),
        ("other", "R"),
        ("post", "P"),
        ("norestriction", "A"),
        ("restrict", "R"),
    ];

    private static readonly (string Phrase, string Code)[] Methods =
    [
        ("judg", "0"),
        ("norating", "5"),
        ("test", "4"),
        ("hl93", "8"),
        ("resistan", "3"),
        ("allowable", "2"),
        ("loadfactor", "1"),
    ];

    private static readonly (string Phrase, string Code)[] Services =
    [
        ("highway", "1"),
        ("overpass", "6"),
        ("level", "7"),
        ("railroad", "2"),
        ("pedestrian", "3"),
        ("building", "9"),
        ("other", "0"),
    ];

    private static readonly (string Phrase, string Code)[] RoutePrefixes =
    [
        ("interstate", "1"),
        ("usnumbered", "2"),
        ("statehighway", "3"),
        ("county", "4"),
        ("city", "5"),
        ("federal", "6"),
        ("statelands", "7"),
        ("other", "8"),
    ];

    // Only whether the class is an Interstate's matters, so the rural codes stand for the urban ones too.
    private static readonly (string Phrase, string Code)[] FunctionalClasses =
    [
        ("noninterstate", "2"),
        ("interstate", "1"),
        ("arterial", "6"),
        ("collector", "7"),
        ("local", "9"),
    ];

    private static readonly (string Phrase, string Code)[] NhsStates =
    [
        ("not", "0"),
        ("non", "0"),
        ("off", "0"),
        ("nhs", "1"),
    ];

    private static readonly Dictionary<NbiItem, (string Phrase, string Code)[]> ByItem = new()
    {
        [NbiItem.Material] = Materials,
        [NbiItem.ApproachMaterial] = Materials,
        [NbiItem.Design] = Designs,
        [NbiItem.ApproachDesign] = Designs,
        [NbiItem.DesignLoad] = DesignLoads,
        [NbiItem.Status] = Statuses,
        [NbiItem.OperatingMethod] = Methods,
        [NbiItem.InventoryMethod] = Methods,
        [NbiItem.ServiceOn] = Services,
        [NbiItem.RoutePrefix] = RoutePrefixes,
        [NbiItem.FunctionalClass] = FunctionalClasses,
        [NbiItem.Nhs] = NhsStates,
    };

    /// <summary>The cell's code, or the cell itself if it has no known words.</summary>
    public static string Code(NbiItem item, string cell)
    {
        if (cell.Length < 3 || !ByItem.TryGetValue(item, out var phrases))
        {
            return cell;
        }

        string letters = string.Concat(cell.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        return Array.Find(phrases, each => letters.Contains(each.Phrase, StringComparison.Ordinal)).Code
            ?? (phrases == Materials ? GirderMaterials.GetValueOrDefault(SortedWords(cell)) : null)
            ?? (phrases == Statuses && SortedWords(cell) is "open" or "a open" ? "A" : cell);
    }

    private static string SortedWords(string cell)
    {
        string spaced = string.Concat(
            cell.Select(letter => char.IsAsciiLetter(letter) ? char.ToLowerInvariant(letter) : ' ')
        );
        return string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal));
    }
}
