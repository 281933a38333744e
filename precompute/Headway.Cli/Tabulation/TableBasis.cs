using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Structures;

namespace Headway.Cli.Tabulation;

/// <summary>The trucks and traffic that a headway table is for, and the options that choose them.</summary>
internal sealed record TableBasis(string Vehicle, int Trucks, Traffic Traffic, double Cov, bool ByLoadFactors)
{
    private static readonly string[] VehicleNames = [.. Vehicles.ByName.Keys];
    private static readonly Option<string> CovOption = Flags.Text(
        "--cov",
        "C",
        "The coefficient of variation of the load in the table, used as given. Default: 0.18."
    );
    private static readonly Option<string> TrucksOption = Flags.Text("--trucks", "N", "How many trucks. Default: 4.");
    private static readonly Option<string> VehicleOption = Flags.Text(
        "--vehicle",
        "NAME",
        $"{Wording.OneOf(VehicleNames)}. Default: nrl."
    );

    public static Symbol[] Options => [Flags.Traffic, CovOption, TrucksOption, VehicleOption];

    /// <summary>Whether the bridge is known only by its inventory row.</summary>
    public bool IsScreening { get; init; }

    public AxleTrain Truck => Vehicles.ByName[Vehicle];

    public string Summary =>
        $"{Trucks} x {Vehicle}, traffic {Words.Of(Traffic)}, CoV {Cov}, by {(IsScreening ? "screening" : ByLoadFactors ? "load factors" : "reliability")}";

    public string Description => $"{Summary}. Alpha scales each truck's {Truck.GrossKip} kip.";

    public static TableBasis Read(ParseResult parsed, Criteria criteria)
    {
        Limits covs = criteria.ByLoadFactors
            ? new(0, LoadFactors.MostCov, "(the range of the published load factors)")
            : new(0, Check.MostCov);
        return new(
            VehicleNames[parsed.Given(VehicleOption)?.Choice(VehicleNames) ?? 0],
            (int)(parsed.Given(TrucksOption)?.Number(new(1, Platoon.MostTrucks, Whole: true)) ?? 4),
            Flags.ReadTraffic(parsed.Given(Flags.Traffic)),
            parsed.Given(CovOption)?.Number(covs) ?? (WeightSources.CovPerMille(WeightSource.Declared) / 1000.0),
            criteria.ByLoadFactors
        );
    }
}
