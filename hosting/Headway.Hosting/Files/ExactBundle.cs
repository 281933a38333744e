using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Hosting.Files;

/// <summary>The exact models of a bundle built <c>--with-exact</c>. Safe to share between threads.</summary>
public sealed class ExactBundle
{
    private const double KgPerKip = 453.59237,
        MetresPerFoot = 0.3048;

    private readonly Dictionary<BridgeTable, ExactModel> models;

    /// <exception cref="BundleException">The bundle has no models, or a damaged one.</exception>
    public ExactBundle(Bundle bundle) =>
        models = bundle.HasExact
            ? bundle.Bridges.Where(NeedsModel).ToDictionary(bridge => bridge, bridge => Read(bundle, bridge))
            : throw new BundleException(
                "--exact needs a bundle built with --with-exact, from bridges that have an analysis of their own"
            );

    public static ExactBundle Open(string path, Bundle bundle)
    {
        try
        {
            return new ExactBundle(bundle);
        }
        catch (BundleException error)
        {
            throw new BadInputException($"{path}: {error.Message}");
        }
    }

    /// <summary>False for a bridge that has no analysis of its own, and so is answered from its tables.</summary>
    public bool Holds(BridgeTable bridge) => models.ContainsKey(bridge);

    public void Find(BridgeTable bridge, Traffic traffic, WeightSource source, Truck?[] trucks, Answer answer)
    {
        if (!answer.Doubts(trucks))
        {
            (int? headwayDm, string governs) = models[bridge]
                .LeastSteps(
                    ExactCases.IndexOf(traffic, source),
                    [.. trucks.Select(truck => ToTrain(truck!))],
                    0.1 / MetresPerFoot
                );
            ExactCases.Conclude(answer, headwayDm ?? ExactCases.Over, governs);
            bridge.Rule.Apply(trucks, companyIsLegal: true, answer);
        }
    }

    // A model of length 0 is missing only where format 3 lets a bridge have none.
    private static bool NeedsModel(BridgeTable bridge) =>
        bridge.ExactLength > 0 || (bridge.HasTables && !bridge.Rule.IsRecord);

    private static AxleTrain ToTrain(Truck truck) =>
        new(
            Enumerable.Range(0, truck.AxleCount).Select(i => truck.AxleGrams(i) / 1000.0 / KgPerKip),
            Enumerable.Range(0, truck.AxleCount - 1).Select(i => truck.SpacingMicrometres(i) / 1e6 / MetresPerFoot)
        );

    private static ExactModel Read(Bundle bundle, BridgeTable bridge)
    {
        try
        {
            ExactModel model = ExactModel.Read(bundle.Bytes, bridge.ExactOffset, bridge.ExactLength, ExactCases.Count);
            return
                model.Beam.SpansFt.Count == bridge.SpanCount
                && Math.Abs((model.Beam.LengthFt * MetresPerFoot * 10) - bridge.LengthDm) <= 1
                ? model
                : throw new InvalidDataException("its exact model is of another bridge");
        }
        catch (InvalidDataException error)
        {
            throw new BundleException($"the bundle is damaged: {bridge.Id}: {error.Message}");
        }
    }
}
