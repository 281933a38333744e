using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public sealed class RebuildTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string first,
        second;

    public RebuildTests() =>
        (first, second) = (
            scratch.Write("a.toml", File.ReadAllText(Repo.Bridge("study-rated-60"))),
            scratch.Write("b.toml", File.ReadAllText(Repo.Bridge("study-rated-90")))
        );

    [Fact]
    public void Only_a_changed_bridge_is_calibrated_again_and_the_bundle_equals_a_fresh_one()
    {
        Assert.Equal(2, Calibrated("x.hwt"));
        Assert.Equal(0, Calibrated("x.hwt"));
        byte[] before = File.ReadAllBytes(scratch["x.hwt"]);

        File.WriteAllText(first, File.ReadAllText(first).Replace("inventory_factor = 1.0", "inventory_factor = 0.8"));
        Assert.Equal((1, 2), (Calibrated("x.hwt"), Calibrated("fresh.hwt")));
        Assert.Equal(File.ReadAllBytes(scratch["fresh.hwt"]), File.ReadAllBytes(scratch["x.hwt"]));
        Assert.NotEqual(before[100..^4], File.ReadAllBytes(scratch["x.hwt"])[100..^4]);
    }

    [Fact]
    public void Other_classes_options_or_keys_start_afresh()
    {
        Run.Headway("keygen", "-o", scratch["owner"]);
        Calibrated("x.hwt");
        Assert.Equal(2, Calibrated("x.hwt", "--with-exact"));
        Assert.Equal(2, Calibrated("x.hwt", "--classes", Repo.Platoon("three-semis")));
        Calibrated("x.hwt");
        Assert.Equal(2, Calibrated("x.hwt", "--key", scratch["owner.key"]));
        Assert.Equal(0, Calibrated("x.hwt", "--key", scratch["owner.key"]));
    }

    [Fact]
    public void A_damaged_cache_is_not_used_and_a_users_file_of_its_name_is_kept()
    {
        Calibrated("x.hwt");
        byte[] cache = File.ReadAllBytes(scratch["x.hwt.cache"]);
        cache[cache.Length / 3] ^= 1;
        scratch.Write("x.hwt.cache", cache);
        Assert.Equal(2, Calibrated("x.hwt"));

        scratch.Write("x.hwt.cache", "mine");
        Assert.Equal((2, "mine"), (Calibrated("x.hwt"), File.ReadAllText(scratch["x.hwt.cache"])));
    }

    public void Dispose() => scratch.Dispose();

    private int Calibrated(string bundle, params string[] more)
    {
        Run run = Run.Headway([
            "build",
            first,
            second,
            "-o",
            scratch[bundle],
            "--serial",
            "1",
            "--valid-from",
            "2026-01-01",
            .. more,
        ]);
        Assert.True(run.Code == 0, run.Error);
        return run.Error.Split('\n').Count(line => line.StartsWith('[') && !line.Contains("unchanged"));
    }
}
