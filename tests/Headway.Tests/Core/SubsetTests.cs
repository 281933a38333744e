using System.Xml.Linq;
using Headway.Tests.Support;
using Mono.Cecil;

namespace Headway.Tests.Core;

/// <summary>The compiler accepts much against nanoFramework's library that a device refuses, or does otherwise.</summary>
public class SubsetTests
{
    private const string CoreHalf = "Headway.Core.Subset";
    private const string DeviceHalf = "Headway.Device.Subset";
    private const string SelfTest = "Headway.SelfTest.Subset";

    [Theory]
    [InlineData(CoreHalf)]
    [InlineData(DeviceHalf, CoreHalf)]
    [InlineData(SelfTest, CoreHalf, DeviceHalf)]
    public void Portable_code_needs_only_the_nanoFramework_library_and_keeps_to_what_a_device_does_alike(
        string project,
        params string[] uses
    )
    {
        using ModuleDefinition module = Built(project);
        AssemblyNameReference library = Assert.Single(module.AssemblyReferences, each => !uses.Contains(each.Name));
        Assert.Equal(("mscorlib", 1), (library.Name, library.Version.Major));
        Assert.Empty(DeviceRules.Broken(module.GetTypes()));
    }

    [Theory]
    [InlineData(CoreHalf, 75)]
    [InlineData(DeviceHalf, 75)]
    [InlineData(SelfTest, 100)]
    public void Portable_code_fits_its_share_of_the_tables_of_one_device_assembly(string project, int mostPercent)
    {
        using ModuleDefinition module = Built(project);
        (int code, int text, int arrays) = DeviceRules.Sizes(module);
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{project}: code {code}, text {text}, arrays and signatures {arrays}"
        );
        int mostBytes = DeviceRules.MostBytes * mostPercent / 100;
        Assert.All([code, text, arrays], bytes => Assert.InRange(bytes, 1, mostBytes));
    }

    [Fact]
    public void Each_type_of_Core_is_in_exactly_one_device_assembly()
    {
        using var whole = ModuleDefinition.ReadModule(typeof(Headway.Core.Tables.Bundle).Assembly.Location);
        using ModuleDefinition core = Built(CoreHalf);
        using ModuleDefinition device = Built(DeviceHalf);

        Assert.Equal(OwnTypes(whole).Order(), OwnTypes(core).Concat(OwnTypes(device)).Order());
    }

    [Theory]
    [InlineData("Headway.Core")]
    [InlineData("Headway.Device")]
    public void A_device_project_compiles_the_files_that_its_subset_build_measures(string assembly)
    {
        string[] measured = Sources($"firmware/{assembly}.Subset/{assembly}.Subset.csproj");

        Assert.NotEmpty(measured);
        Assert.Equal(measured, Sources($"firmware/{assembly}.Nano/{assembly}.Nano.nfproj"));
    }

    [Theory]
    [InlineData("generic", nameof(Unportable.Generic), nameof(Unportable.Listed))]
    [InlineData("rectangular array", nameof(Unportable.Grid))]
    [InlineData("checked arithmetic", nameof(Unportable.Sum))]
    [InlineData("zero in a literal", nameof(Unportable.Zero))]
    [InlineData(
        "text method",
        nameof(Unportable.Trimmed),
        nameof(Unportable.Found),
        nameof(Unportable.Made),
        nameof(Unportable.Ordered)
    )]
    [InlineData("library parser", nameof(Unportable.Parsed))]
    [InlineData("value as text", nameof(Unportable.Named), nameof(Unportable.Printed), nameof(Unportable.Padded))]
    [InlineData("hash code", nameof(Unportable.Hashed))]
    [InlineData("static order", ".cctor")]
    public void Each_rule_finds_what_it_is_for_and_nothing_else(string rule, params string[] methods)
    {
        using var module = ModuleDefinition.ReadModule(typeof(SubsetTests).Assembly.Location);
        IEnumerable<string> found = DeviceRules.Broken(
            module.GetTypes().Where(type => type.Name == nameof(Unportable))
        );
        Assert.Equal(
            methods.Select(method => $"{rule}: {nameof(Unportable)}.{method}").ToHashSet(),
            found.Where(finding => finding.StartsWith(rule, StringComparison.Ordinal)).ToHashSet()
        );
    }

    private static IEnumerable<string> OwnTypes(ModuleDefinition module) =>
        module.Types.Select(type => type.FullName).Where(name => name.StartsWith("Headway.", StringComparison.Ordinal));

    private static string[] Sources(string project) =>
        [
            .. XDocument
                .Load(Repo.File(project))
                .Descendants()
                .Where(element => element.Name.LocalName == "Compile")
                .Select(element => string.Join(" ", element.Attributes())),
        ];

    private static ModuleDefinition Built(string project) =>
        ModuleDefinition.ReadModule(
            Repo.File($"artifacts/bin/{project}/{new DirectoryInfo(AppContext.BaseDirectory).Name}/{project}.dll")
        );

    private static class Unportable
    {
        public static readonly string Early = Later();

        public static T Generic<T>(T value) => value;

        public static List<int> Listed() => new();

        public static int[,] Grid() => new int[2, 2];

        public static int Sum(int a, int b) => checked(a + b);

        public static string Zero() => "a\0";

        public static string Trimmed(string text) => text.Trim();

        public static int Found(string text) => text.IndexOf("ab", StringComparison.Ordinal);

        public static string Made(char[] chars) => new(chars);

        public static int Ordered(string a, string b) => string.Compare(a, b, StringComparison.Ordinal);

        public static double Parsed(string text) => double.Parse(text);

        public static string Named(Headway.Core.Advice.Verdict verdict) => "is " + verdict;

        public static string Printed(double value) => "is " + value;

        public static string Padded(int value) => value.ToString("000");

        public static int Hashed(string text) => text.GetHashCode();

        private static string Later() => Headway.Core.Advice.Words.Verdicts[0];
    }
}
