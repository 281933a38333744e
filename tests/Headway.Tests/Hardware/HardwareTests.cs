using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Headway.Core.Device;
using Headway.Gateway.Panel;
using Headway.Tests.Support;

namespace Headway.Tests.Hardware;

/// <summary>Holds the pages and diagrams in hardware/ to the code's default pins, the boards' pinouts, and the trucks' motion.</summary>
public sealed class HardwareTests
{
    private static readonly string[] PiSignals =
    [
        "proceed",
        "separate",
        "unknown",
        "stop",
        "heartbeat",
        "display RS",
        "display E",
        "display D4",
        "display D5",
        "display D6",
        "display D7",
    ];

    // The 40-pin header's pin for each of GPIO 0 to 27.
    private static readonly int[] PiHeader =
    [
        27,
        28,
        3,
        5,
        7,
        29,
        31,
        26,
        24,
        21,
        19,
        23,
        32,
        33,
        8,
        10,
        36,
        11,
        12,
        35,
        38,
        40,
        15,
        16,
        18,
        22,
        37,
        13,
    ];

    // The GPIO on each pin of the Olimex ESP32-POE's headers, from its netlist; -1 is power or reset.
    private static readonly int[] OlimexExt1 = [-1, -1, -1, -1, 0, 1, 2, 3, 4, 5],
        OlimexExt2 = [39, 36, 35, 34, 33, 32, 16, 15, 14, 13];

    // From ESP-IDF's GPIO summary and the same netlist.
    private static readonly int[] Flash = [6, 7, 8, 9, 10, 11],
        Psram = [16, 17],
        Console = [1, 3],
        BootStraps = [0, 2, 12],
        HighStraps = [5, 15];
    private static readonly int[] Ethernet = [0, 12, 18, 19, 21, 22, 23, 25, 26, 27],
        OlimexOwn = [34, 39],
        OlimexPulledUp = [2, 5, 13, 15, 33, 34, 36];
    private static readonly int[] Reserved = [.. Flash, .. Psram, .. Console, .. BootStraps, .. Ethernet, .. OlimexOwn];
    private const int FirstInputOnly = 34;

    private static readonly (string Signal, int Gpio)[] Esp32 =
    [
        ("proceed", DefaultPins.Proceed),
        ("separate", DefaultPins.Separate),
        ("unknown", DefaultPins.Unknown),
        ("stop", DefaultPins.Stop),
        ("heartbeat", DefaultPins.Heartbeat),
        ("source RX", DefaultPins.SourceRx),
        ("source TX", DefaultPins.SourceTx),
        ("CAN RX", DefaultPins.CanRx),
        ("CAN TX", DefaultPins.CanTx),
    ];

    private static IEnumerable<string> PiLabels =>
        PanelPins.Default.All.Select((gpio, i) => $"{PiSignals[i]}: GPIO {gpio}, pin {PiHeader[gpio]}");

    private static IEnumerable<string> Esp32Labels =>
        Esp32.Select(pin => $"{pin.Signal}: GPIO {pin.Gpio}, {OlimexPin(pin.Gpio)}");

    [Fact]
    public void ThePiTableGivesTheDefaultPins()
    {
        string[][] rows = Table("pi.md", "Signal")[1..];
        PanelPins pins = PanelPins.Default;

        Assert.Equal(PiLabels, rows.Select(row => $"{row[0]}: GPIO {row[1]}, pin {row[2]}"));
        Assert.Equal(
            [
                $"--lamp-pins {string.Join(',', pins.Lamps)}",
                $"--heartbeat-pin {pins.Heartbeat}",
                $"--display-pins {string.Join(',', pins.Display)}, or none",
            ],
            rows.Select(row => row[4]).Where(option => option != "")
        );
    }

    [Fact]
    public void TheEsp32TableGivesTheDefaultPins()
    {
        Assert.Equal(typeof(DefaultPins).GetFields().Length, Esp32.Length);
        Assert.Equal(Esp32Labels, Table("esp32.md", "Signal")[1..].Select(row => $"{row[0]}: GPIO {row[1]}, {row[2]}"));
    }

