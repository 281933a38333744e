using System.Text.Json.Nodes;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public sealed class NamedTruckTests : IDisposable
{
    private const string Semi = """{"axle_kip": [12, 17, 17, 17, 17], "spacing_ft": [16, 4.3, 32, 4.1]}""";
    private const string Route = "route examples/corridor --route examples/routes/corridor.gpx";
    private const string Bridge = "examples/bridges/study-steel-120.toml";

    private readonly Scratch scratch = new();

    public static TheoryData<string> NeedAPlatoon =>
        [
            $"check {Bridge}",
            $"rate {Bridge} --headway-ft 20",
            $"fatigue {Bridge} --headway-ft 20",
            "effects --spans-ft 60,100,60 --headway-ft 20",
            $"{Route} --headway-ft 30",
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(NeedAPlatoon))]
    [InlineData($"calibrate {Bridge} --traffic alone --limit-state strength-i")]
    public void Named_trucks_give_what_a_file_of_them_gives(string command)
    {
        Run fromFile = Headway($"{command} --format json", "--platoon", ThreeSemis());
        Run named = Headway($"{command} --format json --vehicle semi-80 --trucks 3");

        Assert.NotEmpty(named.Rows);
        Assert.Equal(fromFile, named);
    }

    [Theory]
    [MemberData(nameof(NeedAPlatoon))]
    [InlineData($"calibrate {Bridge}")]
    public void A_file_is_refused_beside_named_trucks(string command)
    {
        Headway($"{command} --vehicle nrl --platoon", ThreeSemis()).AssertRefused("--vehicle", "one or the other");
        Headway($"{command} --trucks 3 --platoon", ThreeSemis()).AssertRefused("--trucks", "one or the other");
    }

    [Theory]
    [MemberData(nameof(NeedAPlatoon))]
    public void With_no_trucks_the_error_names_both_ways(string command) =>
        Headway(command).AssertRefused("--platoon", "--vehicle", "--trucks");

    [Theory]
    [InlineData("--vehicle SEMI-80", "4 x semi-80")]
    [InlineData("--trucks 2", "2 x nrl")]
    public void One_option_alone_leaves_the_other_at_its_default(string option, string id)
    {
        JsonNode row = Assert.Single(Headway($"check {Bridge} {option} --format json").Rows);

        Assert.Equal(id, (string)row["platoon"]);
    }

    [Theory]
    [InlineData("--vehicle semi", "--vehicle: expected", "semi-80")]
    [InlineData("--trucks 0", "--trucks: expected", "1 to 64")]
    [InlineData("--trucks 2.5", "--trucks: expected", "whole")]
    public void A_bad_value_is_refused_with_what_is_allowed(string option, string where, string allowed) =>
        Headway($"check {Bridge} {option}").AssertRefused(where, allowed);

    [Theory]
    [InlineData("semi-80", "legal")]
    [InlineData("type-3", "legal")]
    [InlineData("ev3", "NOT LEGAL")]
    public void A_truck_exactly_at_the_federal_limits_is_legal(string vehicle, string expected) =>
        Assert.Contains($"Federal weight limits: {expected}.", Headway($"{Route} --vehicle {vehicle} --trucks 2").Out);

    [Fact]
    public void A_crossing_log_is_refused_beside_named_trucks() =>
        Headway($"fatigue {Bridge} --log state --vehicle semi-80").AssertRefused("--log alone");

    private static Run Headway(string command, params string[] more) =>
        Run.Headway([.. command.Split(' ').Select(InRepo), .. more]);

    private static string InRepo(string word) =>
        word.StartsWith("examples/", StringComparison.Ordinal) ? Repo.File(word) : word;

    private string ThreeSemis() =>
        scratch.Write("semis.json", $$"""{"platoon": "3 x semi-80", "trucks": [{{Semi}}, {{Semi}}, {{Semi}}]}""");
}
