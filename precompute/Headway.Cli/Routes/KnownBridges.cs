using Headway.Calibration.Sites;
using Headway.Cli.Commands;
using Headway.Cli.Files;
using Headway.Cli.Sites;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Routes;

/// <summary>The bridges of the files, folders and bundles that a user gave. A route knows of no others.</summary>
internal sealed class KnownBridges
{
    private readonly SortedDictionary<string, (Judge Judge, string Path)> byId = new(StringComparer.Ordinal);

    /// <param name="trust">The key that must have signed every bundle, or null.</param>
    public KnownBridges(
        IEnumerable<string> arguments,
        Setting? trust,
        bool exactly,
        Traffic traffic,
        SiteTraffic? site,
        Terminal terminal
    )
    {
        Paths = [.. BridgeFile.PathsIn(arguments)];
        foreach (string path in Paths)
        {
            byte[] content = UserFile.ReadBytes(path);
            Judge[] judges =
                Judge.IsBundle(path, content) ? FromBundle(path, BundleFile.Open(path, content, trust?.Text))
                : trust != null
                    ? throw new BadInputException($"{trust.Where}: applies to a bundle, and {path} is not one")
                : [Judge.Of(BridgeFile.Parse(path, content).At(site), traffic)];
            foreach (Judge judge in judges)
            {
                if (!byId.TryAdd(judge.Bridge, (judge, path)))
                {
                    throw new BadInputException(
                        $"{path}: expected each bridge once, found {judge.Bridge}, which {byId[judge.Bridge].Path} has too"
                    );
                }
            }
        }

        Judge[] FromBundle(string path, Bundle bundle)
        {
            if (site != null)
            {
                throw new BadInputException(
                    $"--site: applies to bridge files, and {path} is a bundle; give it to headway build instead"
                );
            }

            if (trust == null)
            {
                terminal.Warn(
                    bundle.IsSigned
                        ? $"{path}: its signature was not checked; give --trust NAME.pub"
                        : $"{path} is not signed, so anyone may have made it"
                );
            }

            return Judge.Of(bundle, bundle.Bridges, exactly ? ExactBundle.Open(path, bundle) : null, traffic);
        }
    }

    public IReadOnlyList<string> Paths { get; }

    /// <summary>In the order of their ids.</summary>
    public IEnumerable<Judge> All => byId.Values.Select(entry => entry.Judge);

    public int Count => byId.Count;

    /// <summary>The bridge with this id, or else the only one that has it in another letter case.</summary>
    public Judge? Find(string id) =>
        byId.TryGetValue(id, out var entry) ? entry.Judge
        : All.Where(judge => judge.Bridge.Equals(id, StringComparison.OrdinalIgnoreCase)).ToArray() is [Judge only]
            ? only
        : null;

    public Judge Require(Setting id) =>
        Find(id.Text) ?? throw id.Wrong($"one of the bridges given, such as {Closest(id.Text) ?? byId.Keys.First()}");

    public string? Closest(string id) => Wording.Closest(id, [.. byId.Keys]);
}
