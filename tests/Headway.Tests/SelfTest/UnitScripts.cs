using Headway.Core.Can;
using Headway.Core.Device;
using Headway.Core.Onboard;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;
using static Headway.Tests.SelfTest.Inputs;

namespace Headway.Tests.SelfTest;

/// <summary>The self-test's cases for the whole unit.</summary>
internal static class UnitScripts
{
    public static Script[] All() => [Roadside(), Weighings(), Updates(), Onboard()];

    private static DeviceSettings Settings() =>
        new("u", [.. Enumerable.Range(200, Seal.KeyLength).Select(each => (byte)each)], "broker", 1883)
        {
            Password = "contraseña 🌉",
            SlotBytes = 100_000,
            Source = new PortSettings(9600, DefaultPins.SourceRx, DefaultPins.SourceTx),
        };

    private static Script Start(string name, DeviceSettings settings) =>
        new Script(name, "unit").Do("flash", null, SettingsFile.Write(settings));

    // It detects the site's format, advises a group and a platoon, and keeps what it has to say through an outage.
    private static Script Roadside()
    {
        Script script = Start("roadside unit", Settings())
            .Do("brief")
            .Do("start")
            .Wait(4000)
            .Do("source", null, $"Site 12\r\n{Mon[7]}\r\n{Mon[8][..40]}")
            .Do("whole");
        script
            .Do("source", null, Mon[8][40..] + "\r\n")
            .Do("brief")
            .Do("message", "platoon/p/status", Status(script, 900, Semi))
            .Do("whole");
        script
            .Do("message", "platoon/p/ack/mill-creek", "[")
            .Wait(1000)
            .Do("sign")
            .Do("brief")
            .Do("disconnect")
            .Do("source", null, Mon[10] + "\n")
            .Wait(1000);
        return script.Do("whole").Do("sign");
    }

    // Two semis weigh more than they declare, at a scale with a position. The weighing outlasts a restart, and holds on
    // the second bridge. The scale's port then fails behind a pair that was cleared.
    private static Script Weighings()
    {
        const int ScaleM = 1200;
        const string Laden = """{"axle_kg":[9000,15000,15000,15000,15000],"spacing_m":[4.877,1.311,9.754,1.25]}""";
        DeviceSettings settings = Settings();
        settings.WimAt = Location.At(410_000_000, -990_142_628);
        Script script = Start("weighings, a restart and an outage", settings).Do("brief").Do("start").Wait(8000);
        DateTimeOffset weighed = script.Now;
        Script Report() =>
            script.Do(
                "message",
                "platoon/p/status",
                Status(script, ScaleM - (25 * (script.Now - weighed).TotalSeconds), $"{Semi},{Semi}")
            );
        Script Weigh(string truck) =>
            script.Do("source", null, $$"""{"time":"{{script.Now:O}}","speed_mps":25,{{truck[1..]}}""" + "\n");

        Report();
        Weigh(Laden).Wait(1000);
        Weigh(Laden).Do("stored", "weighings.0").Do("stored", "weighings.1").Wait(1000).Do("start").Wait(1000);
        Report().Wait(250).Do("whole").Do("sign").Do("brief");
        script.Do("message", "platoon/p/status", Status(script, -5500, $"{Semi},{Semi}")).Wait(9000);
        Weigh(Semi).Wait(1000);
        return Weigh(Semi).Do("whole").Do("break").Do("brief").Wait(2000).Do("whole").Do("sign");
    }

    // With a layout of its own. A forged and an older bundle are refused, and a newer one outlasts a restart.
    private static Script Updates()
    {
        DeviceSettings settings = Settings();
        settings.WimLayout = new WimLayout("own")
        {
            Delimiter = ';',
            Time = new(1, 0),
            Speed = new(2, 0, 447.04),
            Weights = new WimField(3, 0, 453.59237).Repeated(2, 2),
            Spacings = [new(4, 0, 304_800)],
        };
        Script script = Start("unit updates", settings)
            .Do("brief")
            .Do("start")
            .Do("whole")
            .Do("forge", 9)
            .Do("update", 6)
            .Do("brief")
            .Do("update", 4_000_000_000)
            .Do("start")
            .Wait(4000);
        return script
            .Do("whole")
            .Do("source", null, "2026-05-14T08:00:01.5Z;55;90000;16.5;99000\n")
            .Wait(250)
            .Do("sign");
    }

    private static Script Onboard()
    {
        DeviceSettings settings = Settings();
        Platoon own = PlatoonReader.Read(
            JsonReader.ReadOne(System.Text.Encoding.UTF8.GetBytes($$"""{"trucks":[{{Semi}},{{Semi}}]}""")),
            "p"
        );
        settings.Crew = new Crew(own, [], null) { Scale = new AxleScale(own.Trucks[0]) };
        settings.Can = new PortSettings(115_200, DefaultPins.CanRx, DefaultPins.CanTx);
        Script script = Start("onboard unit", settings)
            .Do("start")
            .Do("can", null, "\aT18FE702F8FFFF7C15FFFFFFFF\r")
            .Do("source", null, $"\u00B5b\0{Nmea[20]}\r\n")
            .Wait(1000)
            .Do("sign");
        script.Do(
            "message",
            "platoon/p/advisory/mill-creek",
            """{"id":"r-9","seq":9,"unit":"r","verdict":"stop","reason":"🌉","expires":"2026-05-14T08:01:00Z"}"""
        );
        return script
            .Do("brief")
            .Do("source", null, $"{Nmea[21][..30]}\r\n{Nmea[22]}\r\n")
            .Wait(1000)
            .Do("whole")
            .Do("sign");
    }
}
