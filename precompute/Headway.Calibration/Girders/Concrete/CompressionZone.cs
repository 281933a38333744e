using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>A flange on a web, as the compression side of a concrete section (LRFD 5.6.3).</summary>
public sealed record CompressionZone(Plate Flange, double WebIn, double FcKsi)
{
    private double Alpha1 => Math.Clamp(0.85 - (0.02 * (FcKsi - 10)), 0.75, 0.85);

    private double Beta1 => Math.Clamp(0.85 - (0.05 * (FcKsi - 4)), 0.65, 0.85);

    /// <summary>The resistance with bars at a depth below the compression face, and the depth of the stress block.</summary>
    public (double MomentKipFt, double BlockIn) With(Bars bars, double depthIn) => With(bars, depthIn, null);

    /// <summary>The same with low-relaxation strands, whose stress is <paramref name="stressKsi"/> at most.</summary>
    public (double MomentKipFt, double BlockIn) WithStrands(
        double areaIn2,
        double fpuKsi,
        double depthIn,
        double stressKsi = double.PositiveInfinity
    ) => WithStrands(areaIn2, fpuKsi, depthIn, stressKsi, null);

    /// <summary>The strand stress fps under a stress block of this depth (5.6.3.1.1-1).</summary>
    public double StrandKsi(double fpuKsi, double depthIn, double blockIn) =>
        fpuKsi * (1 - (0.28 * blockIn / Beta1 / depthIn));

    /// <summary>The bars' stress per kip-ft on the cracked elastic section.</summary>
    public double BarKsiPerKipFt(Bars bars, double depthIn, double modularRatio) =>
        BarKsiPerKipFt(bars, depthIn, modularRatio, null);

    internal (double MomentKipFt, double BlockIn) With(Bars bars, double depthIn, Worksheet? sheet) =>
        Resist(
            axisIn => bars.AreaIn2 * Math.Min(bars.FyKsi, Bars.ModulusKsi * Strain(depthIn, axisIn)),
            depthIn,
            0.9,
            sheet,
            axisIn =>
                $"{bars.AreaIn2:A_s} × min({bars.FyKsi:f_y}, {Bars.ModulusKsi:E_s} × {Strain(depthIn, axisIn):ε_t})"
        );

    internal (double MomentKipFt, double BlockIn) WithStrands(
        double areaIn2,
        double fpuKsi,
        double depthIn,
        double stressKsi,
        Worksheet? sheet
    ) =>
        Resist(
            axisIn => areaIn2 * Math.Min(stressKsi, StrandKsi(fpuKsi, depthIn, axisIn * Beta1)),
            depthIn,
            1.0,
            sheet,
            axisIn => $"{areaIn2:A_ps} × min({stressKsi:f_ps}, {fpuKsi:f_pu} × (1 − 0.28 × {axisIn:c}/{depthIn:d_e}))"
        );

    /// <summary>The stress block and the strands' stress when all of them are fully developed.</summary>
    internal (double BlockIn, double FpsKsi) Developed(double areaIn2, double fpuKsi, double depthIn, Worksheet? sheet)
    {
        double blockIn = WithStrands(areaIn2, fpuKsi, depthIn).BlockIn,
            fpsKsi = StrandKsi(fpuKsi, depthIn, blockIn);
        if (sheet != null)
        {
            bool inFlange = blockIn <= Flange.HeightIn;
            Formula pull = $"{areaIn2:A_m} × {fpuKsi:f_pu}",
                concrete = $"{Alpha1:α_1} × {FcKsi:f'_c}";
            Formula force = inFlange
                ? pull
                : $"({pull} − {concrete} × ({Flange.WidthIn:b} − {WebIn:b_w}) × {Flange.HeightIn:h_f})";
            Formula width = inFlange ? Formula.Of($"{Flange.WidthIn:b}") : Formula.Of($"{WebIn:b_w}");
            Formula axis = $"{force}/({concrete} × {Beta1:β_1} × {width} + 0.28 × {pull}/{depthIn:d_m})";
            Show(sheet)
                .Add(
                    "5.6.3.1.1",
                    "Stress block at midspan",
                    "a_m",
                    $"{Beta1:β_1} × min({depthIn:d_m}, {axis})",
                    blockIn,
                    "in"
                )
                .Add(
                    "5.6.3.1.1",
                    "Strand stress at failure there",
                    "f_ps",
                    $"{fpuKsi:f_pu} × (1 − 0.28 × {blockIn:a_m}/({Beta1:β_1} × {depthIn:d_m}))",
                    fpsKsi,
                    "ksi"
                );
        }

        return (blockIn, fpsKsi);
    }

