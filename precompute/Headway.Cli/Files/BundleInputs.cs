using System.Security.Cryptography;
using System.Text;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Screening;
using Headway.Calibration.Sites;
using Headway.Calibration.Tables;
using Headway.Cli.Sites;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>Everything that goes into a bundle, read and checked before any of it is calibrated.</summary>
internal sealed class BundleInputs
{
    private readonly SortedDictionary<string, (Bridge Bridge, string Path, byte[] Hash)> bridges = new(
        StringComparer.Ordinal
    );
    private readonly List<TruckClass> classes = [];
    private readonly List<byte[]> classHashes = [];

    public int BridgeCount => bridges.Count;

    /// <summary>Whether the bundle also gets each bridge's exact model.</summary>
    public bool WithExact { get; init; }

    /// <summary>Whether bridges that are known only by an inventory row may go in.</summary>
    public bool AllowScreening { get; init; }

    /// <summary>The adjacent traffic of every bridge. It is part of each bridge's hash.</summary>
    public SiteTraffic? Site { get; init; }

    /// <summary>The tables of an earlier build, which also gets those of this one.</summary>
    public BuildCache? Cache { get; init; }

    /// <summary>Told of each bridge whose tables are taken from the cache.</summary>
    public Action<Bridge>? Unchanged { get; set; }

    /// <summary>The input hash of a bundle of one bridge and no fleet classes.</summary>
    public static byte[] InputHashOf(byte[] content, SiteTraffic? site) => SHA256.HashData(Hash(content, site));

    public void AddBridge(string path, byte[] content)
    {
        Bridge bridge = BridgeFile.Parse(path, content).At(Site);
        if (bridge.Girder is ScreeningGirder && (!AllowScreening || WithExact))
        {
            throw new BadInputException(
                $"{path}: its basis is screening, "
                    + (
                        AllowScreening
                            ? "so it has no exact model; build it without --with-exact"
                            : "so it rests on an inventory row and no analysis; give --allow-screening to advise platoons from it"
                    )
            );
        }

        if (!bridges.TryAdd(bridge.Id, (bridge, path, Hash(content, Site))))
        {
            throw new BadInputException(
                $"{path}: id: expected an id of its own, found {bridge.Id}, which {bridges[bridge.Id].Path} has too"
            );
        }
    }

    /// <summary>Fits classes to the trucks of a platoon file.</summary>
    public void AddClasses(string path, byte[] content)
    {
        foreach (var platoon in PlatoonFile.Parse(path, UserFile.Decode(content)))
        {
            classes.AddRange(
                platoon.Trucks.All(truck => truck.IsCredible)
                    ? ClassLibrary.For(platoon)
                    : throw new BadInputException(
                        $"{path}: {platoon.Id}: expected every axle of a class to weigh at least 100 kg"
                    )
            );
        }

        classHashes.Add(Hash(content));
        if (ClassLibrary.Distinct(ClassLibrary.Standard.Concat(classes)).Count() > ClassLibrary.MostClasses)
        {
            throw new BadInputException(
                $"{path}: expected at most {ClassLibrary.MostClasses - ClassLibrary.Standard.Count} different fleet classes in all"
            );
        }
    }

    /// <summary>The unsigned bundle. Bridges go in by id, so the order and names of their files do not matter.</summary>
    /// <param name="starting">Told of each bridge before its tables are computed.</param>
    public byte[] Build(
        uint serial,
        DateTimeOffset validFrom,
        DateTimeOffset validUntil,
        Action<CalibratedBridge> starting
    )
    {
        byte[] inputHash = SHA256.HashData([
            .. bridges.Values.Select(entry => entry.Hash).Concat(classHashes).SelectMany(hash => hash),
        ]);
        var header = new BundleHeader(serial, validFrom, validUntil, Product.Version, inputHash);
        return BundleWriter.Assemble(
            header,
            classes,
            bridges.Values.Select(entry => (entry.Bridge, Tabulate(entry.Bridge, entry.Hash, starting)))
        );
    }

    private TabulatedBridge Tabulate(Bridge bridge, byte[] hash, Action<CalibratedBridge> starting)
    {
        byte[] dependsOn = SHA256.HashData([
            .. hash,
            .. classHashes.SelectMany(each => each),
            WithExact ? (byte)1 : (byte)0,
        ]);
        TabulatedBridge? tables = Cache?.Find(dependsOn);
        if (tables == null)
        {
            var calibrated = new CalibratedBridge(bridge);
            starting(calibrated);
            tables = TabulatedBridge.Compute(calibrated, classes, WithExact);
        }
        else
        {
            Unchanged?.Invoke(bridge);
        }

        Cache?.Keep(dependsOn, tables);
        return tables;
    }

    private static byte[] Hash(byte[] content, SiteTraffic? site) =>
        site == null ? Hash(content) : SHA256.HashData([.. Hash(content), .. SiteFile.Hash(site)]);

    // Of the decoded text, so that line ends and encoding do not matter either.
    private static byte[] Hash(byte[] content) => SHA256.HashData(Encoding.UTF8.GetBytes(UserFile.Decode(content)));
}
