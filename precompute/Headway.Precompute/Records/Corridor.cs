using Headway.Calibration.Bridges;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Precompute.Inventories;

namespace Headway.Precompute.Records;

/// <summary>Puts bridge files and rows together. A file replaces the rows that it names, and every other row stays.</summary>
internal sealed class Corridor
{
    private readonly List<string> warnings = [];
    private readonly ILookup<string, Listing> rowsByName;

    /// <exception cref="BadInputException">A file names a structure that several states have.</exception>
    public Corridor(IReadOnlyList<Listing> files, IReadOnlyList<Listing> rows)
    {
        rowsByName = rows.SelectMany(row => NamesOf(row.Bridge).Select(name => (name, row)))
            .ToLookup(each => each.name, each => each.row);
        Listing[][] replaced = [.. files.Select(RowsOf)];
        HashSet<Listing> gone = new(replaced.SelectMany(each => each), ReferenceEqualityComparer.Instance);
        Files = [.. files.Zip(replaced, TakeOver)];
        Rows = [.. rows.Where(row => !gone.Contains(row))];
        Replaced = gone.Count;
        Listing[] unmatched = [.. Files.Where((_, i) => replaced[i].Length == 0)];
        warnings.AddRange(Twins.Find(Files, unmatched, Rows));
    }

    /// <summary>In the order given.</summary>
    public IReadOnlyList<Listing> Files { get; }

    /// <summary>Those that no file replaces.</summary>
    public IReadOnlyList<Listing> Rows { get; }

    /// <summary>How many rows the files replace.</summary>
    public int Replaced { get; }

    public IReadOnlyList<string> Warnings => warnings;

    private static IEnumerable<string> NamesOf(Bridge bridge) =>
        bridge.Structures.Append(bridge.Id).Select(BridgeIds.Slug).Where(name => name.Length > 0).Distinct();

    private Listing[] RowsOf(Listing file)
    {
        IEnumerable<Listing> sameId = rowsByName[BridgeIds.Slug(file.Bridge.Id)]
            .Where(row => row.Bridge.Id == file.Bridge.Id);
        return sameId.Any() && file.Bridge.Structures.Count <= 1 && file.Bridge.Girder.Basis == Basis.Screening
            ? [.. sameId]
            : [.. sameId.Concat(file.Bridge.Structures.SelectMany(name => RowsNamed(file, name))).Distinct()];
    }

    private Listing[] RowsNamed(Listing file, string name)
    {
        Listing[] named = [.. rowsByName[BridgeIds.Slug(name)]];
        if (named.DistinctBy(row => row.State).Count() > 1)
        {
            throw new BadInputException(
                $"{file.Where}: structure: several states have '{name}'; give the id of its row, such as {named[0].Bridge.Id}"
            );
        }

        if (named.Length == 0 && rowsByName.Count > 0)
        {
            warnings.Add($"{file.Where}: structure: none of the listed rows has the number '{name}'");
        }

        return named;
    }

    // Where the file is silent, its rows still say where the structure is, and whether it is open.
    private Listing TakeOver(Listing file, Listing[] rows)
    {
        if (rows.Length == 0)
        {
            return file;
        }

        Bridge bridge = file.Bridge with
        {
            Location = file.Bridge.Location
                ?? rows.Select(row => row.Bridge.Location).FirstOrDefault(place => place != null),
            Road = file.Bridge.Road ?? rows[0].Bridge.Road,
        };
        RecordGirder[] records = Array.ConvertAll(rows, row => row.Record!);
        if (
            records.Select(row => row.Record.Refusal).FirstOrDefault(refusal => refusal is { IsRestriction: true })
            is Refusal restriction
        )
        {
            return file with { Bridge = Restricted(bridge, file.Where, restriction) };
        }

        if (records.FirstOrDefault(row => Outdates(row.Record.Refusal, bridge)) is RecordGirder worse)
        {
            string outcome = bridge.Girder.HasCapacities
                ? "check that its analysis allows for that"
                : "its rating is not credited";
            warnings.Add($"{file.Where}: its row says {worse.Record.Refusal}, so {outcome}");
            bridge = bridge.Girder.HasCapacities ? bridge : bridge with { Girder = worse };
        }
        else if (bridge.Girder is RecordGirder own && records.All(row => row.Record.IsOpen))
        {
            bridge = bridge with { Girder = new RecordGirder(own.Record with { IsOpen = true }, own.GivenLegal) };
        }

        return file with
        {
            Bridge = bridge,
        };
    }

    // A rating can be older than the damage, and a screened file older than its row's rating.
    private static bool Outdates(Refusal? ofRow, Bridge file) =>
        ofRow?.Cause == Refusal.Poor || (ofRow?.Cause == Refusal.LowRating && file.Girder.Basis == Basis.Screening);

    // An owner's own file may lift a row's restriction. A screened file was itself made from a row, maybe an older one.
    private Bridge Restricted(Bridge bridge, string where, Refusal restriction)
    {
        bool isScreened = bridge.Girder.Basis == Basis.Screening;
        if (bridge.OpenToLegalLoads == true && !isScreened)
        {
            warnings.Add($"{where}: it is taken as open to legal loads, although its row says {restriction}");
            return bridge;
        }

        string remedy =
            isScreened || bridge.OpenToLegalLoads == false
                ? ""
                : "; if that is out of date, add open_to_legal_loads = true";
        warnings.Add($"{where}: it has no answer, since its row says {restriction}{remedy}");
        return bridge with { Restriction = restriction };
    }
}