    internal double BarKsiPerKipFt(Bars bars, double depthIn, double modularRatio, Worksheet? sheet)
    {
        double steel = modularRatio * bars.AreaIn2,
            axis = Solve(c => Above(c).AreaIn2 * (c - Above(c).CentroidIn) - (steel * (depthIn - c)), depthIn);
        SectionProperties cracked = Above(axis).With(new(steel, depthIn, 0));
        double perKipFt = modularRatio * Units.InchesPerFoot * (depthIn - axis) / cracked.InertiaIn4;
        if (sheet != null)
        {
            Formula bar = $"{modularRatio:n} × {bars.AreaIn2:A_s}",
                overhangs = $"({Flange.WidthIn:b} − {WebIn:b_w})";
            Formula below = $"max(0, {axis:c} − {Flange.HeightIn:h_f})";
            sheet
                .Found(
                    "5.6.1",
                    "Neutral axis of the cracked section",
                    "c",
                    "By trial, so that the next two moments of area are equal",
                    axis,
                    "in"
                )
                .Add(
                    "",
                    "Of the concrete",
                    "Q_c",
                    $"({Flange.WidthIn:b} × {axis:c}^2 − {overhangs} × {below}^2)/2",
                    Above(axis).AreaIn2 * (axis - Above(axis).CentroidIn),
                    "in³"
                )
                .Add("", "Of the bars", "Q_s", $"{bar} × ({depthIn:d_e} − {axis:c})", steel * (depthIn - axis), "in³")
                .Add(
                    "",
                    "Cracked moment of inertia",
                    "I_cr",
                    $"({Flange.WidthIn:b} × {axis:c}^3 − {overhangs} × {below}^3)/3 + {bar} × ({depthIn:d_e} − {axis:c})^2",
                    cracked.InertiaIn4,
                    "in⁴"
                )
                .Add(
                    "",
                    "Bar stress per kip-ft",
                    "s_L",
                    $"12 × {modularRatio:n} × ({depthIn:d_e} − {axis:c})/{cracked.InertiaIn4:I_cr}",
                    perKipFt,
                    "ksi/kip-ft"
                );
        }

        return perKipFt;
    }

    private static double Strain(double depthIn, double axisIn) => 0.003 * (depthIn - axisIn) / axisIn;

