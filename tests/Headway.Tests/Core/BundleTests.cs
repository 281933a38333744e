using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

public class BundleTests
{
    [Fact]
    public void The_checksum_is_standard_CRC_32() => Assert.Equal(0xCBF43926, Crc32.Of("123456789"u8.ToArray(), 9));

    [Fact]
    public void A_lookup_allocates_nothing()
    {
        (var lookup, var answer, BridgeTable[] bridges) = (new TableLookup(), new Answer(), Make.Corridor.Value.Bridges);
        Truck[][] platoons = [Make.Semi.Times(3), Vehicles.Nrl.Times(4, 1.4), Vehicles.Nrl.Times(2, 4), [null]];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 120; i++)
            {
                lookup.Find(bridges[i % 3], Traffic.Adjacent, WeightSource.WimTypeI, platoons[i % 4], answer);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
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

    [Fact]
    public void Nonsense_under_a_good_checksum_is_refused_or_read_without_a_crash()
    {
        (var random, int refused) = (new Random(2), 0);
        for (int trial = 0; trial < 1500; trial++)
        {
            byte[] bytes = [.. Make.Corridor.Value.Bytes];
            bytes[random.Next(10, random.Pick([200, 2000, bytes.Length - 4]))] = (byte)random.Pick([0, 255, random.Next(256)]);
            BitConverter.GetBytes(Crc32.Of(bytes, bytes.Length - 4)).CopyTo(bytes, bytes.Length - 4);
            Exception error = Record.Exception(() =>
            {
                var bundle = new Bundle(bytes);
                Array.ForEach(bundle.Bridges, bridge => bridge.Look(Make.Truck(random).Times(random.Next(1, 12), 1.5), random.Pick(Enum.GetValues<Traffic>())));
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
        bytes[4] = 2;
        Assert.Contains("format 2", Assert.Throws<BundleException>(() => new Bundle(bytes)).Message);
    }
}
