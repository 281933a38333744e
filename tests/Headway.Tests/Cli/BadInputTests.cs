using System.Text;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public sealed class BadInputTests : IDisposable
{
    private static readonly string Steel = Repo.Bridge("study-steel-120"),
        Semis = Repo.Platoon("three-semis");
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("spans_ft", "span_ft", "b.toml:4: span_ft: unknown key; did you mean spans_ft?")]
    [InlineData("spans_ft", "spans_m", "did you mean spans_ft?")]
    [InlineData("wearing_klf", "waering_klf", "b.toml:19: loads.waering_klf: unknown key; did you mean wearing_klf?")]
    [InlineData("[girder]", "[grider]", "b.toml:21: grider: unknown key; did you mean girder?")]
    [InlineData("type =", "tpye =", "b.toml:22: girder.tpye: unknown key; did you mean type?")]
    [InlineData("depth_in", "depth", "b.toml:24: girder.web.depth: unknown key; did you mean depth_in?")]
    [InlineData("[120]", "[-120]", "b.toml:4: spans_ft[0]: expected a number from 10 to 500 ft, found -120")]
    [InlineData("[120]", "120", "b.toml:4: spans_ft: expected a list")]
    [InlineData(
        "fy_ksi = 50",
        "fy_ksi = nan",
        "b.toml:23: girder.fy_ksi: expected a number from 26 to 100 ksi, found NaN"
    )]
    [InlineData("fy_ksi = 50", "fy_ksi = \"50\"", "girder.fy_ksi: expected a number")]
    [InlineData("fy_ksi = 50", "", "b.toml:21: girder.fy_ksi: missing; expected a number")]
    [InlineData("fy_ksi = 50", "fy_ksi = 50 ksi", "b.toml:23: fy_ksi: expected valid TOML")]
    [InlineData("fy_ksi = 50", "fy_ksi = 50\nfy_ksi = 36", "b.toml:24: fy_ksi")]
    [InlineData("girders = 5", "girders = 5.5", "deck.girders: expected a whole number")]
    [InlineData("steel-plate", "timber", "b.toml:22: girder.type: expected steel-plate")]
    [InlineData("\"study-steel-120\"", "\"a/#\"", "b.toml:2: id: expected 1 to 64 letters")]
    public void A_bad_bridge_file_is_refused_by_line_and_key(string good, string bad, string message)
    {
        string file = scratch.Write("b.toml", File.ReadAllText(Steel).Replace(good, bad));
        Run.Headway("check", file, "--platoon", Semis).AssertRefused(message);
    }

    [Theory]
    [InlineData(
        "\"weight_source\"",
        "\"weight_sorce\"",
        "p.json:3: weight_sorce: unknown key; did you mean weight_source?"
    )]
    [InlineData(
        "\"axle_kg\": [5216",
        "\"axle_lb\": [5216",
        "p.json:6: trucks[1].axle_lb: unknown key; did you mean axle_kg?"
    )]
    [InlineData(
        "5216",
        "-5216",
        "p.json:6: trucks[1].axle_kg[0]: expected an axle weight from 0 to 100000 kg, found -5216"
    )]
    [InlineData("5216", "NaN", "p.json:6: trucks[1].axle_kg[0]: expected an axle weight")]
    [InlineData("5216", "1e999", "trucks[1].axle_kg[0]")]
    [InlineData("5216", "100000.001", "trucks[1].axle_kg[0]")]
    [InlineData("5216", "5,216", "p.json:6: trucks[1].spacing_m: expected a list of 5 spacings")]
    [InlineData("5216", "\"5216\"", "found \"5216\"")]
    [InlineData("5.1816", "5181.6", "p.json:6: trucks[1].spacing_m[0]: expected a spacing from 0.1 to 40 m")]
    [InlineData("\"axle_kg\": [5216", "\"axle_kip\": [1], \"axle_kg\": [5216", "found both")]
    [InlineData(
        "\"axle_kg\": [5216",
        "\"axle_kg\": [1], \"axle_kg\": [5216",
        "p.json:6: trucks[1].axle_kg: expected once, found twice"
    )]
    [InlineData("wim-type-iii", "wim", "p.json:3: weight_source: expected declared")]
    [InlineData("]\n}", "", "not valid JSON")]
    public void A_bad_platoon_file_is_refused_by_line_and_key(string good, string bad, string message)
    {
        string file = scratch.Write("p.json", File.ReadAllText(Semis).Replace(good, bad));
        Run.Headway("check", Steel, "--platoon", file).AssertRefused(message);
    }

    [Theory]
    [InlineData("table BRIDGE --cov 0,18", "--cov: expected a number from 0 to 0.5, found '0,18'")]
    [InlineData("table BRIDGE --cov NaN", "--cov")]
    [InlineData("table BRIDGE --at-ft 121", "--at-ft: expected a number from 0 to 120 ft")]
    [InlineData("table BRIDGE --limit-state service-iii", "has no service-iii check")]
    [InlineData("table BRIDGE --trafic alone", "did you mean --traffic?")]
    [InlineData("chek BRIDGE", "did you mean check?")]
    [InlineData("check BRIDGE", "--platoon")]
    [InlineData("check missing.toml --platoon PLATOON", "missing.toml: no such file")]
    [InlineData("inspect BRIDGE", "not a headway bundle")]
    [InlineData("effects --spans-ft 60,100 --ei 1 --platoon PLATOON --headway-ft 20", "--ei: expected 2 values")]
    [InlineData("effects --spans-ft 60 --platoon PLATOON --headway-ft 20,20,20", "one for each of the 2 gaps")]
    [InlineData("effects --spans-ft 60 --platoon PLATOON", "--headway-ft is required")]
    public void Bad_usage_is_refused(string line, string message) =>
        Run.Headway([
                .. line.Split(' ')
                    .Select(word =>
                        word switch
                        {
                            "BRIDGE" => Steel,
                            "PLATOON" => Semis,
                            _ => word,
                        }
                    ),
            ])
            .AssertRefused(message);

    [Fact]
    public void Kip_written_as_kilograms_gives_unknown()
    {
        string file = scratch.Write("p.json", """{"trucks": [{"axle_kg": [16, 17, 17], "spacing_m": [4.5, 1.2]}]}""");
        Assert.Equal(
            "unknown",
            (string)Run.Headway("check", Steel, "--platoon", file, "--format", "json").Rows[0]["verdict"]
        );
    }

    [Fact]
    public void Mutated_bridge_files_are_read_or_refused_but_never_crash()
    {
        var random = new Random(1);
        byte[][] samples =
        [
            File.ReadAllBytes(Steel),
            File.ReadAllBytes(Repo.File("examples/corridor/rail-overpass.toml")),
            .. new[] { "s080-41465", "s080-40375", "t-beam-40" }.Select(id => File.ReadAllBytes(Repo.Bridge(id))),
        ];
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] bytes = random.Mutated(random.Pick(samples));
            Exception error = Record.Exception(() => global::Headway.Cli.Files.BridgeFile.Parse("b.toml", bytes));
            Assert.True(error is null or Hosting.BadInputException, $"{error}\n{Encoding.UTF8.GetString(bytes)}");
        }
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("iso-8859-1", false, "\r")]
    public void Encodings_and_line_ends_change_nothing(string name, bool mark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        string Saved(string file, string text) =>
            scratch.Write(
                file,
                [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))]
            );
        Run run = Run.Headway(
            "check",
            Saved("b.toml", "# é\n" + File.ReadAllText(Steel)),
            "--platoon",
            Saved("p.json", File.ReadAllText(Repo.Platoon("four-nrl")))
        );
        Assert.Equal(Run.Headway("check", Steel, "--platoon", Repo.Platoon("four-nrl")), run);

        string traffic = Make.Mon(0, Make.Semi) + "\n\n" + Make.Mon(1, Make.Semi);
        Assert.Equal(
            Run.GatewayWithInput(traffic, "decode", "-", "--format", "csv").Out,
            Run.Gateway("decode", Saved("t.mon", traffic), "--format", "csv").Out
        );
    }

    [Fact]
    public void A_name_stays_text_in_a_spreadsheet_and_a_terminal()
    {
        string file = scratch.Write(
            "p.json",
            File.ReadAllText(Semis).Replace("three-semis", "=SUM(1,\\\"2\\\")\\u001b[2J")
        );
        Assert.StartsWith(
            "\"'=SUM(1,\"\"2\"\")",
            Run.Headway("check", Steel, "--platoon", file, "--format", "csv").Out.Split('\n')[1]
        );
        Assert.DoesNotContain('\u001b', Run.Headway("check", Steel, "--platoon", file).Out);
    }

    public void Dispose() => scratch.Dispose();
}
