namespace Headway.Tests.Support;

/// <summary>Files that tests read, and the rule for what may be missing.</summary>
internal static class Repo
{
    public static string Root { get; } = FindRoot();

    public static string File(string relative) => Path.Combine(Root, relative);

    public static string Bridge(string id) => File($"examples/bridges/{id}.toml");

    public static string Platoon(string id) => File($"examples/platoons/{id}.json");

    /// <summary>Other people's recordings, which lie beside the checkout and are never copied into it.</summary>
    public static string Recording(string relative)
    {
        string path = Path.GetFullPath(File($"../shared/data/{relative}"));
        Require(System.IO.File.Exists(path), $"the recording ../shared/data/{relative}");
        return path;
    }

    public static string Program(string name)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
            .FirstOrDefault(System.IO.File.Exists);
        Require(path != null, name);
        return path;
    }

    /// <summary>Skips the test on a developer's machine, and fails it in CI.</summary>
    private static void Require(bool present, string what)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", $"CI needs {what}");
        Assert.SkipUnless(present, $"needs {what}");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "HeadwayAdvisor.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
