using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting.Files;

namespace Headway.Cli.Commands;

/// <summary>One bridge that gives verdicts, from its file or from a bundle. Safe to share between threads.</summary>
/// <param name="Method"><c>exact</c> or <c>table</c>.</param>
internal sealed record Judge(
    string Bridge,
    Basis Basis,
    string Method,
    IReadOnlyList<string> Unchecked,
    Func<Platoon, Answer> Advise
)
{
    public required string Name { get; init; }

    public required Location? Location { get; init; }

    public required int LengthDm { get; init; }

    public required int FrequencyCentiHz { get; init; }

    /// <summary>What its owner counts as legal.</summary>
    public required LegalLimits Limits { get; init; }

    /// <summary>Null for a bridge of a bundle.</summary>
    public Bridge? Described { get; private init; }

    public static bool IsBundle(string path, byte[] content) =>
        Bundle.StartsLikeOne(content) || path.EndsWith(".hwt", StringComparison.OrdinalIgnoreCase);

    /// <summary>By the exact analysis. The bridge is calibrated only once it is asked.</summary>
    public static Judge Of(Bridge bridge, Traffic traffic)
    {
        var calibrated = new Lazy<CalibratedBridge>(() => new(bridge));
        return new(bridge.Id, bridge.Girder.Basis, "exact", [.. bridge.Unchecked], platoon =>
            ExactAnalysis.Advise(calibrated.Value, traffic, platoon)
        )
        {
            Name = bridge.Name,
            Location = bridge.Location,
            LengthDm = Units.CeilingDm(bridge.Girder.Beam.LengthFt),
            FrequencyCentiHz = (int)Math.Round(100 * bridge.FrequencyHz),
            Limits = bridge.Legal.Limits,
            Described = bridge,
        };
    }

    /// <summary>As a unit would answer now.</summary>
    /// <param name="exact">Null to use the tables.</param>
    public static Judge[] Of(Bundle bundle, BridgeTable[] bridges, ExactBundle? exact, Traffic traffic)
    {
        string? outOfDate = bundle.OutOfDate(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        return Array.ConvertAll(bridges, bridge => new Judge(
            bridge.Id,
            bridge.Basis,
            exact?.Holds(bridge) == true ? "exact" : "table",
            bridge.Unchecked,
            platoon => Find(bridge, platoon)
        )
        {
            Name = bridge.Name,
            Location = bridge.Location,
            LengthDm = bridge.LengthDm,
            FrequencyCentiHz = bridge.FrequencyCentiHz,
            Limits = bridge.Rule.Limits,
        });

        Answer Find(BridgeTable bridge, Platoon platoon)
        {
            var answer = new Answer();
            if (outOfDate != null)
            {
                answer.Unknown(outOfDate);
            }
            else if (exact?.Holds(bridge) == true)
            {
                exact.Find(bridge, traffic, platoon.WeightSource, platoon.Trucks, answer);
            }
            else
            {
                new TableLookup().Find(bridge, traffic, platoon.WeightSource, platoon.Trucks, answer);
            }

            return answer;
        }
    }
}
