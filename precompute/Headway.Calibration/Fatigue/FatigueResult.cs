using Headway.Calibration.Girders;

namespace Headway.Calibration.Fatigue;

/// <summary>What one crossing does to one detail, in the worse direction. Values that need a section are null for a rated girder.</summary>
/// <param name="Range">Unfactored: ksi for a plate, kip on one stud.</param>
/// <param name="Cycles">Equivalent cycles of that range.</param>
/// <param name="Damage">The part of the detail's life that the crossing uses.</param>
/// <param name="VersusFatigueTruck">The damage over that of the code's fatigue truck.</param>
/// <param name="VersusAlone">The damage over that of the same trucks crossing one at a time.</param>
/// <param name="FatigueI">The rating factor for infinite life.</param>
/// <param name="FatigueII">The rating factor for the plan's number of such crossings.</param>
public sealed record FatigueResult(
    Position Position,
    string Detail,
    double XFt,
    double? Range,
    double Cycles,
    double? Damage,
    double VersusFatigueTruck,
    double VersusAlone,
    double? FatigueI,
    double? FatigueII
)
{
    public const string StudName = "studs";

    public bool IsStud => Detail == StudName;

    /// <summary>The relative change in life if this share of the trucks regroups into such platoons (FHWA Truck Platooning Phase II, equation 8).</summary>
    public double LifeChange(double penetration) => LifeChange(penetration, VersusAlone);

    public static double LifeChange(double penetration, double versusAlone) =>
        (1 / (1 - penetration + (penetration * versusAlone))) - 1;
}
