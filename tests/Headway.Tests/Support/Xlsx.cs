using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;

namespace Headway.Tests.Support;

/// <summary>Writes the least that makes an .xlsx workbook.</summary>
internal static class Xlsx
{
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <summary>Each sheet is given as lines of cells between commas. As in Excel, a cell that looks like a number is one.</summary>
    public static byte[] Of(params (string Name, string Lines)[] sheets)
    {
        var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            void Save(string name, XElement root)
            {
                using Stream part = archive.CreateEntry($"xl/{name}").Open();
                root.Save(part);
            }

            Save("workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", sheets.Select(Listing))));
            Save("_rels/workbook.xml.rels", new(Package + "Relationships", sheets.Select((_, i) => Relation(i))));
            foreach ((int i, (_, string lines)) in sheets.Index())
            {
                var rows = new XElement(Main + "sheetData", lines.Split('\n').Select(Row));
                Save($"worksheets/sheet{i}.xml", new(Main + "worksheet", rows));
            }
        }

        return content.ToArray();
    }

    private static XElement Listing((string Name, string Lines) sheet, int i) =>
        new(
            Main + "sheet",
            new XAttribute("name", sheet.Name),
            new XAttribute("sheetId", i + 1),
            new XAttribute(XName.Get("id", Relations), $"r{i}")
        );

    private static XElement Relation(int i) =>
        new(
            Package + "Relationship",
            new XAttribute("Id", $"r{i}"),
            new XAttribute("Type", $"{Relations}/worksheet"),
            new XAttribute("Target", $"worksheets/sheet{i}.xml")
        );

    private static XElement Row(string line, int i) =>
        new(Main + "row", new XAttribute("r", i + 1), line.TrimEnd('\r').Split(',').Select(Cell));

    private static XElement Cell(string text) =>
        text switch
        {
            "" => new(Main + "c"),
            ['#', ..] => new(Main + "c", new XAttribute("t", "e"), new XElement(Main + "v", text)),
            _ when double.TryParse(text, CultureInfo.InvariantCulture, out _) => new(
                Main + "c",
                new XElement(Main + "v", text)
            ),
            _ => new(
                Main + "c",
                new XAttribute("t", "inlineStr"),
                new XElement(Main + "is", new XElement(Main + "t", text))
            ),
        };
}
