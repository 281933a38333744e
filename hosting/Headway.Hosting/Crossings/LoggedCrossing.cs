using System.Text;
using Headway.Core.Text;
using Headway.Core.Vehicles;

namespace Headway.Hosting.Crossings;

/// <summary>One record of a unit's crossing log. In one log, a truck is in one record for each bridge that it crossed.</summary>
/// <param name="Trucks">Lead first, without those that could not be read. Empty if another record lists them.</param>
/// <param name="Unread">How many more trucks crossed whose axles are not known.</param>
/// <param name="KeptGapsM">Behind each of <paramref name="Trucks"/> but the last, as measured or reported; null where not known.</param>
/// <param name="HeadwayM">As advised; null for stop and unknown.</param>
/// <param name="Seen">False if the crossing is only presumed.</param>
public sealed record LoggedCrossing(
    string Id,
    string Unit,
    string Bridge,
    string Platoon,
    DateTimeOffset Time,
    string Verdict,
    double? HeadwayM,
    IReadOnlyList<Truck> Trucks,
    int Unread,
    IReadOnlyList<double?> KeptGapsM,
    string WeightSource,
    bool Seen,
    long Bundle
)
{
    private const double LeastHeadwayM = 1.524;

    /// <summary>The gaps kept; where not known, the advised headway; and where none was advised, 5 ft.</summary>
    public IReadOnlyList<double> GapsM => [.. KeptGapsM.Select(gap => gap ?? HeadwayM ?? LeastHeadwayM)];

    /// <summary>Reads a crossing message.</summary>
    /// <exception cref="InputException">It is none.</exception>
    public static LoggedCrossing Parse(string message)
    {
        JsonValue json = JsonReader.ReadOne(Encoding.UTF8.GetBytes(message));
        JsonValue Field(string key) => json.Require(key, "a field of a crossing");
        static double? Metres(JsonValue? value) =>
            value is null or { Kind: JsonKind.Null }
                ? null
                : value.Fixed(1, false, 0, 1_000_000, "a gap in metres") / 10.0;
        JsonValue trucks = Field("trucks"),
            gaps = Field("gaps_m");
        int[] read =
            gaps.Count == Math.Max(0, trucks.Count - 1)
                ? [.. Enumerable.Range(0, trucks.Count).Where(i => trucks[i].Kind != JsonKind.Null)]
                : throw gaps.Wrong("one gap fewer than trucks");
        return new LoggedCrossing(
            Field("id").Text,
            Field("unit").Text,
            Field("bridge").Text,
            Field("platoon").Text,
            IsoTime.Parse(Field("time").Text) is >= 0 and long ms
                ? DateTimeOffset.FromUnixTimeMilliseconds(ms)
                : throw Field("time").Wrong("a time"),
            Field("verdict").Text,
            Metres(json.Field("headway_m")),
            [.. read.Select(i => PlatoonReader.ReadTruck(trucks[i]))],
            trucks.Count - read.Length,
            [.. read.SkipLast(1).Select(i => Metres(gaps[i]))],
            Field("weight_source").Text,
            Field("seen").Kind == JsonKind.True,
            Field("bundle").Fixed(0, false, 0, uint.MaxValue, "a serial number")
        );
    }
}
