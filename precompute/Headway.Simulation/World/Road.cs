namespace Headway.Simulation.World;

/// <summary>The centre line of a road of straights and bends, somewhere on the Earth. Immutable.</summary>
internal sealed class Road
{
    private const double StepM = 20;
    private const double LeastRadiusM = 600;
    private const double MostRadiusM = 4000;
    private const double StraightShare = 0.4;

    // The road keeps this close to its first heading, so it never crosses itself.
    private const double MostTurnDeg = 70;

    private readonly Pose[] points;
    private readonly double[] turnsDeg;

    public Road(double lengthM, Dice dice)
    {
        LengthM = lengthM;
        points = new Pose[(int)(lengthM / StepM) + 1];
        turnsDeg = new double[points.Length];
        var at = new Pose(dice.Between(-45, 60), dice.Between(-170, 170), dice.Between(0, 360));
        (double turnedDeg, double bendDeg, double bendEndsM) = (0, 0, 0);
        for (int i = 0; i < points.Length; i++)
        {
            if (i * StepM >= bendEndsM)
            {
                double radiusM = dice.Sign() * dice.Between(LeastRadiusM, MostRadiusM);
                bendDeg = dice.Chance(StraightShare) ? 0 : double.RadiansToDegrees(StepM / radiusM);
                bendEndsM += dice.Between(400, 1800);
            }

            points[i] = at;
            turnsDeg[i] = Math.Abs(turnedDeg + bendDeg) <= MostTurnDeg ? bendDeg : 0;
            turnedDeg += turnsDeg[i];
            at = at.Turned(turnsDeg[i] / 2).Moved(StepM, 0).Turned(turnsDeg[i] / 2);
        }
    }

    public double LengthM { get; }

    /// <summary>Beyond either end, the road runs straight on.</summary>
    /// <param name="rightM">From the centre line, facing along the road.</param>
    public Pose At(double alongM, double rightM = 0)
    {
        int i = Math.Clamp((int)(alongM / StepM), 0, points.Length - 1);
        double beyondM = alongM - (i * StepM);
        double halfTurnDeg = turnsDeg[i] * Math.Clamp(beyondM / StepM, 0, 1) / 2;
        return points[i].Turned(halfTurnDeg).Moved(beyondM, rightM).Turned(halfTurnDeg);
    }
}
