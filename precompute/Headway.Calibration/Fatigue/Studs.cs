using Headway.Calibration.Girders.Steel;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Fatigue;

/// <summary>Rows of shear studs at one place (LRFD 6.10.10.2).</summary>
public sealed record Studs(double XFt, int PerRow, double DiameterIn, double PitchIn)
{
    /// <summary>The range of force that one stud bears for ever.</summary>
    public double EnduranceKip => 5.5 * DiameterIn * DiameterIn;

    /// <summary>The range that it bears for so many cycles.</summary>
    public double ResistanceKip(double cycles) =>
        Math.Max(0, 34.5 - (4.28 * Math.Log10(cycles))) * DiameterIn * DiameterIn;

    /// <summary>The inverse of <see cref="ResistanceKip"/>.</summary>
    public double CyclesAt(double rangeKip) => Math.Pow(10, (34.5 - (rangeKip / (DiameterIn * DiameterIn))) / 4.28);

    /// <summary>The force on one stud per kip of shear on the girder.</summary>
    internal double KipPerKip(CompositeSection section, Worksheet? sheet)
    {
        double force = section.ShearFlowPerKip * PitchIn / PerRow;
        sheet?.Add(
            "6.10.10.1.2",
            "Force on one stud per kip of shear",
            "s_det",
            $"{section.Bare.AreaIn2:A_g} × ({section.ShortTerm.CentroidIn:y_n} − {section.Bare.CentroidIn:y_g})/{section.ShortTerm.InertiaIn4:I_n} × {PitchIn:pitch}/{PerRow:(studs in a row)}",
            force
        );
        return force;
    }
}
