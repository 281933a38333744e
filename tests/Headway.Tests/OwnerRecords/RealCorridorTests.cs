using System.Text.Json.Nodes;
using Headway.Core.Tables;
using Headway.Tests.Gateway;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>Three legal semis on real Interstates.</summary>
public sealed class RealCorridorTests : UnitTest
{
    private static readonly string[] Semis = ["--vehicle", "semi-80", "--trucks", "3", "--format", "json"];

    // A legal vehicle's headway in a bundle is the exact one, so screen stands for the slower build here.
    [Theory]
    [InlineData("ne-infobridge.csv", "--road I80 --assume-open")]
    [InlineData("ak-2019-delimited.txt", "--network interstate")]
    [InlineData("az-2019-delimited.txt", "--network interstate")]
    public void Open_interstate_structures_give_a_usable_answer(string name, string options)
    {
        JsonNode[] Open(string level) =>
            [
                .. Run.Headway([
                        "screen",
                        Repo.Recording($"nbi/{name}"),
                        .. options.Split(' '),
                        "--level",
                        level,
                        .. Semis,
                    ])
                    .Rows.Where(row =>
                        ((string)row["reason"])?.Split(':')[0] is not ("posted" or "closed" or "shored or temporary")
                    ),
            ];

        AssertUsable(Open("inventory"));
        JsonNode[] operating = Open("operating");
        Assert.InRange(Share(operating, row => (string)row["verdict"] == "proceed"), 0.75, 1);
    }

    [Fact]
    public async Task A_legal_platoon_hears_the_headways_of_interstate_80_through_the_broker()
    {
        string path = Scratch["i80.hwt"];
        Run build = Run.Headway(
            "build",
            "--inventory",
            Repo.Recording("nbi/ne-infobridge.csv"),
            "--road",
            "I80",
            "--assume-open",
            "-o",
            path
        );
        Assert.True(build.Code == 0, build.Error);
        JsonNode[] rows = Run.Headway(["check", path, .. Semis]).Rows;
        Assert.Equal(253, rows.Length);
        AssertUsable(rows);

        (Mosquitto broker, Listener platoon) = await BrokerAsync();
        Start("roadside", "--bundle", path, "--allow-unsigned", "--broker", broker.Url, "--state", Scratch["state"]);
        BridgeTable[] eastward =
        [
            .. new Bundle(File.ReadAllBytes(path)).Bridges.OrderBy(bridge => bridge.Location.LonE7),
        ];
        await platoon.NextAsync($"bridge/{rows[^1]["bridge"]}/table");

        // Every twelfth structure from Wyoming to the Missouri, culverts among them.
        foreach (BridgeTable bridge in eastward.Where((_, index) => index % 12 == 0))
        {
            await platoon.SendStatusAsync("p", StatusBefore(bridge.Location));
            JsonNode advisory = (await platoon.NextAsync($"platoon/p/advisory/{bridge.Id}")).Json;
            JsonNode expected = rows.Single(row => (string)row["bridge"] == bridge.Id);
            Assert.Equal((double)expected["headway_m"], (double)advisory["headway_m"]);
            Assert.All(["verdict", "governs"], key => Assert.Equal($"{expected[key]}", $"{advisory[key]}"));
        }
    }

    private static void AssertUsable(JsonNode[] rows)
    {
        Assert.DoesNotContain(rows, row => (string)row["verdict"] == "stop");
        Assert.InRange(Share(rows, row => (string)row["verdict"] == "unknown"), 0, 0.03);
        Assert.InRange(
            Share(rows, row => ((double?)row["headway_ft"] ?? (double?)row["headway_m"] / 0.3048) <= 100),
            0.85,
            1
        );
    }

    private static double Share(JsonNode[] rows, Func<JsonNode, bool> test) => (double)rows.Count(test) / rows.Length;

    // About 800 m west of it, heading east.
    private static byte[] StatusBefore(Location bridge)
    {
        JsonNode status = JsonNode.Parse(Make.Status(DateTimeOffset.UtcNow, 0, [Make.Semi, Make.Semi, Make.Semi]));
        (status["lat"], status["lon"]) = (bridge.LatE7 / 1e7, (bridge.LonE7 / 1e7) - 0.0095);
        return System.Text.Encoding.UTF8.GetBytes(status.ToJsonString());
    }
}
