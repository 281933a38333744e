using System.Security.Cryptography;
using System.Text;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Calibration.Sites;
using Headway.Calibration.Tables;
using Headway.Cli.Sites;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Precompute.Records;

namespace Headway.Cli.Files;

/// <summary>Everything that goes into a bundle, read and checked before any of it is calibrated.</summary>
internal sealed class BundleInputs
{
    private readonly SortedDictionary<string, Entry> bridges = new(StringComparer.Ordinal);
    private readonly List<TruckClass> classes = [];
    private readonly List<byte[]> classHashes = [];

    /// <summary>Told of each bridge before its tables are found.</summary>
    /// <param name="isRow">Whether it comes from an inventory or a ratings sheet.</param>
    /// <param name="isUnchanged">Whether its tables are taken from the cache.</param>
    public delegate void Starting(Bridge bridge, bool isRow, bool isUnchanged);

    public int BridgeCount => bridges.Count;

    /// <summary>Whether the bundle also gets each bridge's exact model.</summary>
    public bool WithExact { get; init; }

    /// <summary>Whether bridges that are known only by an inventory row may go in.</summary>
    public bool AllowScreening { get; init; }

    /// <summary>The adjacent traffic of every bridge. It is part of each bridge's hash.</summary>
    public SiteTraffic? Site { get; init; }

    /// <summary>The tables of an earlier build, which also gets those of this one.</summary>
    public BuildCache? Cache { get; init; }

    /// <summary>The input hash of a bundle of one bridge and no fleet classes.</summary>
    public static byte[] InputHashOf(byte[] content, SiteTraffic? site) => SHA256.HashData(Hash(content, site));

    public void AddBridge(string path, byte[] content)
    {
        Bridge written = BridgeFile.Parse(path, content);
        AddFile(new(written, path), written, content);
    }

    /// <param name="file">As its content describes it, with whatever the build's options and rows add.</param>
    /// <param name="written">As its content alone describes it.</param>
    public void AddFile(Listing file, Bridge written, byte[] content)
    {
        if (file.Bridge.Girder.Basis == Basis.Screening && !AllowScreening)
        {
            throw new BadInputException(
                $"{file.Where}: its basis is screening, so it rests on an inventory row and no analysis; give --allow-screening to advise platoons from it"
            );
        }

        Bridge bridge = file.Bridge.At(Site);
        byte[] hash = Hash(content, Site);
        bool isAsWritten = Describe(bridge) == Describe(written);
        Add(new(bridge, file.Where, isAsWritten ? hash : SHA256.HashData([.. hash, .. HashOf(bridge)]), IsRow: false));
    }

    /// <summary>Adds a row of an inventory or a ratings sheet. A site file does not apply to it.</summary>
    public void AddRow(Listing row) => Add(new(row.Bridge, row.Where, HashOf(row.Bridge), IsRow: true));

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
    public byte[] Build(uint serial, DateTimeOffset validFrom, DateTimeOffset validUntil, Starting starting)
    {
        byte[] inputHash = SHA256.HashData([
            .. bridges.Values.Select(entry => entry.Hash).Concat(classHashes).SelectMany(hash => hash),
        ]);
        var header = new BundleHeader(serial, validFrom, validUntil, Product.Version, inputHash);
        var records = new RecordTables(classes);
        return BundleWriter.Assemble(
            header,
            classes,
            bridges.Values.Select(entry => (entry.Bridge, Tabulate(entry, records, starting)))
        );
    }

    // All that a row, or a build's options, can set.
    private static string Describe(Bridge bridge) =>
        $"{bridge.Id} {bridge.Name} {bridge.Location?.LatE7} {bridge.Location?.LonE7} {bridge.Restriction} {bridge.Legal.LimitsKey} "
        + $"{(bridge.Girder as RecordGirder)?.Key} {(bridge.Girder as ScreeningGirder)?.Recorded.Key}";

    private static byte[] HashOf(Bridge bridge) => SHA256.HashData(Encoding.UTF8.GetBytes(Describe(bridge)));

    private void Add(Entry entry)
    {
        if (entry.Bridge.Girder is RecordGirder { Credit: not null } && !classes.Contains(ClassLibrary.LegalSemi))
        {
            classes.Insert(0, ClassLibrary.LegalSemi);
            classHashes.Insert(0, SHA256.HashData(Encoding.UTF8.GetBytes(ClassLibrary.LegalSemi.Name)));
        }

        if (entry.Bridge.Girder is ScreeningGirder && WithExact)
        {
            throw new BadInputException(
                $"{entry.Where}: its basis is screening, so it has no exact model; build it without --with-exact"
            );
        }

        if (!bridges.TryAdd(entry.Bridge.Id, entry))
        {
            throw new BadInputException(
                $"{entry.Where}: id: expected an id of its own, found {entry.Bridge.Id}, which {bridges[entry.Bridge.Id].Where} has too"
            );
        }
    }

    private TabulatedBridge Tabulate(Entry entry, RecordTables records, Starting starting)
    {
        byte[] dependsOn = SHA256.HashData([
            .. entry.Hash,
            .. classHashes.SelectMany(each => each),
            WithExact ? (byte)1 : (byte)0,
        ]);
        TabulatedBridge? tables = Cache?.Find(dependsOn);
        starting(entry.Bridge, entry.IsRow, isUnchanged: tables != null);
        tables ??= entry.Bridge is { Girder: RecordGirder girder, Restriction: null }
            ? records.Of(girder)
            : TabulatedBridge.Compute(new CalibratedBridge(entry.Bridge), classes, WithExact);
        Cache?.Keep(dependsOn, tables);
        return tables;
    }

    private static byte[] Hash(byte[] content, SiteTraffic? site) =>
        site == null ? Hash(content) : SHA256.HashData([.. Hash(content), .. SiteFile.Hash(site)]);

    // Of the decoded text, so that line ends and encoding do not matter either.
    private static byte[] Hash(byte[] content) => SHA256.HashData(Encoding.UTF8.GetBytes(UserFile.Decode(content)));

    private sealed record Entry(Bridge Bridge, string Where, byte[] Hash, bool IsRow);
}
