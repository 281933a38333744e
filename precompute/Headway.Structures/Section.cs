namespace Headway.Structures;

/// <summary>
/// A cut through a beam. <paramref name="Span"/> counts from 0. A pier has two sections, which differ in shear:
/// fraction 1 of the span on its left and fraction 0 of the span on its right.
/// </summary>
public readonly record struct Section(int Span, double Fraction);
