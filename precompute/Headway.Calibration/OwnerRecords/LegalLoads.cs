using Headway.Calibration.Loads;
using Headway.Core.Vehicles;

namespace Headway.Calibration.OwnerRecords;

/// <summary>What an owner counts as ordinary traffic: the federal limits and legal vehicles, and any of its own.</summary>
internal sealed class LegalLoads
{
    /// <summary>State laws ask trucks to keep from 100 to 550 ft.</summary>
    public const double DefaultGapFt = 300;

    private const double LbPerKip = 1000;

    // FHWA's memo of 15 November 2013 has every bridge rated for the legal loads, and posted if it falls short.
    private static readonly LegalVehicle[] National =
    [
        .. new[] { "semi-80", "type-3", "type-3s2", "type-3-3" }.Select(name => new LegalVehicle(
            name,
            Vehicles.ByName[name],
            IsRatedFor: true
        )),
    ];

    // The specialized hauling vehicles. Three of their axles lie within exactly 96 in., which is over the tandem limit.
    private static readonly string[] Hauling = ["su4", "su5", "su6", "su7", "nrl"];

    public static LegalLoads Federal { get; } = new();

    /// <summary>How many vehicles an owner may add.</summary>
    public static int MostOwnVehicles => LegalLimits.MostVehicles - National.Length - Hauling.Length;

    public double OrdinaryGapFt { get; init; } = DefaultGapFt;

    public double GrossKip { get; init; } = LegalWeight.GrossKip;

    public double SingleAxleKip { get; init; } = LegalWeight.SingleAxleKip;

    public double TandemKip { get; init; } = LegalWeight.TandemKip;

    public IReadOnlyList<LegalVehicle> OwnVehicles { get; init; } = [];

    /// <summary>The national vehicles, and then the owner's.</summary>
    public IReadOnlyList<LegalVehicle> AllVehicles => field ??= [.. National, .. OwnVehicles];

    /// <summary>Whether the limits and vehicles are the federal ones, whatever the gap.</summary>
    public bool HasFederalLimits => LimitsKey == Federal.LimitsKey;

    /// <summary>Equal for loads whose limits and vehicles are equal.</summary>
    public string LimitsKey =>
        field ??=
            $"{GrossKip} {SingleAxleKip} {TandemKip}"
            + string.Concat(
                OwnVehicles.Select(vehicle =>
                    $"; {vehicle.IsRatedFor} {string.Join(',', vehicle.Axles.AxleKip.Concat(vehicle.Axles.SpacingFt))}"
                )
            );

    /// <summary>The same in a unit's terms. Its vehicles are in the order of <see cref="AllVehicles"/>.</summary>
    public LegalLimits Limits =>
        field ??= new(
            (int)Math.Round(GrossKip * LbPerKip),
            (int)Math.Round(SingleAxleKip * LbPerKip),
            (int)Math.Round(TandemKip * LbPerKip),
            [.. AllVehicles.Select(vehicle => vehicle.Axles.ToTruck())]
        );

    /// <summary>These loads, and the hauling vehicles that an owner rates a structure for, and so counts as legal on it.</summary>
    public LegalLoads WithHaulingVehicles(IEnumerable<string> ratedNames)
    {
        LegalVehicle[] added =
        [
            .. from name in Hauling
            where ratedNames.Any(rated => VehicleNames.AreSame(rated, name))
            where !OwnVehicles.Any(own => VehicleNames.AreSame(own.Name, name))
            select new LegalVehicle(name, Vehicles.ByName[name], IsRatedFor: false),
        ];
        return added.Length == 0
            ? this
            : new()
            {
                OrdinaryGapFt = OrdinaryGapFt,
                GrossKip = GrossKip,
                SingleAxleKip = SingleAxleKip,
                TandemKip = TandemKip,
                OwnVehicles = [.. OwnVehicles, .. added],
            };
    }
}
