using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>The published layouts: those of the btls traffic files, and the weight record of FHWA's Traffic Monitoring Guide (TMG).</summary>
public static class WimLayouts
{
    private const double Kg = 1000,
        HundredKg = 100_000,
        Pound = 453.59237;
    private const double Mm = 1000,
        Dm = 100_000,
        TenthFoot = 30_480;

    public static WimLayout[] All() => new[] { Mon(), Castor(), Bedit(), Tmg(), TmgDelimited(), Tmg2001() };

    public static WimLayout Mon() =>
        new("mon")
        {
            Day = new(10, 2),
            Month = new(12, 2),
            Year = new(14, 4),
            Hour = new(18, 2),
            Minute = new(20, 2),
            Second = new(22, 5),
            AxleCount = new(27, 2),
            Gross = new(31, 6, Kg),
            Speed = new(37, 3, 1000 / 3.6),
            Lane = new(45, 1),
            LeastLane = 1,
            Direction = new(46, 1),
            MostDirection = 1,
            Weights = new WimField(51, 5, Kg).Repeated(Truck.MostAxles, 10),
            Spacings = new WimField(56, 5, Mm).Repeated(Truck.MostAxles - 1, 10),
            EndsWithAxles = true,
        };

    private static WimLayout Castor() => Btls("castor", 1, 9, 2, leastDirection: 1);

    private static WimLayout Bedit() => Btls("bedit", 2, Truck.MostAxles, 3, leastDirection: 0);

    private static WimLayout Btls(string name, int countWidth, int mostAxles, int spacingWidth, int leastDirection) =>
        new(name)
        {
            Day = new(5, 2),
            Month = new(7, 2),
            Year = new(9, 2),
            Hour = new(11, 2),
            Minute = new(13, 2),
            Second = new(15, 2, 1000),
            Fraction = new(17, 2, 10),
            Speed = new(19, 3, 100),
            Gross = new(22, 4, HundredKg),
            AxleCount = new(29, countWidth),
            Direction = new(29 + countWidth, 1),
            LeastDirection = leastDirection,
            MostDirection = leastDirection + 1,
            Lane = new(30 + countWidth, 1),
            LeastLane = 1,
            Weights = new WimField(34 + countWidth, 3, HundredKg).Repeated(mostAxles, 3 + spacingWidth),
            Spacings = new WimField(37 + countWidth, spacingWidth, Dm).Repeated(mostAxles - 1, 3 + spacingWidth),
            EndsWithAxles = true,
        };

    private static WimLayout Tmg() => FixedTmg("tmg", 4, new(27, 6, Pound), 5, 4, TenthFoot);

    private static WimLayout Tmg2001() => FixedTmg("tmg-2001", 2, new(25, 4, HundredKg), 3, 3, Dm);

    private static WimLayout FixedTmg(
        string name,
        int yearWidth,
        WimField gross,
        int weightWidth,
        int spacingWidth,
        double spacingScale
    )
    {
        int countAt = gross.Column + gross.Width,
            step = weightWidth + spacingWidth;
        return new(name)
        {
            Prefix = "W",
            Direction = new(10, 1),
            Lane = new(11, 1),
            Year = new(12, yearWidth),
            Month = new(12 + yearWidth, 2),
            Day = new(14 + yearWidth, 2),
            Hour = new(16 + yearWidth, 2),
            TmgClass = new(18 + yearWidth, 2),
            Gross = gross,
            AxleCount = new(countAt, 2),
            Weights = new WimField(countAt + 2, weightWidth, gross.Scale).Repeated(Truck.MostAxles, step),
            Spacings = new WimField(countAt + 2 + weightWidth, spacingWidth, spacingScale).Repeated(
                Truck.MostAxles - 1,
                step
            ),
            EndsWithAxles = true,
        };
    }

    private static WimLayout TmgDelimited() =>
        new("tmg")
        {
            Delimiter = '|',
            Prefix = "W|",
            Direction = new(4, 0),
            Lane = new(5, 0),
            Year = new(6, 0),
            Month = new(7, 0),
            Day = new(8, 0),
            Hour = new(9, 0),
            TmgClass = new(10, 0),
            Gross = new(12, 0, Pound),
            AxleCount = new(13, 0),
            Weights = new WimField(14, 0, Pound).Repeated(Truck.MostAxles, 2),
            Spacings = new WimField(15, 0, TenthFoot).Repeated(Truck.MostAxles - 1, 2),
        };
}
