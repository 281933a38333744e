namespace Headway.Structures;

/// <summary>A length of beam with one bending stiffness. Only the ratios between stiffnesses matter.</summary>
public readonly record struct Segment(double LengthFt, double Stiffness = 1);
