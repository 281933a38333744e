using System.Text.Json.Nodes;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting.Files;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>Bundles, screened files and sheets that owners have stored must give the answers that they gave.</summary>
public sealed class ReleasedRecordTests : IDisposable
{
    private static readonly string Platoons = Repo.File("tests/released/format-3/platoons.jsonl");

    private readonly Scratch scratch = new();

    private static Bundle Stored =>
        BundleFile.Read(PathOf("format-3", "corridor.hwt"), PathOf("format-3", "owner.pub"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_bundle_of_format_3_gives_the_answers_that_it_always_gave()
    {
        Assert.Equal(3, Stored.StoredFormat);
        Assert.Equal(Answers("format-3"), Lookups(Stored));
    }

    [Theory]
    [InlineData("screened-1")]
    [InlineData("screened-2")]
    public void Screened_files_give_the_answers_that_they_always_gave(string folder) =>
        Assert.Equal(
            Answers(folder),
            from path in Directory.GetFiles(PathOf(folder, ""), "nbi-*.toml").Order(StringComparer.Ordinal)
            from row in Run.Headway("check", path, "--platoon", Platoons, "--format", "json").Rows
            select $"{row["platoon"]},{row["bridge"]},{row["verdict"]},{row["headway_m"]},{row["governs"]}"
        );

    [Fact]
    public void A_ratings_sheet_and_a_legal_file_give_what_they_gave()
    {
        string[] files =
        [
            "--ratings",
            PathOf("screened-2", "ratings.csv"),
            "--legal",
            PathOf("screened-2", "legal.toml"),
        ];
        Run.Headway(["screen", PathOf("screened-2", "inventory.csv"), .. files, "--bridge-files", scratch.Folder]);
        Assert.All(Directory.GetFiles(PathOf("screened-2", ""), "nbi-*.toml"), path =>
        {
            JsonNode[] Check(string file) => Run.Headway("check", file, "--platoon", Platoons, "--format", "json").Rows;
            Assert.Equal(
                Check(path).Select(row => $"{row}"),
                Check(scratch[Path.GetFileName(path)]).Select(row => $"{row}")
            );
        });
    }

    [Fact]
    public void A_board_gets_the_same_answers_from_its_part_of_the_bundle()
    {
        string[] kept = ["nbi-31-ex-0030", "nbi-31-ex-0050", "nbi-31-ex-0080", "study-rated-60"];
        var cut = new Bundle(BundleSubset.Of(Stored, kept, 4, keepExact: true));
        Assert.Equal(Answers("format-3").Where(row => kept.Contains(row.Split(',')[1])), Lookups(cut));
        Assert.Equal([false, false, false, true], cut.Bridges.Select(new ExactBundle(cut).Holds));
    }

    // With its checksum made right again, a damaged bundle must be refused or be safe to look up.
    [Fact]
    public void No_damage_to_format_3_gets_past_the_reader_as_another_error()
    {
        byte[] whole = BundleSubset.Of(Stored, ["nbi-31-ex-0030", "nbi-31-ex-0050"], 4, keepExact: false);
        var random = new Random(3);
        int refused = 0;
        for (int i = 0; i < 3000; i++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(Bundle.SerialOffset, bytes.Length - Bundle.ChecksumLength)] = (byte)random.Next(256);
            Bundle.Finish(bytes);
            try
            {
                Array.ForEach(new Bundle(bytes).Bridges, bridge => bridge.Look(Make.Semi.Times(3)));
            }
            catch (BundleException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 100, 2999);
    }

    private static string PathOf(string folder, string name) => Repo.File($"tests/released/{folder}/{name}");

    private static IEnumerable<string> Answers(string folder) => File.ReadLines(PathOf(folder, "answers.csv")).Skip(1);

    private static IEnumerable<string> Lookups(Bundle bundle) =>
        from Platoon platoon in PlatoonFile.Parse(Platoons, File.ReadAllText(Platoons))
        from bridge in bundle.Bridges
        let answer = bridge.Look(platoon.Trucks, Traffic.Adjacent, platoon.WeightSource)
        select $"{platoon.Id},{bridge.Id},{Words.Of(answer.Verdict)},{(answer.HeadwayDm < 0 ? null : answer.HeadwayDm * 0.1m)},{answer.Governs}";
}
