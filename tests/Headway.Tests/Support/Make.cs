using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.Tables;
using Headway.Cli.Files;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Tests.Support;

/// <summary>Bridges, trucks and bundles for tests.</summary>
internal static class Make
{
    public static readonly AxleTrain Semi = new([12, 17, 17, 17, 17], [16, 4.3, 32, 4.1]);

    /// <summary>The example corridor, built once, and valid from 2020 to 2090.</summary>
    public static readonly Lazy<Bundle> Corridor = new(() =>
        Bundle([], [.. Directory.GetFiles(Repo.File("examples/corridor")).Order().Select(Calibrated)])
    );

    public static CalibratedBridge Calibrated(string path) => new(BridgeFile.Read(path));

    public static Bundle Bundle(IEnumerable<TruckClass> classes, params CalibratedBridge[] bridges) =>
        new(
            BundleWriter.Write(
                new BundleHeader(
                    7,
                    new(2020, 1, 1, 0, 0, 0, default),
                    new(2090, 1, 1, 0, 0, 0, default),
                    "test",
                    new byte[32]
                ),
                classes,
                bridges
            )
        );

    public static Bridge Rated(params double[] spansFt) =>
        new(
            "rated",
            "rated",
            new RatedGirder(
                Beam.FromSpans(spansFt),
                Material.Steel,
                new(0, 1.25, 0.124, 0.25),
                new(1, new(0.5, 0.73)),
                new(1, new(0.76, 0.95))
            ),
            new Criteria()
        );

    public static Answer Look(
        this BridgeTable bridge,
        Truck[] trucks,
        Traffic traffic = Traffic.Adjacent,
        WeightSource source = WeightSource.Declared
    )
    {
        var answer = new Answer();
        new TableLookup().Find(bridge, traffic, source, trucks, answer);
        return answer;
    }

    public static Truck[] Times(this AxleTrain truck, int count, double scale = 1) =>
        [.. Enumerable.Repeat(truck.Scaled(scale).ToTruck(), count)];

    public static double Between(this Random random, double least, double most) =>
        least + (random.NextDouble() * (most - least));

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>One to <paramref name="mostSpans"/> spans, each of one to three stiffnesses.</summary>
    public static Segment[][] Spans(Random random, int leastSpans, int mostSpans) =>
        [
            .. Enumerable
                .Range(0, random.Next(leastSpans, mostSpans + 1))
                .Select(_ =>
                {
                    int parts = random.Next(1, 4);
                    return Enumerable
                        .Range(0, parts)
                        .Select(_ => new Segment(random.Between(25, 130) / parts, random.Between(1, 3)))
                        .ToArray();
                }),
        ];

    /// <summary>Anything from a plausible truck to an odd row of axles.</summary>
    public static AxleTrain Truck(Random random)
    {
        if (random.Next(3) > 0)
        {
            AxleTrain model = random.Pick([Semi, Semi, .. Vehicles.ByName.Values]);
            double stretch = random.Pick([0, 0.02, 0.5]),
                scatter = random.Pick([0, 0.1, 0.6]);
            return new(
                model.AxleKip.Select(kip => kip * random.Between(1 - scatter, 1 + scatter)),
                model.SpacingFt.Select(ft => ft * random.Between(1, 1 + stretch))
            );
        }

        int axles = random.Next(1, 12);
        return new(
            Enumerable.Range(0, axles).Select(_ => random.Between(3, 25)),
            Enumerable
                .Range(1, axles - 1)
                .Select(_ => random.Next(2) == 0 ? random.Between(3, 6) : random.Between(6, 45))
        );
    }

    /// <summary>A MON record. The time is seconds into 2024-05-14.</summary>
    public static string Mon(double seconds, AxleTrain truck, int lane = 1, int direction = 0, int kmh = 72)
    {
        int[] kg = [.. truck.AxleKip.Select(kip => (int)Math.Round(kip * 453.59237))],
            mm = [.. truck.SpacingFt.Select(ft => (int)Math.Round(ft * 304.8)), 0];
        var t = TimeSpan.FromSeconds(seconds);
        return $"{1, 9}14 52024{t.Hours, 2}{t.Minutes, 2}{(t.Seconds * 1000) + t.Milliseconds, 5}{kg.Length, 2} 2{kg.Sum(), 6}{kmh, 3}{mm.Sum(), 5}{lane}{direction}1800"
            + string.Concat(kg.Zip(mm, (weight, spacing) => $"{weight, 5}{spacing, 5}"))
            + "    0    0";
    }

    /// <summary>A status so many metres west of a bridge of the example corridor, by default mill-creek.</summary>
    public static byte[] Status(
        DateTimeOffset time,
        double westM,
        IEnumerable<AxleTrain> trucks,
        double? heading = 90,
        double northM = 0,
        string source = "declared"
    ) =>
        System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                time,
                lat = 41 + (northM / 111_054),
                lon = -99 - (westM / 84_135),
                heading_deg = heading,
                speed_mps = 25,
                weight_source = source,
                field_of_a_later_version = new[] { 1 },
                trucks = trucks.Select(truck => new { axle_kip = truck.AxleKip, spacing_ft = truck.SpacingFt }),
            }
        );

    /// <summary>The bytes with a few changed, dropped or added.</summary>
    public static byte[] Mutated(this Random random, byte[] bytes)
    {
        var result = bytes.ToList();
        for (int edits = random.Next(1, 4); edits > 0 && result.Count > 0; edits--)
        {
            int at = random.Next(result.Count),
                kind = random.Next(4);
            byte other = random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)];
            result.RemoveRange(
                at,
                kind == 0 ? 0
                    : kind < 3 ? 1
                    : random.Next(result.Count - at)
            );
            result.InsertRange(at, kind < 2 ? [other] : []);
        }

        return [.. result];
    }
}
