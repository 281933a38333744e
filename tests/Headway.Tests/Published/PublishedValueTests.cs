using System.Text;
using Headway.Tests.Support;

namespace Headway.Tests.Published;

/// <summary>Holds the product to every published value, and docs/published-values.md to the product.</summary>
public class PublishedValueTests
{
    private static readonly (string Title, string Source, Lazy<Value[]> Values)[] Sections =
    [
        Section("Headway tables", HeadwayTables.Source, HeadwayTables.Values),
        Section("Reliability of the study girders", Calibrations.StudySource, Calibrations.StudyGirders),
        Section("Platoon load factors", Calibrations.FactorSource, Calibrations.LoadFactors),
        Section(
            "Uncertainty of the load",
            "NDOT SPR-FY22(011), Table 7.3, by the CoVs of weight, impact and distribution.",
            Calibrations.Uncertainty
        ),
        Section("S080 41653", WorkedBridges.Source + " Appendix C.", WorkedBridges.DeeCreek),
        Section(
            "S080 41465",
            WorkedBridges.Source + " Appendix D. Distances are from the first pier.",
            WorkedBridges.CampCreek
        ),
        Section("S080 00526", WorkedBridges.Source + " Appendix E.", WorkedBridges.Bushnell),
        Section(
            "S080 40375",
            WorkedBridges.Source
                + " Appendix F. The girder's stiffness is not published: 10 ft of cracked deck each side of a pier is inferred from its HL-93 moments.",
            WorkedBridges.Davey
        ),
        Section(
            "SMDI 80-ft plate girder",
            "Barth and others, *Evaluation of SMDI Short Span Steel Bridge Design Standards* (2017), chapter 3.",
            SmdiGirder.Values
        ),
        Section(
            "ASPIRE T-beam",
            "Puckett and Steelman, *Example Factor Calibration Calculations for Platoon-Permit Loads*, ASPIRE. Table 6 is printed to the nearest 0.05.",
            Calibrations.Aspire
        ),
        Section("Fatigue life", FatigueLife.Source, FatigueLife.Values),
        Section("Design loads", DesignLoads.Source, DesignLoads.Table4),
        Section("Platoons against design loads", DesignLoads.PlatoonSource, DesignLoads.Tables7To13),
        Section("Illinois site traffic", IllinoisStudy.TrafficSource, IllinoisStudy.Traffic),
        Section("Illinois factors and rating example", IllinoisStudy.RatingSource, IllinoisStudy.Rating),
    ];

    public static TheoryData<string> Titles => [.. Sections.Select(section => section.Title)];

    [Theory]
    [MemberData(nameof(Titles))]
    public void Each_value_is_met_or_its_miss_is_explained(string title) =>
        Assert.Equal(
            "",
            string.Join(
                '\n',
                Sections
                    .Single(section => section.Title == title)
                    .Values.Value.Where(value => value.IsWithin == (value.Miss != null))
                    .Select(Row)
            )
        );

    [Fact]
    public void The_docs_page_is_current()
    {
        Value[] all = [.. Sections.SelectMany(section => section.Values.Value)];
        var page = new StringBuilder(
            $"""
            # Published values

            Each published value that the product can reproduce, beside the product's. Of {all.Length}, {all.Count(
                value => !value.IsWithin
            )} are outside their
            tolerance; those are marked **Miss**. Where a source is wrong, the corrected value is given and ours is judged against that.
            This command writes the page, and the tests fail if it is out of date:

            ```sh
            HEADWAY_WRITE_DOCS=1 dotnet test -c Release --filter PublishedValueTests
            ```

            """
        );
        foreach ((string title, string source, Lazy<Value[]> values) in Sections)
        {
            page.Append(
                $"\n## {title}\n\n{source}\n\n| Quantity | Published | Corrected | Ours | Difference | Tolerance | Note |\n|---|--:|--:|--:|--:|--:|---|\n"
            );
            page.AppendJoin('\n', values.Value.Select(Row)).Append('\n');
        }

        string path = Repo.File("docs/published-values.md");
        if (Environment.GetEnvironmentVariable("HEADWAY_WRITE_DOCS") == "1")
        {
            File.WriteAllText(path, page.ToString());
        }

        Assert.Equal(page.ToString(), File.ReadAllText(path));
    }

    private static (string, string, Lazy<Value[]>) Section(
        string title,
        string source,
        Func<IEnumerable<Value>> values
    ) => (title, source, new(() => [.. values()]));

    private static string Row(Value value)
    {
        static string Number(double? number) =>
            Math.Abs(number ?? 0) switch
            {
                >= 1000 => $"{number:N0}",
                >= 100 => $"{number:0.#}",
                > 0 and < 1e-4 => $"{number:0.###e0}",
                _ => $"{number:0.###}",
            };
        (string difference, string tolerance) = value.Absolute
            ? ($"{Math.Round(value.Difference, 3) + 0.0:+0.###;-0.###;0}", $"{value.Tolerance}")
            : ($"{Math.Round(value.Difference, 3) + 0.0:+0.0%;-0.0%;0.0%}", $"{value.Tolerance:0.#%}");
        string note = $"{(value.Miss == null ? "" : $"**Miss.** {value.Miss}")} {value.Note}".Trim();
        return $"| {value.Quantity} | {Number(value.Published)} | {Number(value.Corrected)} | {Number(value.Ours)} | {difference} | {tolerance} | {note} |";
    }
}
