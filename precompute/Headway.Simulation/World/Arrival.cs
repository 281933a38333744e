namespace Headway.Simulation.World;

/// <summary>A party that is due to enter the road.</summary>
/// <param name="FrontM">Where its first axle enters.</param>
internal sealed record Arrival(Party Party, Way Way, int Lane, double FrontM)
{
    public double TailM =>
        FrontM - Party.Trucks.Sum(truck => truck.LengthM) - ((Party.Trucks.Length - 1) * Party.CruiseGapM);

    public bool HasRoom(Highway highway, double spareM) =>
        highway.HasRoom(Way, Lane, FrontM + spareM, TailM - spareM, out Vehicle? behind)
        && behind?.Party.Lead == behind;

    public void Enter(Highway highway, int nowS)
    {
        double frontM = FrontM;
        foreach (Vehicle truck in Party.Trucks)
        {
            truck.Enter(Way, Lane, frontM, Party.CruiseMps, nowS);
            frontM -= truck.LengthM + Party.CruiseGapM;
        }

        highway.Admit(Party);
    }
}
