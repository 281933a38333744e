namespace Headway.Core.Vehicles;

/// <summary>How the weights were found, which sets how far they are trusted. The order is part of the bundle format.</summary>
public enum WeightSource
{
    Declared,
    WimTypeI,
    WimTypeII,
    WimTypeIII,
    OnboardScale,
}
