using System.Text.Json.Nodes;
using Headway.Structures;

namespace Headway.Cli.Demo;

/// <summary>One simulated platoon on the live road. Unless told otherwise it answers its advisories and opens its gaps.</summary>
/// <param name="Trucks">As declared.</param>
internal sealed record Driver(string Fleet, AxleTrain[] Trucks)
{
    private const double CruisingGapM = 9,
        MarginM = 1,
        OpeningMps = 1.5;

    // A platoon that is told to stop takes the last exit.
    private const double ExitM = 300;

    private double wantedGapM = CruisingGapM;

    /// <summary>What the scales find, if that is not what it declares.</summary>
    public AxleTrain[]? Weighs { get; init; }

    public bool Answers { get; init; } = true;

    public bool OpensGaps { get; init; } = true;

    public string Id { get; init; } = "";

    /// <summary>From the start of the road.</summary>
    public double AlongM { get; set; }

    /// <summary>How far it has driven since it left the road, or null.</summary>
    public double? AsideM { get; private set; }

    public double GapM { get; private set; } = CruisingGapM;

    public void Hear(JsonNode advisory)
    {
        wantedGapM = OpensGaps ? Math.Max(wantedGapM, ((double?)advisory["headway_m"] ?? 0) + MarginM) : wantedGapM;
        AsideM ??= $"{advisory["verdict"]}" == "stop" && (double?)advisory["distance_m"] < ExitM ? 0 : null;
    }

    /// <summary>Drives for one second, and forgets the advice, which is renewed as often.</summary>
    public void Drive()
    {
        AlongM += AsideM == null ? Radio.SpeedMps : 0;
        AsideM += Radio.SpeedMps;
        GapM += Math.Clamp(wantedGapM - GapM, -OpeningMps / 3, OpeningMps);
        wantedGapM = CruisingGapM;
    }
}
