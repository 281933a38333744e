namespace Headway.Calibration.Analysis;

public enum LimitState
{
    StrengthI,

    /// <summary>Yield of a steel flange.</summary>
    ServiceII,

    /// <summary>Tension in prestressed concrete.</summary>
    ServiceIII,

    /// <summary>Stress in strands or bars.</summary>
    ServiceI,

    /// <summary>The owner's fatigue budget.</summary>
    Fatigue,
}
