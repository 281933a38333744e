using System.Text;
using Headway.Tests.Support;

namespace Headway.Tests.SelfTest;

/// <summary>The self-test's cases for Core's readers: sound input, damaged input, and text on which the runtimes' libraries differ.</summary>
internal static class ParserScripts
{
    private const string Vehicle =
        """ "time":"2026-05-14T08:00:01.5Z","speed_mps":25,"axle_kg":[7200,7700],"spacing_m":[4.5]""";

    public static Script[] All() => [Json(), Text(), Wim(), DamagedWim(), Gps(), J1939()];

    private static Script Json() =>
        new Script("JSON and times", "parsers")
            .Each(
                "json",
                null,
                "-12.3456e2",
                "9007199254740993",
                "1e-400",
                "1e400",
                "0.1234567890123456789012",
                "NaN",
                "017",
                "[1,",
                """{"a":1,"a":2}"""
            )
            .Each(
                "json",
                null,
                "\"2028-02-29T23:59:59.999-06:30\"",
                "\"2100-02-29T00:00:00Z\"",
                "\"2999-12-31T23:59:60Z\"",
                "\"1970-01-01 00:00:00\""
            )
            .Do("json", null, new string('[', 40))
            .Each(
                "platoon",
                null,
                """{"trucks":[{"axle_kip":[12,17.5],"spacing_ft":[16.1]}]}""",
                """{"trucks":[{"axle_kg":[1,-2],"spacing_m":[3]}]}"""
            );

    private static Script Text() =>
        new Script("non-ASCII text", "parsers")
            .Each(
                "json",
                null,
                "\"Peña – 橋 🌉\"",
                @"""\u00f1\ud83c\udf09\t""",
                @"""a\u0000b""",
                @"""\ud83c-\udf09""",
                @"""\udf09\ud83c"""
            )
            .Do("json", null, [(byte)'"', 0xC0, 0x80, 0xED, 0xA0, 0x80, 0xF0, 0x9F, 0xFF, (byte)'"'])
            .Each(
                "platoon",
                null,
                Source("\u2003WIM-Type-I\u0085"),
                Source("\uFEFFdeclared"),
                Source(@"declared\u0000?"),
                Source(new string('x', 39) + "🌉")
            )
            .Each(
                "wim",
                "jsonl",
                $$"""{"flags":["🌉","BAD-WEIGHT"],{{Vehicle}}}""",
                $$"""{"flags":"\u0000 cut-short",{{Vehicle}}}"""
            )
            .Each(
                "wim",
                "jsonl",
                $$"""{"gross_\u212Ag":30000,{{Vehicle}}}""",
                $$"""{"axles\u0000?":2,"direction":"EastBound",{{Vehicle}}}"""
            )
            .Do("wim", "tmg-delimited", "W|31|Peña|\0E|1|2026|05|14|09|06||30000|2|10000|131|20000");

    private static Script Wim() =>
        new Script("WIM records", "parsers")
            .Each("wim", "mon", Inputs.Mon[0], Inputs.Mon[3], Inputs.Mon[10])
            .Do("wim", "castor", "100114 526 8 0 150250 226 58311 18 7246 7712 77 0")
            .Do("wim", "tmg", "W3100012331202605140909   0800000512000016017000004317000032017000004117000")
            .Do("wim", "tmg-delimited", "W|31|s|3|1|2026|05|14|09|06||30000|2|1.00E+04|131|20000")
            .Do("wim", "tmg-2001", "W31000123312605140909   036205054049077013077098077012077")
            .Do("wim", "jsonl", $$"""{"gross_lb":33000,{{Vehicle}}}""");

    private static Script DamagedWim()
    {
        string line = Inputs.Mon[1];
        return new Script("damaged WIM records", "parsers")
            .Each(
                "wim",
                "mon",
                line[..62],
                line[9..],
                line.Replace("22600", "32600"),
                line.Replace("14 52026", "31 22026"),
                line.Replace(" 90 ", "  0 "),
                "Site 12, lane 1"
            )
            .Do("wim", "mon", [.. Encoding.ASCII.GetBytes(line[..52]), 0, 0xFF, .. Encoding.ASCII.GetBytes(line[54..])])
            .Do("wim", "jsonl", "{" + Vehicle[..50]);
    }

    private static Script Gps() =>
        new Script("NMEA and gpsd", "parsers")
            .Each(
                "nmea",
                null,
                Inputs.Nmea[0],
                Inputs.Nmea[1][..30],
                "\0\u00B5b" + Inputs.Nmea[^1],
                Inputs.Nmea[2].Replace("48.6", "48.7")
            )
            .Each(
                "nmea",
                null,
                Drive.Sentence("GNRMC,235959.999,A,3351.12345678,S,17959.99999999,E,0.004,,311279,,,D"),
                Drive.Sentence("GPRMC,,V,,,,,,,,,,N")
            )
            .Do("sentences")
            .Each(
                "gpsd",
                null,
                """{"class":"TPV","mode":3,"time":"2026-05-14T08:00:00.1Z","lat":41.000000049,"lon":-99.02614,"speed":25.01,"track":89.9}""",
                """{"class":"""
            );

    private static Script J1939() =>
        new Script("J1939", "parsers")
            .Do("scale", null, """{"trucks":[{"axle_kg":[5000,8000],"spacing_m":[4.5]}]}""")
            .Each(
                "can",
                null,
                "(1.0) can0 18FEEA2F#0F102BFFFFFFFFFF",
                "  can0  18FEEA2F   [8]  1F 80 3E FF FF FF FF FF",
                "(1.0) can0 18FE702F#FFFF8D05FFFFFFFF",
                "(1.0) can0 18FEEA2F#1F80"
            )
            .Wait(61_000)
            .Each("can", null, "(62.0) can0 18FEEA2F#1FFFFEFFFFFFFFFF", "(62.0) can0 18FEEA2F#2F803EFFFFFFFFFF");

    private static string Source(string name) =>
        $$"""{"weight_source":"{{name}}","trucks":[{"axle_kg":[900],"spacing_m":[]}]}""";
}
