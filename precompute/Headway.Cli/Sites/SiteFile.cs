using System.Security.Cryptography;
using System.Text;
using Headway.Calibration.Loads;
using Headway.Calibration.Sites;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Sites;

/// <summary>Reads and writes a site file (docs/site.md).</summary>
internal static class SiteFile
{
    public const int Format = 1;
    public const int MostSpans = 40;
    public const int MostNameLength = 200;
    public const string FormatKey = "site_format";

    public static readonly Limits SpanFt = new(10, 1000, "ft");

    // The sizes in which statistics are stored. They round up.
    private const double Steps = 1000,
        ShareSteps = 10_000;

    private static readonly Limits Bias = new(0.001, 1000),
        Cov = new(0, 2);

    /// <summary>In the order of <see cref="SiteEffect"/>.</summary>
    public static IReadOnlyList<string> EffectKeys { get; } = ["moment", "shear", "pier_moment"];

    public static SiteTraffic Read(string path)
    {
        TomlNode root = TomlNode.Parse(path, UserFile.ReadText(path));
        TomlNode format = root.Require(FormatKey, "a site file, as headway site -o writes it");
        if (format.Number(new(1, int.MaxValue, Whole: true)) > Format)
        {
            throw format.Fault(
                $"this file has format {format.AsSetting().Text}, and this version of headway reads up to {Format}; update headway, or run headway site again"
            );
        }

        root.Only(FormatKey, "name", "note", "adtt", "side_by_side", "doubts", "digest", "span");
        TomlNode name = root.Require("name", "text in quotes");
        var site = new SiteTraffic(
            name.Text().Length <= MostNameLength
                ? name.Text()
                : throw name.Fault($"expected at most {MostNameLength} characters"),
            (int)root.Number("adtt", new(0, 1_000_000, Whole: true)),
            root.Number("side_by_side", new(0, 1)),
            [
                .. root.Require("doubts", "a list of text, which may be empty")
                    .Items(0, 100, "texts")
                    .Select(doubt => doubt.Text()),
            ],
            ReadSpans(root["span"]?.Items(0, MostSpans, "tables") ?? [])
        );
        bool asWritten = string.Equals(root["digest"]?.Text(), Digest(site), StringComparison.OrdinalIgnoreCase);
        return asWritten
            ? site
            : site with
            {
                Doubts =
                [
                    .. site.Doubts,
                    "its figures are not those that headway site wrote (run that again to restore them)",
                ],
            };
    }

    /// <summary>The site as it will read back from its file.</summary>
    public static SiteTraffic Rounded(SiteTraffic site) =>
        site with
        {
            Adtt = Math.Min(site.Adtt, 1_000_000),
            SideBySide = Up(site.SideBySide, ShareSteps),
            Spans =
            [
                .. site.Spans.Select(span =>
                    span with
                    {
                        ByEffect = [.. span.ByEffect.Select(listed => listed.Select(Rounded).ToArray())],
                    }
                ),
            ],
        };

    /// <param name="site">Already <see cref="Rounded(SiteTraffic)"/>.</param>
    /// <param name="note">Where the figures came from.</param>
    public static byte[] Write(SiteTraffic site, string note)
    {
        var text = new StringBuilder(
            $"""
            # Adjacent traffic for --site, written by headway site. If a figure is changed, the file can only tighten a table.
            {FormatKey} = {Format}
            name = {Quoted(site.Name)}
            note = {Quoted(note)}
            adtt = {site.Adtt}
            side_by_side = {site.SideBySide:0.0###}
            doubts = [{string.Concat(site.Doubts.Select(doubt => $"\n  {Quoted(doubt)},"))}{(
                site.Doubts.Count == 0 ? "" : "\n"
            )}]
            digest = "{Digest(site)}"

            # The heaviest of {string.Join(", ", SiteSpan.Meetings)} trucks, over HL-93.

            """
        );
        foreach (SiteSpan span in site.Spans)
        {
            text.Append($"\n[[span]]\nspan_ft = {span.SpanFt}\n");
            foreach ((string key, IReadOnlyList<AdjacentTraffic> listed) in EffectKeys.Zip(span.ByEffect))
            {
                text.Append($"{key}_bias = [{string.Join(", ", listed.Select(one => $"{one.Bias:0.000}"))}]\n");
                text.Append($"{key}_cov = [{string.Join(", ", listed.Select(one => $"{one.Cov:0.000}"))}]\n");
            }
        }

        return Encoding.UTF8.GetBytes(text.ToString().ReplaceLineEndings("\n"));
    }

    /// <summary>A hash of all that can change an answer. Comments, layout, encoding and the name are not part of it.</summary>
    public static byte[] Hash(SiteTraffic site)
    {
        IEnumerable<double> figures = site.Spans.SelectMany(span =>
            span.ByEffect.SelectMany(listed => listed)
                .SelectMany(one => new[] { one.Bias, one.Cov })
                .Prepend(span.SpanFt)
        );
        return SHA256.HashData(
            Encoding.UTF8.GetBytes(
                $"site 1 {site.Adtt} {site.SideBySide} {site.Doubts.Count} {string.Join(' ', figures)}"
            )
        );
    }

    private static string Digest(SiteTraffic site) => Convert.ToHexStringLower(Hash(site).AsSpan(0, 8));

    private static SiteSpan[] ReadSpans(IReadOnlyList<TomlNode> tables)
    {
        var spans = new SortedList<double, SiteSpan>();
        foreach (TomlNode table in tables)
        {
            table.Only(["span_ft", .. EffectKeys.SelectMany(key => new[] { key + "_bias", key + "_cov" })]);
            double spanFt = table.Number("span_ft", SpanFt);
            AdjacentTraffic[][] byEffect =
            [
                .. EffectKeys.Select(key =>
                    Numbers(table, key + "_bias", Bias)
                        .Zip(Numbers(table, key + "_cov", Cov), (bias, cov) => new AdjacentTraffic(bias, cov))
                        .ToArray()
                ),
            ];
            if (!spans.TryAdd(spanFt, new(spanFt, byEffect)))
            {
                throw table["span_ft"]!.Fault($"expected each span once, found {spanFt} ft twice");
            }
        }

        return [.. spans.Values];
    }

    private static double[] Numbers(TomlNode table, string key, Limits limits) =>
        [
            .. table
                .Require(key, $"a list of {SiteSpan.Meetings.Count} numbers")
                .Items(SiteSpan.Meetings.Count, SiteSpan.Meetings.Count, "numbers")
                .Select(item => item.Number(limits)),
        ];

    private static AdjacentTraffic Rounded(AdjacentTraffic one) =>
        new(Math.Max(Up(one.Bias, Steps), Bias.Least), Math.Min(Up(one.Cov, Steps), Cov.Most));

    private static double Up(double value, double steps) => Math.Ceiling(Math.Round(value * steps, 6)) / steps;

    private static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()))}\"";
}
