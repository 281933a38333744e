using System.Text;
using System.Text.RegularExpressions;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

/// <summary>Bridge and platoon files as people type and save them.</summary>
public sealed class OrdinaryFileTests : IDisposable
{
    private static readonly string Bridge = File.ReadAllText(Repo.Bridge("study-rated-60"));
    private readonly Scratch scratch = new();

    [Fact]
    public void A_bridge_file_may_have_capital_keys_and_no_break_spaces_in_any_encoding()
    {
        string typed = Regex
            .Replace(Bridge, @"^(\[?[a-z_.]+)", key => key.Value.ToUpperInvariant(), RegexOptions.Multiline)
            .Replace(" = ", "\u00A0=\u00A0")
            .Replace("\n", "\r\n");
        string expected = Rate(Repo.Bridge("study-rated-60"), Repo.Platoon("four-nrl")).Out;
        Assert.Contains("strength-i", expected);
        Assert.All([Encoding.UTF8, Encoding.Latin1, Encoding.BigEndianUnicode], encoding =>
            Assert.Equal(
                expected,
                Rate(
                    scratch.Write("b.toml", [.. encoding.GetPreamble(), .. encoding.GetBytes(typed)]),
                    Repo.Platoon("four-nrl")
                ).Out
            )
        );
    }

    [Fact]
    public void A_platoon_file_may_have_capital_keys_comments_and_trailing_commas()
    {
        string plain = scratch.Write(
            "a.json",
            """{"platoon": "A // B,]", "trucks": [{"axle_kip": [20, 30], "spacing_ft": [14]}]}"""
        );
        string typed = scratch.Write(
            "b.json",
            """
            // Weighed on "Monday":
            {"Platoon": "A // B,]", "TRUCKS": [{"Axle_KIP": [20, 30,], /* rear */ "Spacing_ft": [14]},],}
            """
        );
        Run Check(string platoon) =>
            Run.Headway("check", Repo.Bridge("study-rated-60"), "--platoon", platoon, "--format", "json");
        Assert.Equal("A // B,]", (string)Check(typed).Rows[0]["platoon"]);
        Assert.Equal(Rate(Repo.Bridge("study-rated-60"), plain).Out, Rate(Repo.Bridge("study-rated-60"), typed).Out);
    }

    [Fact]
    public void Keys_that_differ_only_in_case_are_refused_so_that_neither_is_lost()
    {
        string platoon = scratch.Write(
            "p.json",
            """{"trucks": [{"axle_kip": [20, 30], "AXLE_KIP": [40, 60], "spacing_ft": [14]}]}"""
        );
        Rate(Repo.Bridge("study-rated-60"), platoon).AssertRefused("p.json:1", "axle_kip");
        Rate(scratch.Write("b.toml", "ID = \"x\"\n" + Bridge), Repo.Platoon("four-nrl")).AssertRefused("found twice");
    }

    public void Dispose() => scratch.Dispose();

    private static Run Rate(string bridge, string platoon) =>
        Run.Headway("rate", bridge, "--platoon", platoon, "--headway-ft", "10", "--format", "csv");
}
