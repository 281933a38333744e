namespace Headway.Calibration.Loads;

/// <summary>AASHTO LRFD distribution factors: the lanes that one girder carries, with multiple presence included.</summary>
public readonly record struct Distribution(double OneLane, double MultiLane)
{
    private const double OneLanePresence = 1.2;

    /// <summary>The share of one known vehicle, which needs no multiple presence factor.</summary>
    public double Alone => OneLane / OneLanePresence;

    /// <summary>The share with the next lane loaded too. A second lane never lightens the girder.</summary>
    public double Abreast => Math.Max(MultiLane, Alone);

    /// <summary>The factor that a design or a rating uses.</summary>
    public double Governing => Math.Max(OneLane, MultiLane);

    /// <summary>Interior girder moment, LRFD Table 4.6.2.2.2b-1.</summary>
    public static Distribution InteriorMoment(double spacingFt, double spanFt, double deckIn, double stiffnessKgIn4)
    {
        double stiffness = Math.Pow(stiffnessKgIn4 / (12 * spanFt * Math.Pow(deckIn, 3)), 0.1);
        return new(
            0.06 + (Math.Pow(spacingFt / 14, 0.4) * Math.Pow(spacingFt / spanFt, 0.3) * stiffness),
            0.075 + (Math.Pow(spacingFt / 9.5, 0.6) * Math.Pow(spacingFt / spanFt, 0.2) * stiffness));
    }

    /// <summary>Interior girder shear, LRFD Table 4.6.2.2.3a-1.</summary>
    public static Distribution InteriorShear(double spacingFt) => new(0.36 + (spacingFt / 25), 0.2 + (spacingFt / 12) - Math.Pow(spacingFt / 35, 2));
}
