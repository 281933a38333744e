using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders.Concrete;

/// <summary>Creep and shrinkage of one concrete (LRFD 5.4.2.3). Each method writes its step under the caller's name for it.</summary>
internal readonly record struct Ageing(double VolumeToSurfaceIn, double FciKsi, double HumidityPercent)
{
    private double Size => Math.Max(1, 1.45 - (0.13 * VolumeToSurfaceIn));

    private double HalfTimeDays => 12 * (100 - (4 * FciKsi)) / (FciKsi + 20);

    public void Show(Worksheet? sheet, string concrete, string suffix) =>
        sheet
            ?.Add(
                "5.4.2.3.2",
                $"{concrete}: size factor",
                $"k_s{suffix}",
                $"max(1, 1.45 − 0.13 × {VolumeToSurfaceIn:(V/S)})",
                Size
            )
            .Add(
                "5.4.2.3.2",
                $"{concrete}: days to half its creep and shrinkage",
                $"t_h{suffix}",
                $"12 × (100 − 4 × {FciKsi:f'_ci})/({FciKsi:f'_ci} + 20)",
                HalfTimeDays,
                "days"
            );

    public double Creep(double day, double loadedDay, Worksheet? sheet, string meaning, string symbol)
    {
        double creep =
            1.9 * Factors(day - loadedDay) * (1.56 - (0.008 * HumidityPercent)) * Math.Pow(loadedDay, -0.118);
        sheet?.Add(
            "5.4.2.3.2",
            meaning,
            symbol,
            $"1.9 × {Described(day - loadedDay)} × (1.56 − 0.008 × {HumidityPercent:H}) × {loadedDay:t_load}^−0.118",
            creep
        );
        return creep;
    }

    public double Shrinkage(double days, Worksheet? sheet, string meaning, string symbol)
    {
        double strain = 0.48e-3 * Factors(days) * (2 - (0.014 * HumidityPercent));
        sheet?.Add(
            "5.4.2.3.3",
            meaning,
            symbol,
            $"0.00048 × {Described(days)} × (2 − 0.014 × {HumidityPercent:H})",
            strain
        );
        return strain;
    }

    private double Factors(double days) => Size * 5 / (1 + FciKsi) * days / (HalfTimeDays + days);

    private Formula Described(double days) =>
        $"{Size:k_s} × 5/(1 + {FciKsi:f'_ci}) × {days:t}/({HalfTimeDays:t_h} + {days:t})";
}
