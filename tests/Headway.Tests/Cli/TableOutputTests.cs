using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public sealed class TableOutputTests : IDisposable
{
    private static readonly string Bridge = Repo.Bridge("study-steel-120");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Text_has_the_rows_of_json_with_the_verdict_in_words()
    {
        static string Metres(JsonNode feet) => feet == null ? "-" : $"{Math.Ceiling((decimal)feet * 3.048m) / 10:0.0}";
        string[] lines =
        [
            .. Run.Headway("table", Bridge, "--at-ft", "60")
                .Out.Split('\n')
                .Select(line => Regex.Replace(line, "[ #]+", " ").Trim()),
        ];

        Assert.All(Run.Headway("table", Bridge, "--at-ft", "60", "--format", "json").Rows, row =>
            Assert.Contains(
                $"{row["alpha"]} {row["gross_kip"]} {row["headway_ft"] ?? "-"} {Metres(row["headway_ft"])} {row["verdict"]} {row["governs"]}",
                lines
            )
        );
    }

    // socat gives the program a real pseudo-terminal.
    [Theory]
    [InlineData(true, "NO_COLOR=", "text", true)]
    [InlineData(true, "NO_COLOR=1", "text", false)]
    [InlineData(true, "TERM=dumb", "text", false)]
    [InlineData(true, "NO_COLOR=", "csv", false)]
    [InlineData(false, "NO_COLOR=", "text", false)]
    public async Task Colour_is_for_a_terminal_that_wants_it(
        bool terminal,
        string setting,
        string format,
        bool coloured
    )
    {
        string[] args = ["table", Bridge, "--at-ft", "60", "--format", format];
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string script = scratch.Write(
            "table.sh",
            $"exec env -u WT_SESSION TERM=vt100 {setting} '{dotnet}' '{Path.Combine(AppContext.BaseDirectory, "headway.dll")}' '{string.Join("' '", args)}'"
        );

        Run run = await Run.ToEndAsync(
            Run.StartTool(Repo.Program("socat"), "-u", $"EXEC:sh {script}{(terminal ? ",pty,raw" : "")}", "-")
        );

        Assert.Equal(coloured, run.Out.Contains("\e[32m", StringComparison.Ordinal));
        Assert.Contains(Run.Headway(args).Out, Regex.Replace(run.Out, @"\e\[\d+m", ""));
    }

    [Theory]
    [InlineData("weight")]
    [InlineData("headway")]
    public void A_plot_has_a_point_for_each_headway_and_changes_nothing_printed(string by)
    {
        string[] args = ["table", Bridge, "--by", by, "--at-ft", "60", "--format", "json"];

        Run run = Run.Headway([.. args, "--plot", scratch["curves.svg"]]);

        Assert.Equal(Run.Headway(args).Out, run.Out);
        XElement svg = XElement.Load(scratch["curves.svg"]);
        string markers = svg.Element(svg.Name).Elements().Last().Attribute("d").Value;
        Assert.Equal(run.Rows.Count(row => row["headway_ft"] != null), markers.Count(letter => letter == 'M'));
        Assert.All(["strength-i", "service-ii", "sections other than 60 ft", "owner decides"], words =>
            Assert.Contains(words, svg.Value)
        );
    }

    [Fact]
    public void A_plot_replaces_no_input_and_takes_no_other_kind_of_name()
    {
        string input = scratch.Write("bridge.svg", File.ReadAllText(Bridge));

        Run.Headway("table", input, "--plot", input).AssertRefused("one of the inputs");
        Run.Headway("table", input, "--plot", scratch["curves.png"]).AssertRefused(".svg");
        Assert.Equal(File.ReadAllText(Bridge), File.ReadAllText(input));
    }
}