    // The depth at which a rising function passes zero.
    private static double Solve(Func<double, double> surplus, double mostIn)
    {
        (double low, double high) = (0, mostIn);
        for (int i = 0; i < 40; i++)
        {
            (low, high) = surplus((low + high) / 2) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return high;
    }

    // The concrete down to a depth, with heights measured from the compression face.
    private SectionProperties Above(double depthIn) =>
        depthIn <= Flange.HeightIn
            ? new Plate(Flange.WidthIn, depthIn).From(0)
            : Flange.From(0).With(new Plate(WebIn, depthIn - Flange.HeightIn).From(Flange.HeightIn));

    private Worksheet Show(Worksheet sheet) =>
        sheet
            .Given("Compression flange width", "b", Flange.WidthIn, "in")
            .Given("Compression flange thickness", "h_f", Flange.HeightIn, "in")
            .Given("Web width", "b_w", WebIn, "in")
            .Given("Strength of the concrete in compression", "f'_c", FcKsi, "ksi")
            .Add(
                "5.6.2.2",
                "Stress block factor",
                "α_1",
                $"min(0.85, max(0.75, 0.85 − 0.02 × ({FcKsi:f'_c} − 10)))",
                Alpha1
            )
            .Add(
                "5.6.2.2",
                "Its depth factor",
                "β_1",
                $"min(0.85, max(0.65, 0.85 − 0.05 × ({FcKsi:f'_c} − 4)))",
                Beta1
            );

    // A section that is not tension-controlled has a lower resistance factor (5.5.4.2). That loss is put in the moment, so both bases see it.
    private (double MomentKipFt, double BlockIn) Resist(
        Func<double, double> tensionKip,
        double depthIn,
        double tensionPhi,
        Worksheet? sheet,
        Func<double, Formula> tension
    )
    {
        double CompressionKip(double axisIn) => Alpha1 * FcKsi * Above(Beta1 * axisIn).AreaIn2;
        double axis = Solve(c => CompressionKip(c) - tensionKip(c), depthIn);
        (double blockIn, double strain, double pullKip) = (Beta1 * axis, Strain(depthIn, axis), tensionKip(axis));
        double phi = double.Lerp(0.75, tensionPhi, Math.Clamp((strain - 0.002) / 0.003, 0, 1)),
            centroidIn = Above(blockIn).CentroidIn;

        // Strands keep most of their stress however deep the axis lies, so a small compression zone may never balance them.
        double kipFt =
            phi / tensionPhi * Math.Min(pullKip, CompressionKip(axis)) * (depthIn - centroidIn) / Units.InchesPerFoot;
        if (sheet != null)
        {
            bool inFlange = blockIn <= Flange.HeightIn;
            Formula overhangs = $"({Flange.WidthIn:b} − {WebIn:b_w}) × {Flange.HeightIn:h_f}";
            Formula area = inFlange
                ? Formula.Of($"{Flange.WidthIn:b} × {blockIn:a}")
                : Formula.Of($"({WebIn:b_w} × {blockIn:a} + {overhangs})");
            Show(sheet)
                .Found("5.6.2.1", "Neutral axis depth", "c", "By trial, so that C equals T; at most d_e", axis, "in")
                .Add("5.6.2.2", "Stress block depth", "a", $"{Beta1:β_1} × {axis:c}", blockIn, "in")
                .Add("5.6.2.1", "Strain in the steel", "ε_t", $"0.003 × ({depthIn:d_e} − {axis:c})/{axis:c}", strain)
                .Add(
                    "5.6.3.1",
                    "Compression",
                    "C",
                    $"{Alpha1:α_1} × {FcKsi:f'_c} × {area}",
                    CompressionKip(axis),
                    "kip"
                )
                .Add("5.6.3.1", "Tension", "T", tension(axis), pullKip, "kip")
                .Add(
                    "",
                    "Depth of the compression",
                    "y_a",
                    inFlange
                        ? Formula.Of($"{blockIn:a}/2")
                        : Formula.Of($"({WebIn:b_w} × {blockIn:a}^2 + {overhangs}^2)/(2 × {area})"),
                    centroidIn,
                    "in"
                )
                .Add(
                    "5.5.4.2",
                    "Resistance factor at that strain",
                    "φ_ε",
                    $"0.75 + {tensionPhi - 0.75} × min(1, max(0, ({strain:ε_t} − 0.002)/0.003))",
                    phi
                )
                .Add(
                    "5.6.3.2",
                    "Nominal moment, less any loss of φ",
                    "M_n",
                    $"{phi:φ_ε}/{tensionPhi:φ} × min({CompressionKip(axis):C}, {pullKip:T}) × ({depthIn:d_e} − {centroidIn:y_a})/12",
                    kipFt,
                    "kip-ft"
                );
        }

        return (kipFt, blockIn);
    }
}
