using Headway.Gateway.Monitor.Storage;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Crossings;
using Headway.Tests.Support;
using Microsoft.Data.Sqlite;

namespace Headway.Tests.Monitor;

public sealed class StoreTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly StringWriter warnings = new();
    private readonly Bench bench = new();

    private DateTimeOffset Now => bench.Now;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Two_units_that_saw_one_crossing_make_one_record_with_the_best_of_each()
    {
        using (MonitorStore first = Open())
        {
            Save(first, Say.Crossing("cab", 1, Now, headwayM: 30), Say.Crossing("cab", 1, Now, headwayM: 30));
        }

        using MonitorStore store = Open();
        Save(store, Say.Crossing("road", 8, Now.AddSeconds(40), headwayM: 9, source: "wim-type-ii", seen: false));
        LoggedCrossing merged = Assert.Single(store.Recent("b", 9));
        Assert.Equal(
            ("cab; road", "separate", 30, "wim-type-ii", true, Now),
            (merged.Unit, merged.Verdict, merged.HeadwayM, merged.WeightSource, merged.Seen, merged.Time)
        );

        // The same unit again, another platoon, a much later time and another bridge are each a crossing of their own.
        Save(
            store,
            Say.Crossing("cab", 2, Now.AddSeconds(90)),
            Say.Crossing("far", 1, Now, platoon: "q"),
            Say.Crossing("far", 2, Now.AddHours(1)),
            Say.Crossing("far", 3, Now, bridge: "c")
        );
        Assert.Equal(
            (4, 4, 5),
            (
                store.CrossingCounts["b"],
                store.All("b").Sum(some => some.Length),
                store.All(null).Sum(some => some.Length)
            )
        );
    }

    [Fact]
    public void Beyond_its_size_the_oldest_crossings_go()
    {
        using MonitorStore store = Open(mostBytes: 400_000);
        Save(store, [.. Enumerable.Range(0, 2000).Select(i => Say.Crossing("u", i, Now.AddHours(i)))]);
        string[] kept = [.. store.All("b").SelectMany(some => some).Select(crossing => crossing.Id)];
        Assert.InRange(kept.Length, 300, 1200);
        Assert.Equal(Enumerable.Range(2000 - kept.Length, kept.Length).Select(i => $"u-{i}"), kept);
        Assert.Equal(kept.Length, store.CrossingCounts["b"]);
    }

    [Fact]
    public void A_damaged_file_is_set_aside_and_a_newer_or_busy_one_is_refused()
    {
        scratch.Write("monitor.db", new string('x', 5000));
        using (Open())
        {
            Assert.Contains("is damaged", warnings.ToString());
            Assert.Equal(
                new string('x', 5000),
                File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder, "*.damaged-*")))
            );
            Assert.Contains("another monitor", Assert.Throws<IOException>(() => Open()).Message);
        }

        using (var newer = new SqliteConnection($"Data Source={scratch["monitor.db"]};Pooling=false"))
        {
            newer.Open();
            new SqliteCommand("PRAGMA user_version = 2", newer).ExecuteNonQuery();
        }

        Assert.Contains("version 1, found 2", Assert.Throws<BadInputException>(() => Open()).Message);
    }

    private MonitorStore Open(long mostBytes = 1 << 20) =>
        new(scratch.Folder, mostBytes, new Terminal(TextWriter.Null, warnings, () => Stream.Null));

    private void Save(MonitorStore store, params (string, byte[])[] messages) =>
        Assert.True(store.Save([], bench.Hear(messages).Corridor.TakeCrossings()));
}
