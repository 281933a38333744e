using System.Text.RegularExpressions;
using Headway.Cli.Commands;
using Headway.Cli.Files;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public sealed class NewTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Types => [.. NewCommand.Types];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Types))]
    public void A_new_file_is_accepted_as_written(string type)
    {
        Assert.Equal(0, Run.Headway("new", type, "-o", scratch["mill-road.toml"]).Code);

        Run check = Run.Headway(
            "check",
            scratch["mill-road.toml"],
            "--platoon",
            Repo.Platoon("three-semis"),
            "--format",
            "json"
        );

        Assert.Equal("mill-road", (string)Assert.Single(check.Rows)["bridge"]);
        Assert.Matches("proceed|separate", (string)check.Rows[0]["verdict"]);
        Assert.Equal(type is "screening" or "owner-rating", check.Error.Length > 0);
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Every_optional_key_is_accepted_too(string type)
    {
        string opened = Regex.Replace(
            Run.Headway("new", type).Out,
            @"^# (?=\[[a-z.]+\]|\w+ = )",
            "",
            RegexOptions.Multiline
        );

        Assert.NotNull(BridgeFile.Read(scratch.Write("all.toml", opened)).Location);
    }

    [Fact]
    public void A_file_that_exists_is_left_alone()
    {
        string path = scratch.Write("mine.toml", "a day's work");

        Run.Headway("new", "rated", "-o", path).AssertRefused("mine.toml", "exists");
        Assert.Equal("a day's work", File.ReadAllText(path));
    }

    [Fact]
    public void A_wrong_or_missing_type_lists_the_types()
    {
        Run.Headway("new", "steel").AssertRefused("steel-plate, steel-rolled", "'steel'");
        Run.Headway("new").AssertRefused("steel-plate, steel-rolled");
    }
}
