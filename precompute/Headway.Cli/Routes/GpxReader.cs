using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Headway.Hosting;

namespace Headway.Cli.Routes;

/// <summary>The routes and track segments of a GPX 1.0 or 1.1 file, in the file's order, with any namespace or none.</summary>
internal static class GpxReader
{
    public static IEnumerable<Place[]> Read(string path, string text)
    {
        XElement root = Load(path, text);
        if (!Is(root.Name, "gpx"))
        {
            throw BadInputException.At(
                path,
                LineOf(root),
                "",
                $"expected <gpx>, found <{root.Name.LocalName}>; save the route as GPX or GeoJSON"
            );
        }

        // Garmin keeps the road between two route points in the first one's extensions, as rpt.
        return root.Descendants()
            .Where(element => Is(element.Name, "trkpt") || Is(element.Name, "rtept") || Is(element.Name, "rpt"))
            .GroupBy(point => point.Ancestors().FirstOrDefault(parent => Is(parent.Name, "rte")) ?? point.Parent)
            .Select(line => line.Select(point => ReadPlace(path, point)).ToArray());
    }

    private static XElement Load(string path, string text)
    {
        // XML allows nothing before its declaration, so blank lines go, and their count is kept.
        string trimmed = text.TrimStart();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            LineNumberOffset = text.AsSpan(0, text.Length - trimmed.Length).Count('\n'),
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(trimmed), settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error)
        {
            throw BadInputException.At(path, error.LineNumber, "", $"expected a whole GPX file: {error.Message}");
        }
    }

    private static Place ReadPlace(string path, XElement point)
    {
        var place = new Place(Degrees(path, point, "lat"), Degrees(path, point, "lon"));
        return place.Fault is string fault
            ? throw BadInputException.At(path, LineOf(point), point.Name.LocalName, fault)
            : place;
    }

    // No angle has a thousands separator, so a comma is a decimal one.
    private static double Degrees(string path, XElement point, string name)
    {
        string? text = point.Attributes().FirstOrDefault(attribute => Is(attribute.Name, name))?.Value;
        return double.TryParse(
            text?.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double degrees
        )
            ? degrees
            : throw BadInputException.At(
                path,
                LineOf(point),
                name,
                $"expected decimal degrees, found {(text == null ? "none" : $"'{text}'")}"
            );
    }

    private static bool Is(XName name, string word) => name.LocalName.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;
}
