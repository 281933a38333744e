using Headway.SelfTest;
using Headway.Tests.Support;
using static Headway.Tests.SelfTest.Inputs;

namespace Headway.Tests.SelfTest;

/// <summary>The self-test's cases for the tables, and for what roadside and onboard units decide.</summary>
internal static class AdviceScripts
{
    private const string Heavy = """{"axle_kg":[9000,16000,16000],"spacing_m":[3,1.2]}""";
    private const string Pair = $"{Heavy},{Heavy}";

    public static Script[] All() =>
        [
            Bundles(),
            Lookups(),
            Limits(),
            Groups(),
            DamagedGroups(),
            Approach(),
            Company(),
            FaultyMessages(),
            Journey(),
            Crew(),
        ];

    private static Script Bundles() =>
        new Script("bundle", "tables")
            .Do("open")
            .Do("describe")
            .Do("cut", 3)
            .Do("cut", 500)
            .Do("flip", 5)
            .Do("flip", 700)
            .Do("brief")
            .Do("table", 0)
            .Do("table", 1);

    private static Script Lookups() =>
        Look(new Script(Timings.Lookups, "tables"), Platoon("three-semis"), Platoon("four-nrl"));

    private static Script Limits() =>
        Look(
            new Script("lookups at the limits", "tables"),
            $$"""{"trucks":[{{Pair}},{{Semi}}]}""",
            """{"trucks":[{"axle_kg":[100000,100000,100000],"spacing_m":[0.1,40]}]}""",
            """{"trucks":[{"axle_kg":[5000,99],"spacing_m":[4]}]}"""
        );

    private static Script Look(Script script, params string[] platoons) =>
        platoons.Aggregate(script.Do("open"), (_, platoon) =>
            script.Do("platoon", null, platoon).Do("look").Do("answers")
        );

    private static Script Groups() =>
        new Script(Timings.Groups, "roadside")
            .Each("weigh", null, Mon)
            .Do("sign")
            .Do("brief")
            .Wait(120_000)
            .Do("whole")
            .Do("sign");

    private static Script DamagedGroups() =>
        new Script("WIM groups with faults and neighbours", "roadside")
            .Do("brief")
            .Each(
                "weigh",
                null,
                Mon[3],
                Mon[4],
                Mon[3].Replace("101800", "201800"),
                Mon[4].Replace("101800", "201800"),
                Mon[5][..70],
                Mon[1],
                Mon[10][20..]
            )
            .Do("whole")
            .Do("sign")
            .Do("brief")
            .Do("stop");

    // Three semis are weighed on their way, answer, and cross too close.
    private static Script Approach()
    {
        const string Trucks = $"{Semi},{Semi},{Semi}";
        var script = new Script(Timings.Platoons, "roadside");
        script
            .Do("status", "p", Status(script, 1200, Trucks))
            .Do("brief")
            .Do("weigh", null, Mon[3])
            .Wait(1400)
            .Do("weigh", null, Mon[4])
            .Wait(1400)
            .Do("whole")
            .Do("weigh", null, Mon[5]);
        script.Do("ack", "p", """{"id":"u-5000000002","accepted":true}""").Do("brief").Wait(44_800).Do("whole");
        return script
            .Do("status", "p", Status(script, 10, Trucks, "\"headway_m\":1.2,"))
            .Wait(9000)
            .Do("status", "p", Status(script, -215, Trucks))
            .Do("sign");
    }

    private static Script Company()
    {
        var script = new Script("platoons in company", "roadside").Do("brief");
        script
            .Do("status", "a", Status(script, 900, Pair))
            .Do("status", "b", Status(script, 950, Heavy))
            .Do("status", "c", Status(script, 901, Pair, lat: 41.00004));
        return script.Do("status", "d", Status(script, -900, Heavy, heading: 270)).Do("whole").Do("sign");
    }

    private static Script FaultyMessages()
    {
        var script = new Script("faulty statuses and acks", "roadside");
        script
            .Do("status", "Peña-橋", Status(script, 700, """{"axle_kg":["5 🌉"],"spacing_m":[]}"""))
            .Do("status", "q", "{\"lat\":4")
            .Do("brief")
            .Do("status", "p", Status(script, 1400, Heavy))
            .Do("whole");

        // Each of these spellings refuses the advisory, or names none, by how a runtime reads numbers.
        string[] ids =
        [
            "u- 5000000001",
            "u-+5000000001",
            "u-5000000001x",
            "u-5000000001 ",
            "u-18446744078709551617",
            "u-🌉",
        ];
        script.Each("ack", "p", ids.Select(id => $$"""{"id":"{{id}}","accepted":false}""")).Do("sign");
        return script
            .Do("ack", "p", """{"id":"u-5000000001","accepted":"no"}""")
            .Do("ack", "p", """{"id":"u-5000000001","accepted":false}""");
    }

    private static Script Journey()
    {
        var script = new Script(Timings.Drive, "onboard").Do("start", "p", Platoon("four-nrl"));
        for (int fix = 0; fix < Nmea.Length; fix += 6)
        {
            script.Do(fix == 18 ? "whole" : "brief").Do("gps", null, Nmea[fix]).Do("whole").Do("sign").Wait(1000);
        }

        return script.Do("brief").Wait(6000).Do("whole").Do("sign");
    }

    // A lead with a scale and a member, whose receiver gives no course, hears a roadside unit.
    private static Script Crew()
    {
        var script = new Script("crew, scale and heard advice", "onboard")
            .Do("start-with-member", "p", OneSemi)
            .Do("scale", null, OneSemi)
            .Do("brief");
        script
            .Do("gps", null, Drive.Sentence("GPRMC,080000,A,4100.010,N,09900.700,W,,,140526,,,A"))
            .Do("whole")
            .Do("sign");
        script
            .Do("can", null, "(1.0) can0 18FE702F#FFFFA00FFFFFFFFF")
            .Do("status", "member", Status(script, 1000, Heavy))
            .Wait(1000);
        script.Do("gps", null, Drive.Sentence("GPRMC,080001,A,4100.007,N,09900.683,W,,,140526,,,A"));
        script
            .Do(
                "hear",
                "mill-creek",
                """{"id":"r-9","seq":9,"unit":"r","verdict":"separate","headway_m":36.61,"expires":"2026-05-14T08:00:03Z"}"""
            )
            .Do("sign");
        return script.Do("hear", "mill-creek", """{"id":"r-10"}""").Do("brief").Wait(3000).Do("whole").Do("sign");
    }
}
