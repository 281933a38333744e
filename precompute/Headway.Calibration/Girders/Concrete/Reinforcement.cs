namespace Headway.Calibration.Girders.Concrete;

/// <summary>The mild steel in one length of a concrete girder. Null is none, or for stirrups not known.</summary>
/// <param name="Bottom">For positive moment in a T-beam.</param>
/// <param name="Deck">For negative moment.</param>
public sealed record Reinforcement(Bars? Bottom, Bars? Deck, Stirrups? Stirrups);
