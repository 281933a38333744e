using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Headway.Benchmarks.Support;
using MQTTnet;

namespace Headway.Benchmarks;

/// <summary>A month of WIM records through a real unit, with the broker away for part of every third day.</summary>
internal static class Soak
{
    private const string Car = "\"axle_kg\":[900,700],\"spacing_m\":[2.7]";

    private static int Days =>
        Environment.GetEnvironmentVariable("HEADWAY_SOAK_DAYS") is not string given ? 30
        : int.TryParse(given, out int days) && days is >= 3 and <= 1000 ? days
        : throw new InvalidOperationException($"HEADWAY_SOAK_DAYS: expected 3 to 1000, found '{given}'");

    public static async Task RunAsync(Bench bench)
    {
        var broker = new Broker(bench);
        await broker.StartAsync();

        // A crossing may be sent twice under one id. It is counted twice if one group has two ids.
        var ids = new ConcurrentDictionary<string, int>();
        void Hear(MqttApplicationMessage message)
        {
            JsonElement crossing = JsonElement.Parse(message.Payload.ToArray());
            ids[crossing.GetProperty("id").GetString()!] = GroupOf(crossing.GetProperty("trucks"));
        }

        IMqttClient owner = await broker.ConnectAsync("unit/+/crossing", Hear, "owner");
        Child unit = await broker.StartUnitAsync(
            await Inputs.BuildAsync(bench, ["examples/corridor/mill-creek.toml"]),
            "--wim",
            "-",
            "--state",
            bench["state"],
            "--log-mb",
            "2000"
        );
        (var random, var time, var clock, var megabytes, int groups, int records) = (
            new Random(1),
            new DateTime(2026, 5, 1),
            Stopwatch.StartNew(),
            new List<double>(),
            0,
            0
        );
        async Task DriveAsync(DateTime until)
        {
            for (; time < until; time = time.AddSeconds(random.Next(8, 16)))
            {
                // A third are trucks, and a third of those lead a group. Its first axle's grams give its number.
                int trucks = random.Next(9) switch
                {
                    0 => random.Next(2, 5),
                    1 or 2 => 1,
                    _ => 0,
                };
                for (int i = 0; i < Math.Max(1, trucks); i++, records++)
                {
                    string axles =
                        trucks == 0 ? Car
                        : trucks > 1 && i == 0 ? Inputs.Semi.Replace("[5400,", $"[{5400 + (groups++ / 1000m)},")
                        : Inputs.Semi;
                    await unit.Process.StandardInput.WriteAsync(Inputs.Record(time = time.AddSeconds(1.5), axles));
                }
            }
        }

        for (int day = 1; day <= Days; day++)
        {
            DateTime midnight = time.Date.AddDays(1);
            await DriveAsync(midnight.AddHours(-12));
            if (day % 3 == 0)
            {
                await broker.StopAsync();
                await DriveAsync(midnight.AddHours(-6));
                await broker.StartAsync();
                await Child.UntilAsync(() => !owner.IsConnected, "the listener to notice");
                await owner.ReconnectAsync();
            }

            // The unit holds up to 256 groups open, in case a platoon claims one.
            await DriveAsync(midnight);
            await Child.UntilAsync(() => ids.Count >= groups - 256, $"the crossings of day {day}");
            megabytes.Add(unit.MegabytesNow);
        }

        unit.Process.StandardInput.Close();
        await unit.EndAsync();
        SpinWait.SpinUntil(() => ids.Count >= groups, TimeSpan.FromSeconds(10));
        (_, string log) = await bench
            .Keep(new Child("headway-gateway", ["crossings", bench["state"], "--format", "json"]))
            .EndAsync();
        Bench.Require(
            ids.Values.Order().SequenceEqual(Enumerable.Range(0, groups)),
            $"each of {groups} groups once at the broker, found {ids.Count} ids for {ids.Values.Distinct().Count()}"
        );
        Bench.Require(
            log.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonElement.Parse(line).GetProperty("id").GetString())
                .Order()
                .SequenceEqual(ids.Keys.Order()),
            "the same crossings in the unit's log"
        );
        Bench.Row(
            $"Soak: {Days} days, {records:N0} records and {Days / 3} broker restarts in {Bench.Time(clock.Elapsed.TotalSeconds)}",
            $"{groups:N0} crossings, each once",
            $"{groups:N0} groups were generated",
            "None lost or twice",
            true
        );
        (int middle, int last) = (Days / 3, 2 * Days / 3);
        (double early, double late) = (megabytes[middle..last].Max(), megabytes[last..].Max());
        Bench.Row(
            $"Its most memory, days {last + 1} to {Days}",
            $"{late:0} MB",
            $"{early:0} MB on days {middle + 1} to {last}",
            "Flat, within 5%",
            late <= 1.05 * early
        );
    }

    private static int GroupOf(JsonElement trucks) =>
        (int)((trucks[0].GetProperty("axle_kg")[0].GetDecimal() - 5400) * 1000);
}
