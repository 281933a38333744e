using Headway.Calibration;
using Headway.Calibration.Loads;
using Headway.Calibration.Tables;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Simulation.Bridges;
using Headway.Tests.Support;

namespace Headway.Tests.Simulation;

/// <summary>The bridges that the simulator's tests share, each calibrated once.</summary>
internal static class Spans
{
    private static readonly Lazy<Bundle> WithExact = new(() => Build(Repo.Bridge("study-steel-200"), withExact: true));
    private static readonly Lazy<Bundle> TablesOnly = new(() =>
        Build(Repo.Bridge("study-steel-200"), withExact: false)
    );

    public static Bundle Steel200(bool exact = true) => exact ? WithExact.Value : TablesOnly.Value;

    public static Stock Stock(bool exact = true) => global::Headway.Simulation.Bridges.Stock.Of(Steel200(exact));

    public static Truck Hauler(double factor) => Vehicles.Nrl.Scaled(factor).ToTruck();

    public static Bundle Build(string path, bool withExact) =>
        new(
            BundleWriter.Write(
                new BundleHeader(7, DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch, "test", new byte[32]),
                [],
                [Make.Calibrated(path)],
                withExact
            )
        );
}
