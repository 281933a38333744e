using System.IO.Compression;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Precompute.Sheets;

/// <summary>What a file holds, told by its content and never by its name.</summary>
/// <param name="Name">As a message says it.</param>
/// <param name="Remedy">What a user can do where this kind is not read.</param>
internal sealed record FileKind(string Name, string Remedy)
{
    private const int OpeningBytes = 4096;
    private const string ExportTable = "export its table as CSV";

    public static readonly FileKind Text = new("text", ExportTable);
    public static readonly FileKind Json = new("JSON", ExportTable);
    public static readonly FileKind Workbook = new("a workbook", "save the sheet as CSV");

    private static readonly FileKind Zip = new("a ZIP archive", "unpack it, or save the sheet as CSV");

    /// <param name="content">Seekable, and at its start.</param>
    public static FileKind Of(Stream content)
    {
        var opening = new byte[OpeningBytes];
        opening = opening[..content.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false)];
        return opening switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => OfArchive(content),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook,
            [0x1F, 0x8B, ..] => new("a gzip archive", "unpack it"),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => new("a 7-Zip archive", "unpack it"),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => new("an xz archive", "unpack it"),
            [0, 0, 0x27, 0x0A, ..] => new("a shapefile", "export its layer as GeoJSON"),
            [0x03, _, >= 1 and <= 12, >= 1 and <= 31, ..] => new("a dBASE table", ExportTable),
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => new("an image", ExportTable),
            _ => OfText(UserFile.Decode(WithoutByteOrderMark(opening)).TrimStart()),
        };
    }

    public BadInputException Refusal(string path, string expected) =>
        new($"{path}: expected {expected}, found {Name}; {Remedy}");

    // The opening may end within a character, and would then be decoded as Windows-1252, mark and all.
    private static byte[] WithoutByteOrderMark(byte[] bytes) => bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes;

    private static FileKind OfText(string opening)
    {
        bool Starts(string text) => opening.StartsWith(text, StringComparison.OrdinalIgnoreCase);
        return opening switch
        {
            _ when Starts("%PDF-") => new("a PDF document", ExportTable),
            _ when Starts("PAR1") => new("a Parquet file", ExportTable),
            _ when Starts("SQLite format 3") => new("an SQLite database or GeoPackage", ExportTable),
            _ when Starts("\0\u0001\0\0Standard ") => new("an Access database", ExportTable),
            _ when Starts("<!doctype html") || Starts("<html") || Starts("<table") => new(
                "a web page",
                "download the file itself, or open the page in a spreadsheet and save it as CSV"
            ),
            _ when Starts("<?xml") || Starts("<kml") => new("XML", ExportTable),
            _ when Starts("```") && IsJson(opening[(opening.IndexOf('\n') + 1)..]) => new(
                "JSON in a Markdown fence",
                "delete the lines of backticks"
            ),
            _ => IsJson(opening) ? Json : Text,
        };
    }

    // A title or a column's name may start with a bracket too, as in "[Draft] Ratings".
    private static bool IsJson(string opening)
    {
        IEnumerable<string> lines = opening
            .Split('\n')
            .SkipWhile(line => line.StartsWith("//", StringComparison.Ordinal));
        string start = string.Concat(
            lines.SelectMany(line => line).Where(letter => !char.IsWhiteSpace(letter)).Take(2)
        );
        return start is ['{', ..] or "[" or "[{" or "[[" or "[]" or "[/" or "/*";
    }

    private static FileKind OfArchive(Stream content)
    {
        try
        {
            using var archive = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
            bool Has(string part) =>
                archive.Entries.Any(entry => entry.FullName.Contains(part, StringComparison.OrdinalIgnoreCase));
            return archive switch
            {
                _ when Has("xl/workbook") || Has(@"xl\workbook") => Workbook,
                _ when Has("word/document") => new("a Word document", ExportTable),
                _ when Has("content.xml") => new("an OpenDocument file", "save the sheet as .xlsx or CSV"),
                _ when Has(".shp") || Has(".gdb/") => new("a zipped GIS layer", "export the layer as GeoJSON"),
                _ => Zip,
            };
        }
        catch (InvalidDataException)
        {
            return new("a damaged ZIP archive or workbook", "download it again, or save the sheet as CSV");
        }
    }
}
