using System.CommandLine;
using Headway.Calibration;
using Headway.Calibration.Loads;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Cli.Commands;

/// <summary>A number of equal trucks, as <c>--vehicle</c> and <c>--trucks</c> give them.</summary>
/// <param name="Vehicle">A key of <see cref="Vehicles.ByName"/>.</param>
/// <param name="Count">From 1 to <see cref="Platoon.MostTrucks"/>.</param>
internal sealed record NamedTrucks(string Vehicle, int Count)
{
    private const string DefaultVehicle = "nrl";
    private const int DefaultCount = 4;

    private static readonly string[] VehicleNames = [.. Vehicles.ByName.Keys];

    /// <summary><c>--vehicle NAME</c>.</summary>
    public static Option<string> VehicleOption { get; } =
        Flags.Text("--vehicle", "NAME", $"{Wording.OneOf(VehicleNames)}. Default: {DefaultVehicle}.");

    /// <summary><c>--trucks N</c>.</summary>
    public static Option<string> CountOption { get; } =
        Flags.Text("--trucks", "N", $"How many trucks. Default: {DefaultCount}.");

    /// <summary>The first of the two options that the command line has; null if it has neither.</summary>
    public static Setting? Given(ParseResult parsed) => parsed.Given(VehicleOption) ?? parsed.Given(CountOption);

    /// <summary>Reads both options. One that is absent takes its default.</summary>
    public static NamedTrucks Read(ParseResult parsed)
    {
        string vehicle = parsed.Given(VehicleOption) is { } name
            ? VehicleNames[name.Choice(VehicleNames)]
            : DefaultVehicle;
        double count = parsed.Given(CountOption)?.Number(new(1, Platoon.MostTrucks, Whole: true)) ?? DefaultCount;
        return new(vehicle, (int)count);
    }

    /// <summary>
    /// The platoon that a file of these trucks would give, with no weight source. Each axle rounds up by less than a
    /// gram, and legal limits are judged to the pound, so a truck that is exactly at a limit stays legal.
    /// </summary>
    public Platoon ToPlatoon() =>
        new(
            $"{Count} x {Vehicle}",
            WeightSource.Declared,
            [.. Enumerable.Repeat(Vehicles.ByName[Vehicle].ToTruck(), Count)]
        );
}
