namespace Headway.Calibration.Girders.Steel;

/// <summary>A flange in compression with the part of the web that shares it, and the ways in which the two buckle. Stresses are in ksi.</summary>
public sealed class CompressionFlange
{
    private readonly SteelSection steel;
    private readonly Plate flange;

    /// <param name="axisFromFaceIn">From the flange's outer face to the neutral axis.</param>
    public CompressionFlange(SteelSection steel, bool top, double axisFromFaceIn)
    {
        this.steel = steel;
        flange = steel.Flange(top);
        WebInCompressionIn = Math.Clamp(axisFromFaceIn - flange.HeightIn, 1e-3, steel.Web.HeightIn);
    }

    /// <summary>The code's Dc.</summary>
    public double WebInCompressionIn { get; }

    /// <summary>The web bend-buckling stress (LRFD 6.10.1.9.1).</summary>
    public double BendBucklingKsi => 0.9 * SteelSection.ModulusKsi * 9 / Math.Pow(WebInCompressionIn / steel.Web.WidthIn, 2);

    /// <summary>The resistance when the deck holds the flange: yield, less what a slender web sheds (LRFD 6.10.1.10.2).</summary>
    public double BracedKsi
    {
        get
        {
            double excess = (2 * WebInCompressionIn / steel.Web.WidthIn) - (Math.Clamp(3.1 + (5 / WebToFlange), 4.6, 5.7) * steel.SlendernessUnit);
            return steel.FyKsi * Math.Clamp(1 - (WebToFlange / (1200 + (300 * WebToFlange)) * excess), 0, 1);
        }
    }

    /// <summary>The lower of flange local buckling and lateral-torsional buckling (LRFD 6.10.8.2), with Fyr = 0.7 Fy.</summary>
    public double UnbracedKsi
    {
        get
        {
            double unit = steel.SlendernessUnit, yieldedUnit = unit / Math.Sqrt(0.7);
            double local = 1 - (0.3 * ((flange.WidthIn / (2 * flange.HeightIn)) - (0.38 * unit)) / ((0.56 * yieldedUnit) - (0.38 * unit)));
            double slenderness = steel.UnbracedLengthIn * Math.Sqrt(12 * (1 + (WebToFlange / 6))) / flange.WidthIn;
            double lateral = steel.MomentGradient * (slenderness <= Math.PI * yieldedUnit
                ? 1 - (0.3 * (slenderness - unit) / ((Math.PI * yieldedUnit) - unit))
                : Math.Pow(Math.PI * unit / slenderness, 2));
            return BracedKsi * Math.Clamp(Math.Min(local, lateral), 0, 1);
        }
    }

    private double WebToFlange => 2 * WebInCompressionIn * steel.Web.WidthIn / flange.AreaIn2;
}
