using System.CommandLine;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Structures;

namespace Headway.Cli.Tabulation;

/// <summary>The trucks and traffic that a headway table is for, and the options that choose them.</summary>
internal sealed record TableBasis(string Vehicle, int Trucks, Traffic Traffic, double Cov, bool ByLoadFactors)
{
    private static readonly Option<string> CovOption = Flags.Text(
        "--cov",
        "C",
        "The coefficient of variation of the load in the table, used as given. Default: 0.18."
    );

    public static Symbol[] Options => [Flags.Traffic, CovOption, NamedTrucks.CountOption, NamedTrucks.VehicleOption];

    /// <summary>Where the allowances come from.</summary>
    public string Method { get; private init; } = ByLoadFactors ? "load factors" : "reliability";

    public AxleTrain Truck => Vehicles.ByName[Vehicle];

    public string Summary => $"{Trucks} x {Vehicle}, traffic {Words.Of(Traffic)}, CoV {Cov}, by {Method}";

    public string Description => $"{Summary}. Alpha scales each truck's {Truck.GrossKip} kip.";

    /// <summary>The same, with the method that a bridge has.</summary>
    public TableBasis For(Bridge bridge) =>
        bridge.Girder switch
        {
            RecordGirder => this with { Method = "the owner's record" },
            ScreeningGirder => this with { Method = "screening" },
            _ => this,
        };

    public static TableBasis Read(ParseResult parsed, Criteria criteria)
    {
        Limits covs = criteria.ByLoadFactors
            ? new(0, LoadFactors.MostCov, "(the range of the published load factors)")
            : new(0, Check.MostCov);
        var trucks = NamedTrucks.Read(parsed);
        return new(
            trucks.Vehicle,
            trucks.Count,
            Flags.ReadTraffic(parsed.Given(Flags.Traffic)),
            parsed.Given(CovOption)?.Number(covs) ?? (WeightSources.CovPerMille(WeightSource.Declared) / 1000.0),
            criteria.ByLoadFactors
        );
    }
}
