using System.Text.Json.Nodes;
using Headway.Core.Device;
using Headway.Core.Tables;
using Headway.Hosting.Files;
using Headway.Tests.Gateway;
using Headway.Tests.Support;

namespace Headway.Tests.Device;

/// <summary>With no board, a script stands in for nanoff: it copies the files of the deployment to a folder.</summary>
public sealed class FlashTests : UnitTest
{
    private const string CopyFiles = """
        [ "$1" = --filedeployment ] && cp "$2" "$BOARD/deployment.json" || exit 3
        grep -o '"SourceFilePath":"[^"]*"' "$2" | cut -d'"' -f4 | while read -r file; do cp "$file" "$BOARD"; done
        """;

    public FlashTests()
    {
        Assert.Equal(0, Run.Headway("keygen", "-o", Scratch["owner"]).Code);
        Sign(7);
    }

    private string[] Flash => ["flash", BundlePath, "--key", Scratch["owner.key"]];

    [Fact]
    public async Task A_flashed_board_advises_through_Mosquitto_takes_an_update_and_comes_back_with_its_broker()
    {
        (Mosquitto broker, Listener platoon) = await BrokerAsync();
        Run flashed = await WithNanoffAsync(
            CopyFiles,
            [
                .. Flash,
                "--config",
                Config($"broker = \"{broker.Url}\""),
                "--board",
                "/dev/ttyUSB7",
                "--near",
                "41,-99.001",
                "--within-km",
                "0.1",
            ]
        );
        Assert.True(flashed.Code == 0, flashed.Error);
        JsonNode plan = JsonNode.Parse(File.ReadAllText(Scratch["board/deployment.json"]));
        Assert.Equal(
            ["/dev/ttyUSB7", @"I:\slot-a.hws", @"I:\slot-b.hws", @"I:\settings.json"],
            plan["Files"]
                .AsArray()
                .Select(file => (string)file["DestinationFilePath"])
                .Prepend((string)plan["SerialPort"])
        );
        Assert.False(File.Exists((string)plan["Files"][2]["SourceFilePath"]));
        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(Scratch["km12.device"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );

        var board = new TestBoard
        {
            IsLive = true,
            Network = Keep(new RealNetwork()),
            Files = new(Directory.GetFiles(Scratch["board"]).ToDictionary(Path.GetFileName, File.ReadAllBytes)),
        };
        Keep(new RunningUnit(board));
        Assert.Equal(1, (int)(await platoon.NextAsync("unit/km12/status")).Json["bridges"]);
        JsonNode advisory = await AskAsync(platoon);
        Assert.Equal(("proceed", 7), ((string)advisory["verdict"], (int)advisory["bundle"]));
        Assert.True(OwnerKey.HasSigned(Scratch["owner.pub"], board.Unit.Bundle));

        string[] send = [.. Flash, "--unit", "km12", "--broker", broker.Url];
        Run.Headway(send).AssertRefused("other tables under serial 7", "--serial 8");
        Run.Headway([.. send, "--device-file", Scratch["none"]]).AssertRefused("must be sealed");
        JsonNode other = JsonNode.Parse(File.ReadAllText(Scratch["km12.device"]));
        other["key"] = Convert.ToBase64String(TestBoard.Key);
        File.WriteAllText(Scratch["other"], other.ToJsonString());
        Run forged = Run.Headway([.. send, "--serial", "8", "--device-file", Scratch["other"]]);
        Assert.True(
            forged.Code == 1 && forged.Error.Contains("the seal is wrong", StringComparison.Ordinal),
            forged.Error
        );
        Assert.Contains("unit km12 reports serial 8", Run.Headway([.. send, "--serial", "8"]).Out);
        Assert.Equal((8, 3), (board.Unit.Bundle.Serial, board.Unit.Bundle.Bridges.Length));
        Assert.Contains("has this bundle already", Run.Headway([.. send, "--serial", "8"]).Out);
        Run.Headway([.. Flash, "--config", Scratch["unit.toml"], "--board", "COM3"]).AssertRefused("has had serial 8");

        broker.Stop();
        await broker.StartAsync();
        Listener later = await ListenAsync(broker.Port);
        await later.NextAsync("bridge/mill-creek/table");
        Assert.Equal(8, (int)(await AskAsync(later, "q", 200))["bundle"]);
    }

    [Fact]
    public async Task A_Pi_starts_from_its_folder_alone_and_takes_an_update()
    {
        (Mosquitto broker, Listener platoon) = await BrokerAsync();
        Scratch.Write("secret", "km12-secret\n");
        string config = Scratch.Write(
            "pi.toml",
            $"bundle = 'elsewhere.hwt' # old\nbridges = [\n  'mill-creek',\n]\n# The cabinet's broker.\nbroker = '{broker.Url}'\nusername = 'km12'\n\"password_file\" = 'secret'\n"
        );
        string[] write = [.. Flash, "--config", config, "--unit", "km12", "--folder", Scratch["card"]];
        Assert.Contains("would write", Run.Headway([.. write, "--dry-run"]).Out);
        Assert.False(Directory.Exists(Scratch["card"]));
        Assert.Equal(0, Run.Headway(write).Code);
        Assert.Contains("# The cabinet's broker.", File.ReadAllText(Scratch["card/roadside.toml"]));
        Directory.Move(Scratch["card"], Scratch["moved"]);
        File.Move(Scratch["secret"], Scratch["gone"]);

        Start("roadside", "--config", Scratch["moved/roadside.toml"]);
        Assert.Equal(1, (int)(await platoon.NextAsync("unit/km12/status")).Json["bridges"]);
        Sign(9);
        Assert.Contains("reports serial 9", Run.Headway([.. Flash, "--unit", "km12", "--broker", broker.Url]).Out);
        Assert.Equal(9, (int)(await AskAsync(platoon))["bundle"]);

        Run nobody = Run.Headway([.. Flash, "--unit", "km13", "--broker", broker.Url, "--wait-seconds", "1"]);
        Assert.True(
            nobody.Code == 1 && nobody.Error.Contains("did not report serial 9", StringComparison.Ordinal),
            nobody.Error
        );
    }

    [Fact]
    public void A_folder_never_goes_back_and_keeps_what_was_edited_there()
    {
        string[] write = [.. Flash, "--folder", Scratch["card"]];
        Assert.Equal(0, Run.Headway([.. write, "--serial", "8"]).Code);
        Run.Headway(write).AssertRefused("has had serial 8");
        File.AppendAllText(Scratch["card/roadside.toml"], "wim_distance_m = 900\n");
        Assert.Contains("left as it is", Run.Headway([.. write, "--serial", "9"]).Out);
        Assert.Equal(
            0,
            Run.Headway([
                .. write,
                "--serial",
                "9",
                "--config",
                Scratch.Write("new.toml", "wim_distance_m = 1000"),
            ]).Code
        );
        Assert.Contains("900", File.ReadAllText(Scratch["card/roadside.toml.old"]));
        Run.Headway([.. Flash, "--folder", Scratch["unmounted/card"]]).AssertRefused("--folder");
    }

    [Fact]
    public void Only_a_bundle_that_the_owner_signed_and_that_is_in_date_is_flashed()
    {
        string[] write = [.. Flash, "--folder", Scratch["card"]];
        Assert.Equal(0, Run.Headway("keygen", "-o", Scratch["engineer"]).Code);
        Sign(7, "engineer");
        Run.Headway(write).AssertRefused("not signed with", "--trust");
        Run.Headway([.. write, "--trust", Scratch["owner.pub"]]).AssertRefused("not signed by");
        Assert.Equal(0, Run.Headway([.. write, "--trust", Scratch["engineer.pub"], "--dry-run"]).Code);
        File.WriteAllBytes(BundlePath, Make.Corridor.Value.Bytes);
        Run.Headway(write).AssertRefused("not signed");
        Sign(7, until: DateTimeOffset.UtcNow.AddDays(-1));
        Run.Headway(write).AssertRefused("expired");
        Assert.False(Directory.Exists(Scratch["card"]));
    }

    [Fact]
    public async Task A_missing_nanoff_gets_the_install_command_and_one_that_only_says_it_failed_is_a_failure()
    {
        string[] write = [.. Flash, "--config", Config(), "--board", "COM3", "--bridges", "mill-creek"];
        Run dry = await WithNanoffAsync(null, [.. write, "--dry-run"]),
            missing = await WithNanoffAsync(null, write);
        Assert.Equal((0, 1, false), (dry.Code, missing.Code, File.Exists(Scratch["km12.device"])));
        Assert.All([dry, missing], run => Assert.Contains("dotnet tool install -g nanoff", run.Error));
        Assert.Equal(1, (await WithNanoffAsync("echo 'Error deploying content file a to b'", write)).Code);
        Assert.Equal(1, (await WithNanoffAsync("exit 7", write)).Code);
    }

    [Theory]
    [InlineData("'41.0000001,-99.0118856'")]
    [InlineData("[41.0000001, -99.0118856]")]
    public async Task The_scales_position_reaches_a_board_and_a_Pis_folder(string position)
    {
        string config = Config($"broker = 'mqtt://localhost'\nwim = 'serial:COM2'\nwim_at = {position}");
        Run flashed = await WithNanoffAsync(CopyFiles, [.. Flash, "--config", config, "--board", "COM3"]);
        Assert.True(flashed.Code == 0, flashed.Error);
        Location read = SettingsFile.Read(File.ReadAllBytes(Scratch["board/settings.json"])).WimAt;
        Assert.Equal((410_000_001, -990_118_856), (read.LatE7, read.LonE7));

        string pi = Scratch.Write("pi.toml", $"wim_at = {position}\n");
        Assert.Equal(0, Run.Headway([.. Flash, "--config", pi, "--folder", Scratch["card"]]).Code);
        Assert.Contains($"wim_at = {position}", File.ReadAllText(Scratch["card/roadside.toml"]));
    }

    [Theory]
    [InlineData("41")]
    [InlineData("41,-99,300")]
    [InlineData("-99,41")]
    [InlineData("41,-199")]
    [InlineData("41N,99W")]
    [InlineData("41,5;-99,5")]
    [InlineData("NaN,NaN")]
    [InlineData("")]
    public void A_position_of_the_scale_that_cannot_be_one_is_refused_by_name(string position)
    {
        Run.Gateway([.. Roadside, "--port", "0", "--wim", "-", "--wim-at", position])
            .AssertRefused("--wim-at", "expected");
        string config = Config($"broker = 'mqtt://localhost'\nwim_at = '{position}'"),
            pi = Scratch.Write("pi.toml", $"wim_at = '{position}'\n");
        Run.Headway([.. Flash, "--config", config, "--board", "COM3", "--dry-run"]).AssertRefused("wim_at", "expected");
        Run.Headway([.. Flash, "--config", pi, "--folder", Scratch["card"]]).AssertRefused("wim_at", "expected");
    }

    [Fact]
    public async Task Every_setting_reaches_the_board()
    {
        var authority = new Certificates(Scratch, "ca");
        authority.Issue("cab");
        Scratch.Write("password", "pässword \"1\"\r\n");
        string config = Scratch.Write(
            "cab.toml",
            $"""
            platoon = '{Repo.Platoon("four-nrl")}'
            members = ["b", "c"]
            gps = "serial:/dev/ttyACM0?baud=38400"
            can = "serial:COM3"
            can_address = 128
            traffic = "alone"
            broker = "mqtts://localhost"
            ca_file = "ca.pem"
            cert_file = "cab.pem"
            key_file = "cab.key"
            username = "fleet"
            password_file = "password"
            [board]
            wifi_name = "Brücke"
            wifi_password_file = "password"
            time_server = "localhost"
            flash_mb = 8
            slots = 1
            lamp_pins = [18, 19, 21, 22]
            can_pins = [39, 23]
            """
        );
        Assert.Equal(0, (await WithNanoffAsync(CopyFiles, [.. Flash, "--config", config, "--board", "COM3"])).Code);
        DeviceSettings read = SettingsFile.Read(File.ReadAllBytes(Scratch["board/settings.json"]));
        Assert.Equal(
            "onboard-four-nrl localhost:8883 fleet pässword \"1\" Brücke pässword \"1\" localhost 1 524288 Alone 18,19,21,22 13 38400/35/15 115200/39/23 128 b,c True",
            $"{read.Unit} {read.BrokerHost}:{read.BrokerPort} {read.Username} {read.Password} {read.WifiName} {read.WifiPassword} {read.TimeServer} {read.Slots} {read.SlotBytes} {read.Traffic} "
                + $"{string.Join(',', read.LampPins)} {read.HeartbeatPin} {read.Source.Baud}/{read.Source.RxPin}/{read.Source.TxPin} {read.Can.Baud}/{read.Can.RxPin}/{read.Can.TxPin} {read.CanAddress} "
                + $"{string.Join(',', read.Crew.Others())} {read.Crew.Scale != null}"
        );
        Assert.Equal(
            (File.ReadAllText(Scratch["ca.pem"]), File.ReadAllText(Scratch["cab.pem"])),
            (read.Authorities, read.Certificate)
        );
        Assert.True(
            System
                .Security.Cryptography.X509Certificates.X509Certificate2.CreateFromPem(
                    read.Certificate,
                    read.CertificateKey
                )
                .HasPrivateKey
        );
        Assert.Equal(
            PlatoonFile
                .ReadOne(Repo.Platoon("four-nrl"))
                .Trucks.Select(truck => (truck.GrossGrams, truck.WheelbaseMicrometres)),
            read.Crew.Own.Trucks.Select(truck => (truck.GrossGrams, truck.WheelbaseMicrometres))
        );
        Assert.Single(File.ReadAllBytes(Scratch["board/slot-b.hws"]));
    }

    [Theory]
    [InlineData("broker = 'mqtts://localhost'", "", "ca_file")]
    [InlineData("wim = 'serial:COM2'", "", "broker")]
    [InlineData(null, "lamp_pins = [5, 6, 13, 19]", "found 6")]
    [InlineData(null, "heartbeat_pin = 32", "found 32")]
    [InlineData(null, "heartbeat_pin = 35", "found 35")]
    [InlineData(null, "heartbeat_pin = 18", "found 18")]
    [InlineData(null, "wifi_name = 'a'", "either wifi_name or ethernet")]
    [InlineData(null, "flash_mb = 5", "4, 8 or 16")]
    [InlineData(null, "slot = 1", "did you mean slots")]
    [InlineData("broker = 'mqtt://localhost'\nwim = 'tcp://localhost:1'", "", "only serial ports")]
    [InlineData("broker = 'mqtt://localhost'\nwim_format = 'csv'", "", "[wim_layout]")]
    public void Settings_that_a_board_cannot_use_are_refused(string top, string board, string words) =>
        Run.Headway([.. Flash, "--config", Config(top, board), "--board", "COM3", "--dry-run"])
            .AssertRefused("unit.toml", words);

    [Theory]
    [InlineData("expected one of --board")]
    [InlineData("expected one of --board", "--folder", "a", "--board", "b")]
    [InlineData("--config is required", "--board", "b")]
    [InlineData("--unit is required", "--broker", "mqtt://127.0.0.1:1")]
    [InlineData("together", "--folder", "a", "--near", "41,-99")]
    [InlineData("the nearest is", "--folder", "a", "--near", "42,-99", "--within-km", "5")]
    [InlineData("a latitude and a longitude", "--folder", "a", "--near", "-99,41", "--within-km", "5")]
    [InlineData("such as mill-creek", "--folder", "a", "--bridges", "mill-creak")]
    [InlineData("--serial", "--folder", "a", "--serial", "6")]
    public void Bad_options_are_refused(string words, params string[] options) =>
        Run.Headway([.. Flash, "--dry-run", .. options]).AssertRefused(words);

    [Fact]
    public void A_selection_that_does_not_fit_is_refused()
    {
        Scratch.Write(
            "km12.device",
            $$"""{"unit": "km12", "key": "{{Convert.ToBase64String(TestBoard.Key)}}", "slot_bytes": {{Make.Corridor.Value.Bytes.Length}}, "slots": 2, "serial": null}"""
        );
        string[] send = [.. Flash, "--unit", "km12", "--broker", "mqtt://127.0.0.1:1", "--dry-run"];
        Run.Headway(send).AssertRefused("3 bridges take", "about 2 of them");
        Assert.Contains("would send", Run.Headway([.. send, "--bridges", "mill-creek,long-reach"]).Out);
    }

    [Theory]
    [InlineData("roadside")]
    [InlineData("onboard")]
    public void The_examples_can_be_flashed(string mode) =>
        Assert.Contains(
            $"to the {mode} board",
            Run.Headway([
                .. Flash,
                "--config",
                Repo.File($"examples/esp32-{mode}.toml"),
                "--board",
                "COM3",
                "--dry-run",
            ]).Out
        );

    private void Sign(uint serial, string signer = "owner", DateTimeOffset? until = null)
    {
        using OwnerKey key = OwnerKey.ReadPrivate(Scratch[$"{signer}.key"]);
        File.WriteAllBytes(BundlePath, new Bundle(key.Sign(Make.Corridor.Value.Reissued(serial, until))).Bytes);
    }

    private string Config(string top = null, string board = "") =>
        Scratch.Write(
            "unit.toml",
            $"unit = 'km12'\n{top ?? "broker = 'mqtt://localhost'"}\n[board]\nethernet = true\n{board}\n"
        );

    private Task<Run> WithNanoffAsync(string script, string[] args)
    {
        string tools = Directory.CreateDirectory(Scratch[script == null ? "empty" : "tools"]).FullName,
            shell = Repo.Program("sh");
        if (script != null && !OperatingSystem.IsWindows())
        {
            Scratch.Write("tools/nanoff", $"#!{shell}\nPATH=/usr/bin:/bin\n{script}\n");
            File.SetUnixFileMode(
                Scratch["tools/nanoff"],
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        }

        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Repo.Program("dotnet");
        return Run.ToEndAsync(
            Run.StartTool(
                Repo.Program("env"),
                [
                    $"PATH={tools}",
                    $"BOARD={Directory.CreateDirectory(Scratch["board"]).FullName}",
                    dotnet,
                    Path.Combine(AppContext.BaseDirectory, "headway.dll"),
                    .. args,
                ]
            )
        );
    }
}
