using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Tests.Support;
using Headway.Tests.Tables;

namespace Headway.Tests.Core;

public class BundleTests
{
    [Fact]
    public void The_checksum_is_standard_CRC_32() => Assert.Equal(0xCBF43926, Crc32.Of("123456789"u8.ToArray(), 9));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_lookup_allocates_nothing(int format)
    {
        (var lookup, var answer, var seen) = (new TableLookup(), new Answer(), new HashSet<(Verdict, string)>());
        Truck[][] platoons =
        [
            [null],
            [],
            .. from tenths in Enumerable.Range(5, 30) from trucks in Unlike(tenths / 10.0) select trucks,
        ];
        foreach (BridgeTable bridge in Of(format).Bridges)
        {
            for (int i = 0; i < 15 * platoons.Length; i++)
            {
                (Traffic traffic, WeightSource source, Truck[] trucks) = (
                    (Traffic)(i % 3),
                    (WeightSource)(i % 5),
                    platoons[i / 15]
                );

                // The runtime makes a literal string when it is first reached.
                lookup.Find(bridge, traffic, source, trucks, answer);
                long before = GC.GetAllocatedBytesForCurrentThread();
                lookup.Find(bridge, traffic, source, trucks, answer);
                Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
                seen.Add((answer.Verdict, answer.Reason));
            }
        }

        Assert.Equal(Enum.GetValues<Verdict>(), seen.Select(each => each.Item1).Distinct().Order());
        Assert.Contains((Verdict.Separate, "the table clears these trucks only one at a time"), seen);
    }

    [Fact]
    public void Any_damage_is_refused()
    {
        (var random, byte[] whole) = (new Random(1), Make.Corridor.Value.Bytes);
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] bytes = random.Mutated(whole);
            Assert.True(bytes.SequenceEqual(whole) || Record.Exception(() => new Bundle(bytes)) is BundleException);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Nonsense_under_a_good_checksum_is_refused_or_read_without_a_crash(int format)
    {
        (var random, int refused, Bundle whole) = (new Random(2), 0, Of(format));
        for (int trial = 0; trial < 1500; trial++)
        {
            byte[] bytes = whole.Bytes[..whole.BodyLength];
            bytes[random.Next(10, random.Pick([200, 2000, bytes.Length - 4]))] = (byte)
                random.Pick([0, 255, random.Next(256)]);
            BitConverter.GetBytes(Crc32.Of(bytes, bytes.Length - 4)).CopyTo(bytes, bytes.Length - 4);
            Exception error = Record.Exception(() =>
            {
                var bundle = new Bundle(bytes);
                Array.ForEach(bundle.Bridges, bridge =>
                    bridge.Look(
                        Make.Truck(random).Times(random.Next(1, 12), 1.5),
                        random.Pick(Enum.GetValues<Traffic>())
                    )
                );
                TableMessage.Write(bundle, bundle.Bridges[0], Traffic.Alone);
            });
            Assert.True(error is null or BundleException, $"{error}");
            refused += error == null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 1400);
    }

    [Fact]
    public void A_newer_format_is_refused_by_name()
    {
        byte[] bytes = [.. Make.Corridor.Value.Bytes];
        bytes[4] = 4;
        Assert.Equal(
            "the bundle has format 4, and this version reads formats 1 to 3: update the software, or build the bundle with this version",
            Assert.Throws<BundleException>(() => new Bundle(bytes)).Message
        );
    }

    private static Bundle Of(int format)
    {
        Bundle bundle = format == 1 ? ReleasedBundleTests.Open("two-bridges.hwt") : Make.Corridor.Value;
        Assert.Equal(format, bundle.StoredFormat);
        return bundle;
    }

    private static Truck[][] Unlike(double scale) =>
        [
            Make.Semi.Times(1, scale),
            Make.Semi.Times(12, scale),
            Vehicles.Nrl.Times(4, scale),
            [.. Make.Semi.Times(2, scale), .. Vehicles.Nrl.Times(2, scale)],
        ];
}
