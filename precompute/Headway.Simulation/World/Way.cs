namespace Headway.Simulation.World;

/// <summary>A direction of travel. A truck's position counts metres from the end of the road at which its way starts.</summary>
internal enum Way
{
    /// <summary>Over the scale, and then over the bridges.</summary>
    Out,

    /// <summary>Over the bridges if they carry both ways, and then over the scale.</summary>
    Back,
}
