using Headway.Calibration.Analysis;
using Headway.Calibration.Girders;

namespace Headway.Calibration.Workings;

/// <summary>The worksheets behind one result, and their titles.</summary>
/// <param name="subject">The title of the sheets that belong to this result alone.</param>
internal sealed class Workbook(string subject = "")
{
    private readonly OrderedDictionary<(Topic, string), Worksheet> sheets = [];

    /// <summary>Each after those that it takes values from.</summary>
    public IEnumerable<Worksheet> Sheets =>
        sheets.Values.OrderBy(sheet => (sheet.Topic, sheet.Title.StartsWith(subject, StringComparison.Ordinal)));

    public Worksheet Capacity => Open(Topic.Capacity, subject);

    /// <summary>Such as "negative moment at 42.5 ft". Shear differs on the two sides of a pier, so there the span is named.</summary>
    public static string Name(LoadEffect effect, bool signed = true)
    {
        if (effect.IsPierReaction)
        {
            return $"{effect.Name} at {effect.XFt:0.##} ft";
        }

        string sign = effect.IsShear && signed ? (effect.Sign > 0 ? "positive " : "negative ") : "";
        bool besidePier = effect.IsShear && !effect.IsSinglePeaked && effect.Section.Fraction is 0 or 1;
        return $"{sign}{effect.Name} at {effect.XFt:0.##} ft{(besidePier ? $", span {effect.Section.Span + 1}" : "")}";
    }

    /// <summary>The sheet of that title, which is made when it is first asked for.</summary>
    public Worksheet Open(Topic topic, string? title = null)
    {
        title ??= subject;
        sheets.TryAdd((topic, title), new(topic, title));
        return sheets[(topic, title)];
    }

    public Worksheet Open(Topic topic, Position position, string what) => Open(topic, $"{position} girder: {what}");

    /// <summary>The sheet of one effect's dead and live loads.</summary>
    public Worksheet Loads(Position position, LoadEffect effect) => Open(Topic.Loads, position, Name(effect));
}
