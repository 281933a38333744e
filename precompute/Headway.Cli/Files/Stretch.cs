using Headway.Calibration.Girders;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>The keys that hold along one length of a girder: those of <c>[girder]</c>, overridden by each <c>[[girder.changes]]</c> that covers it.</summary>
internal sealed class Stretch(TomlNode girder, TomlNode[] changes)
{
    private const int MostChanges = 200;

    public TomlNode? this[string key] =>
        changes.Select(change => change[key]).LastOrDefault(value => value != null) ?? girder[key];

    /// <summary>Reads every length of the girder.</summary>
    /// <param name="keys">Those that a change may override.</param>
    public static Regions<T> ReadAll<T>(TomlNode girder, double lengthFt, string[] keys, Func<Stretch, T> read)
    {
        var covers = new List<(double From, double To, TomlNode Change)>();
        foreach (TomlNode change in girder["changes"]?.Items(0, MostChanges, "[[girder.changes]] tables") ?? [])
        {
            change.Only(["from_ft", "to_ft", "symmetric", .. keys]);
            double from = change.Number("from_ft", new(0, Round(lengthFt - 0.01), "ft")),
                to = change.Number("to_ft", new(Round(from + 0.01), Round(lengthFt), "ft"));
            covers.Add((from, to, change));
            covers.AddRange(change["symmetric"]?.Flag() == true ? [(lengthFt - to, lengthFt - from, change)] : []);
        }

        double[] cuts =
        [
            .. covers
                .SelectMany(cover => new[] { cover.From, cover.To })
                .Append(0)
                .Append(lengthFt)
                .Select(Round)
                .Distinct()
                .Order(),
        ];
        return new([
            .. cuts.Zip(cuts.Skip(1), (from, to) =>
                (
                    to,
                    read(
                        new Stretch(
                            girder,
                            [
                                .. covers
                                    .Where(cover => cover.From < (from + to) / 2 && cover.To > (from + to) / 2)
                                    .Select(cover => cover.Change),
                            ]
                        )
                    )
                )
            ),
        ]);
    }

    public TomlNode Require(string key, string expected) => this[key] ?? girder.Require(key, expected);

    public double Number(string key, Limits limits, double? otherwise = null) =>
        this[key]?.Number(limits) ?? girder.Number(key, limits, otherwise);

    // A mirrored distance must meet the one that the user typed for the same place.
    private static double Round(double feet) => Math.Round(feet, 4);
}
