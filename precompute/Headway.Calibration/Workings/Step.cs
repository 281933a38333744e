namespace Headway.Calibration.Workings;

/// <summary>One line of a calculation, with the value that the engine found. In a symbol or formula, _ starts a subscript and ^ a power.</summary>
/// <param name="Symbol">Empty for a test, whose value is 1 if it holds and otherwise 0.</param>
/// <param name="Formula">In symbols; or in words, if there are no <paramref name="Numbers"/>; or empty for an input.</param>
/// <param name="Numbers">The formula with the numbers put into it.</param>
internal sealed record Step(
    string Clause,
    string Meaning,
    string Symbol,
    string Formula,
    string Numbers,
    double Value,
    string Unit
)
{
    public bool IsGiven => Formula.Length == 0;

    public bool IsTest => Symbol.Length == 0;
}
