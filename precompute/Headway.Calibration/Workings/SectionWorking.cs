using Headway.Calibration.Girders;

namespace Headway.Calibration.Workings;

/// <summary>Writes down the elastic properties of a section that is made of parts.</summary>
internal static class SectionWorking
{
    /// <param name="suffix">The subscript of A, y and I.</param>
    public static void Combined(
        this Worksheet sheet,
        string clause,
        string name,
        string suffix,
        SectionProperties whole,
        params Part[] parts
    )
    {
        Formula moments = Formula.Sum(parts.Select(part => Formula.Of($"{part.Area} × {part.CentroidIn}")));
        Formula inertias = Formula.Sum(
            parts.Select(part =>
                Formula.Of($"{part.Inertia} + {part.Area} × ({part.CentroidIn} − {whole.CentroidIn})^2")
            )
        );
        sheet
            .Add(
                clause,
                $"{name}: area",
                $"A_{suffix}",
                Formula.Sum(parts.Select(part => part.Area)),
                whole.AreaIn2,
                "in²"
            )
            .Add(
                "",
                "Its centroid, above the underside",
                $"y_{suffix}",
                Formula.Of($"({moments})/{whole.AreaIn2}").Called($"Σ(A × y)/A_{suffix}"),
                whole.CentroidIn,
                "in"
            )
            .Add(
                "",
                "Its moment of inertia",
                $"I_{suffix}",
                inertias.Called($"Σ(I + A × (y − y_{suffix})^2)"),
                whole.InertiaIn4,
                "in⁴"
            );
    }

    public static Part Rectangle(Formula width, Formula height, double centroidIn) =>
        new($"{width} × {height}", centroidIn, $"{width} × {height}^3/12");

    public static Part Known(string suffix, SectionProperties properties) =>
        new(
            Formula.Term($"A_{suffix}", properties.AreaIn2),
            properties.CentroidIn,
            Formula.Term($"I_{suffix}", properties.InertiaIn4)
        );

    public sealed record Part(Formula Area, double CentroidIn, Formula Inertia);
}
