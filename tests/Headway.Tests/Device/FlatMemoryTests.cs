using System.Reflection;
using System.Runtime.CompilerServices;
using Headway.Core.Device;
using Headway.Hosting.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>It counts all that the unit can reach, which no other test and no collector can change.</summary>
public class FlatMemoryTests
{
    [Fact]
    public void What_the_unit_holds_does_not_grow_over_a_million_records()
    {
        var board = new TestBoard(
            bundle: BundleSubset.Of(Make.Corridor.Value, ["mill-creek"], 7, keepExact: false)
        ).Started();
        var random = new Random(1);
        string[] vehicles =
        [
            .. new[]
            {
                new([2, 2], [9]),
                new([3, 2], [10]),
                Make.Semi,
                Make.Semi.Scaled(1.3),
                Make.Semi.Scaled(3),
            }.Select(vehicle => Make.Mon(0, vehicle)),
        ];
        (var time, var sizes, long advisories) = (new DateTime(2024, 5, 1), new List<long>(), 0);
        for (int record = 1; record <= 1_000_000; record++)
        {
            int gapMs = random.Next(900, 2500);
            time = time.AddMilliseconds(gapMs);
            string line =
                $"{1, 9}{time.Day, 2}{time.Month, 2}{time.Year}{time.Hour, 2}{time.Minute, 2}{(time.Second * 1000) + time.Millisecond, 5}{vehicles[random.Next(4) > 0 ? random.Next(2) : random.Next(5)][26..]}";
            board.PassedMs += gapMs;

            // Some records are torn, ever new platoons pass, and the network comes and goes.
            board.Air.IsReachable = record % 100_000 is < 20_000 or > 90_000;
            if (record % 50 == 0)
            {
                board.Air.Inbox?.Add(
                    $"headway/v1/platoon/p{record}/status",
                    Make.Status(board.Now, 800, [Make.Semi, Make.Semi])
                );
            }

            board.Feed(record % 997 == 0 ? line[..random.Next(line.Length)] : line);
            advisories += board.Air.Sent.Count(message =>
                message.Topic.Contains("/advisory/", StringComparison.Ordinal)
            );
            board.Air.Sent.Clear();
            sizes.AddRange(record % 10_000 == 0 ? [Bytes(board.Unit, [board, board.Source, board.Network])] : []);
        }

        // The full queue of an outage is the peak. One leaked byte a record would add 900 KB.
        TestContext.Current.TestOutputHelper.WriteLine(
            $"held, KB: first tenth {sizes[..10].Min() / 1024} to {sizes[..10].Max() / 1024}, last {sizes[90..].Min() / 1024} to {sizes[90..].Max() / 1024}"
        );
        Assert.True(advisories > 10_000, $"{advisories}");
        Assert.InRange(sizes.Max(), 0, sizes[..10].Max() + 30_000);
        Assert.InRange(sizes[90..].Min(), 0, sizes[..10].Min() + 30_000);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Nor_does_it_grow_over_a_day_of_platoons_that_are_weighed(bool byPosition)
    {
        DeviceSettings settings = TestBoard.Settings();
        (settings.WimAt, settings.WimDistanceM) = byPosition ? (Haulers.Scale, -1) : (null, Haulers.ScaleM);
        var board = new TestBoard(settings, Haulers.Bridges.Value.Bytes).Started();
        (var sizes, var files, int matched) = (new List<long>(), new List<long>(), 0);
        const int Platoons = 1500;
        for (int platoon = 1; platoon <= Platoons; platoon++)
        {
            string topic = $"platoon/p{platoon}/status";
            DateTimeOffset weighed = board.Now;
            void Report() =>
                board.Hear(
                    topic,
                    Haulers.Status(
                        board.Now,
                        Haulers.ScaleM - (Haulers.SpeedMps * (board.Now - weighed).TotalSeconds),
                        1,
                        1
                    )
                );
            Report();
            board.Feed(Haulers.Record(weighed, 1.6)).Pass(500).Feed(Haulers.Record(weighed.AddSeconds(0.5), 1.6));

            // Another id is heard once, on a road far away. Every third platoon falls silent before the bridges.
            board.Hear($"platoon/far{platoon}/status", Haulers.Status(board.Now, 50_000, 1));
            for (int report = 0; report < 6; report++)
            {
                board.Pass(10_000);
                if (platoon % 3 != 0)
                {
                    Report();
                }
            }

            matched += board.Air.On($"/p{platoon}/advisory/second").Any(told => (double?)told["headway_m"] == 17.8)
                ? 1
                : 0;
            board.Air.Sent.Clear();
            if (platoon % 50 == 0)
            {
                sizes.Add(Bytes(board.Unit, [board, board.Source, board.Network]));
                files.Add(board.Files["weighings.0"].Length);
            }
        }

        // No weighing is kept for over four hours, or 240 platoons, so the first third holds the peak.
        TestContext.Current.TestOutputHelper.WriteLine(
            $"at most, KB: held {sizes.Max() / 1024}, stored {files.Max() / 1024}"
        );
        Assert.Equal(Platoons, matched);
        Assert.InRange(sizes.Max(), 0, sizes[..10].Max() + 10_000);
        Assert.InRange(files.Max(), 0, files[..10].Max() + 2_000);
    }

    private static long Bytes(object root, object[] outside)
    {
        (var seen, var next, long bytes) = (
            new HashSet<object>(outside, ReferenceEqualityComparer.Instance),
            new Stack<object>([root]),
            0
        );
        while (next.TryPop(out object item))
        {
            if (item is null or Delegate || item.GetType().IsPrimitive || item is Enum || !seen.Add(item))
            {
                continue;
            }

            object[] parts =
                item is Array list ? [.. list.GetType().GetElementType().IsPrimitive ? [] : list.Cast<object>()]
                : item is string ? []
                : [.. Fields(item.GetType()).Select(field => field.GetValue(item))];
            bytes +=
                16
                + (8L * parts.Length)
                + (
                    item is string text ? 2L * text.Length
                    : item is Array plain && parts.Length == 0
                        ? (long)plain.Length * RuntimeHelpers.SizeOf(plain.GetType().GetElementType().TypeHandle)
                    : 0
                );
            Array.ForEach(parts, next.Push);
        }

        return bytes;
    }

    private static IEnumerable<FieldInfo> Fields(Type type) =>
        type == null
            ? []
            : type.GetFields(
                    BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly
                )
                .Concat(Fields(type.BaseType));
}
