using Headway.Benchmarks.Support;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Tables;
using Headway.Cli.Files;
using Headway.Core.Tables;

namespace Headway.Benchmarks;

internal static class BuildBench
{
    private const int Few = 10,
        Many = 100;

    public static async Task RunAsync(Bench bench)
    {
        await OneAsync(bench, "simple steel span", "study-steel-120", 0.25);
        await OneAsync(bench, "simple prestressed span", "s080-41653", 0.25);
        await OneAsync(bench, "three-span steel bridge", "s080-40375", 2);
        await OneAsync(bench, "three-span prestressed bridge", "s080-41465", 2);

        string text = await File.ReadAllTextAsync(Bench.Repo("examples/bridges/study-rated-120.toml"));
        void Write(int i, double rating) =>
            File.WriteAllText(
                bench[$"{i}.toml"],
                text.Replace("\"study-rated-120\"", $"\"b{i}\"")
                    .Replace("inventory_factor = 1.0", $"inventory_factor = {rating}")
            );
        async Task<(double Seconds, int Calibrated)> BuildAsync(int count, string name)
        {
            using var build = new Child(
                "headway",
                ["build", .. Enumerable.Range(0, count).Select(i => bench[$"{i}.toml"]), "-o", bench[name]]
            );
            return (
                (await build.EndAsync()).Seconds,
                build.Notes.Count(line =>
                    line.StartsWith('[') && !line.Contains(", unchanged", StringComparison.Ordinal)
                )
            );
        }

        // The time for one bridge is mostly the start of the process, which would hide a rising cost for the rest.
        Enumerable.Range(0, Many).ToList().ForEach(i => Write(i, 1 + (i / 1000.0)));
        (double one, double few, double many) = (
            (await BuildAsync(1, "one.hwt")).Seconds,
            (await BuildAsync(Few, "few.hwt")).Seconds,
            (await BuildAsync(Many, "many.hwt")).Seconds
        );
        (double eachOfFew, double eachOfMany) = ((few - one) / (Few - 1), (many - one) / (Many - 1));
        Bench.Row(
            $"`build` of {Many} bridges, for each after the first",
            Bench.Time(eachOfMany),
            $"{Bench.Time(eachOfFew)} among {Few}",
            "Linear, within 20%",
            eachOfMany <= 1.2 * eachOfFew
        );

        Write(7, 1.5);
        (var again, var afresh) = (await BuildAsync(Many, "many.hwt"), await BuildAsync(Many, "fresh.hwt"));
        Bench.Require(
            Tables(bench["many.hwt"]).SequenceEqual(Tables(bench["fresh.hwt"])),
            "a rebuild to give the tables of a fresh build"
        );
        Bench.Row(
            "A rebuild with one bridge changed",
            $"{Bench.Time(again.Seconds)}, {again.Calibrated} calibrated",
            $"{Bench.Time(afresh.Seconds)} afresh, {afresh.Calibrated} calibrated",
            "Only that one",
            again.Calibrated == 1
        );
    }

    private static async Task OneAsync(Bench bench, string kind, string id, double targetS)
    {
        string path = Bench.Repo($"examples/bridges/{id}.toml");
        Bridge bridge = BridgeFile.Read(path);
        var header = new BundleHeader(
            1,
            DateTimeOffset.UnixEpoch,
            DateTimeOffset.UnixEpoch,
            "",
            new byte[Bundle.HashLength]
        );
        double warm = Bench.Seconds(() =>
            File.WriteAllBytes(bench["warm.hwt"], BundleWriter.Write(header, [], [new CalibratedBridge(bridge)]))
        );
        (double all, _) = await Child.HeadwayAsync(["build", path, "-o", bench[$"{id}.hwt"]]);
        (double one, _) = await Child.HeadwayAsync(["build", path, "-o", bench[$"{id}-1.hwt"]], cores: 1);
        Bench.Require(
            ((string[])[$"{id}.hwt", $"{id}-1.hwt"]).All(name =>
                Tables(bench[name]).SequenceEqual(Tables(bench["warm.hwt"]))
            ),
            "the same tables with any number of threads"
        );
        Bench.Row(
            $"Every table of a {kind}, `{id}`",
            Bench.Time(warm),
            $"{Bench.Time(all)} as a whole process; {Bench.Time(one)} with one worker",
            Bench.Time(targetS),
            warm <= targetS
        );
    }

    private static byte[] Tables(string path) =>
        new Bundle(File.ReadAllBytes(path)) is var bundle
            ? bundle.Bytes[bundle.TablesOffset..(bundle.BodyLength - Bundle.ChecksumLength)]
            : [];
}
