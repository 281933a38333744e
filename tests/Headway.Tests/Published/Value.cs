namespace Headway.Tests.Published;

/// <summary>One published value beside ours.</summary>
/// <param name="Tolerance">Relative, unless <see cref="Absolute"/>.</param>
internal sealed record Value(string Quantity, double Published, double Ours, double Tolerance)
{
    /// <summary>What the source should have printed; ours is judged against this.</summary>
    public double? Corrected { get; init; }

    public bool Absolute { get; init; }

    /// <summary>The source's error, or our assumption.</summary>
    public string Note { get; init; }

    /// <summary>Why ours is outside the tolerance. It is a fault to give one where ours is inside.</summary>
    public string Miss { get; init; }

    public double Difference => Absolute ? Ours - (Corrected ?? Published) : (Ours / (Corrected ?? Published)) - 1;

    public bool IsWithin => Math.Abs(Difference) <= Tolerance + 1e-9;

    public static Value Near(string quantity, double published, double ours, double tolerance) =>
        new(quantity, published, ours, tolerance) { Absolute = true };

    public Value Should(double corrected, string why) => this with { Corrected = corrected, Note = why };
}