    [Theory]
    [InlineData("pi-roadside")]
    [InlineData("pi-onboard")]
    [InlineData("esp32-roadside")]
    [InlineData("esp32-onboard")]
    public void ADiagramLabelsTheDefaultPins(string name)
    {
        IEnumerable<string> expected = name switch
        {
            "esp32-roadside" => Esp32Labels.Where(label => !label.StartsWith("CAN", StringComparison.Ordinal)),
            "esp32-onboard" => Esp32Labels,
            _ => PiLabels,
        };
        IEnumerable<string> drawn = XDocument
            .Load(Repo.File($"hardware/diagrams/{name}.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "text" && Regex.IsMatch(element.Value, @"GPIO\s*\d"))
            .Select(text => text.Value.Replace(" (not wired)", "", StringComparison.Ordinal));

        Assert.Equal(expected.Order(), drawn.Order());
    }

    [Fact]
    public void NoEsp32PinIsSharedOrReserved()
    {
        Assert.Distinct(Esp32.Select(pin => pin.Gpio));
        Assert.All(Esp32, pin => Assert.DoesNotContain(pin.Gpio, Reserved));
        Assert.Equal(
            Reserved.Distinct().Order(),
            Table("esp32.md", "Never use")[1..]
                .SelectMany(row => row[1].Split(','))
                .Select(gpio => (int)Number(gpio))
                .Distinct()
                .Order()
        );
    }

    [Fact]
    public void EachEsp32PinSuitsItsSignal()
    {
        Assert.All(Esp32.Where(pin => pin.Gpio >= FirstInputOnly), pin =>
            Assert.EndsWith("RX", pin.Signal, StringComparison.Ordinal)
        );

        // A pull-down or a device's output could change a strap. A transmit line has neither.
        Assert.All(Esp32.Where(pin => HighStraps.Contains(pin.Gpio)), pin =>
            Assert.EndsWith("TX", pin.Signal, StringComparison.Ordinal)
        );

        // The lamp board's pull-downs cannot overcome the board's pull-ups, and these two must be low at boot.
        Assert.DoesNotContain(DefaultPins.Unknown, OlimexPulledUp);
        Assert.DoesNotContain(DefaultPins.Proceed, OlimexPulledUp);
    }

    [Fact]
    public void TheWimDistancesAreThoseOfTrucksSteppedThroughTime()
    {
        Dictionary<string, double> given = Table("wim-site.md", "Symbol")[1..]
            .ToDictionary(row => row[0], row => Number(row[1]));
        string[][] table = Table("wim-site.md", "*v*, m/s");

        Assert.NotEmpty(table[1..]);
        Assert.All(table[1..], row =>
            Assert.Equal(
                table[0]
                    [3..]
                    .Select(trucks =>
                        DriveM(given, (int)Number(trucks.Split(' ')[0]), Number(row[0]), Number(row[1]), Number(row[2]))
                    )
                    .Select(metres => Math.Ceiling(metres / 50) * 50),
                row[3..].Select(Number)
            )
        );
    }

    /// <summary>How far the first axle is beyond the scale once every truck is in its new place and back at speed. It uses none of the page's formulas.</summary>
    private static double DriveM(
        Dictionary<string, double> given,
        int trucks,
        double speedMps,
        double slowerMps,
        double headwayM
    )
    {
        const double StepS = 0.001;
        double wheelbaseM = given["w"],
            changeMps = given["a"] * StepS,
            sinceWeighedS = 0;
        double[] frontM = [.. Enumerable.Range(0, trucks).Select(i => -i * (wheelbaseM + given["h"]))],
            lagMps = new double[trucks];
        bool[] regaining = new bool[trucks];
        while (regaining.AsSpan(1).Contains(false) || Array.Exists(lagMps, lag => lag > 0))
        {
            sinceWeighedS += frontM[^1] - wheelbaseM >= 0 ? StepS : 0;
            for (int i = 1; i < trucks && sinceWeighedS > given["tl"] + given["tr"]; i++)
            {
                double toLoseM = frontM[i] - (frontM[0] - (i * (wheelbaseM + headwayM)));
                regaining[i] |= toLoseM <= lagMps[i] * lagMps[i] / (2 * given["a"]);
                lagMps[i] = Math.Clamp(lagMps[i] + (regaining[i] ? -changeMps : changeMps), 0, slowerMps);
            }

            for (int i = 0; i < trucks; i++)
            {
                frontM[i] += (speedMps - lagMps[i]) * StepS;
            }
        }

        Assert.All(frontM.Zip(frontM[1..]), pair =>
            Assert.Equal(headwayM, pair.First - wheelbaseM - pair.Second, 0.01)
        );
        return frontM[0];
    }

    private static string OlimexPin(int gpio)
    {
        Assert.Contains(gpio, OlimexExt1.Concat(OlimexExt2));
        return OlimexExt1.Contains(gpio)
            ? $"EXT1-{Array.IndexOf(OlimexExt1, gpio) + 1}"
            : $"EXT2-{Array.IndexOf(OlimexExt2, gpio) + 1}";
    }

    /// <summary>The header and rows of the table whose first column has this heading.</summary>
    private static string[][] Table(string page, string heading) =>
        [
            .. File.ReadLines(Repo.File($"hardware/{page}"))
                .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal))
                .TakeWhile(line => line.StartsWith('|'))
                .Where(line => !line.StartsWith("|---", StringComparison.Ordinal))
                .Select(line =>
                    line.Replace("`", "", StringComparison.Ordinal).Split('|', StringSplitOptions.TrimEntries)[1..^1]
                ),
        ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
