using Headway.Calibration.Analysis;
using Headway.Calibration.Loads;
using Headway.Calibration.Workings;

namespace Headway.Calibration.Girders;

/// <summary>Live-load distribution in a deck on I-girders or T-beams (LRFD 4.6.2.2).</summary>
public static class DistributionFactors
{
    public const double MostSkewDeg = 60;

    private const double LaneFt = 12;

    public static Distribution For(this Deck deck, Position position, LoadEffect effect, double stiffnessKgIn4) =>
        deck.For(position, effect.IsShear, effect.SpanFt, stiffnessKgIn4, null);

    /// <summary>Tables 4.6.2.2.2b-1 and 4.6.2.2.2d-1. Skew would lower them, and is given no credit.</summary>
    public static Distribution Moment(this Deck deck, Position position, double spanFt, double stiffnessKgIn4) =>
        deck.Moment(position, spanFt, stiffnessKgIn4, null);

    /// <summary>Tables 4.6.2.2.3a-1, b-1 and c-1. The skew correction is taken on every girder and all along it.</summary>
    public static Distribution Shear(this Deck deck, Position position, double spanFt, double stiffnessKgIn4) =>
        deck.Shear(position, spanFt, stiffnessKgIn4, null);

    /// <summary>One truck 2 ft from the barrier, on a deck hinged over the first interior girder; no multiple presence.</summary>
    public static double LeverRule(this Deck deck) =>
        deck.HalfAxle(deck.CurbFt() - 2) + deck.HalfAxle(deck.CurbFt() - 8);

    /// <summary>The exterior girder's share if the cross-section tilts as a rigid body (C4.6.2.2.2d-1), with multiple presence.</summary>
    public static double RigidSection(this Deck deck, int lanes) => deck.RigidSection(lanes, null);

    /// <summary>Where the bridge is outside the range of the tables.</summary>
    public static IEnumerable<string> OutOfRange(
        this Deck deck,
        IEnumerable<Position> positions,
        IEnumerable<double> spansFt,
        IEnumerable<double> stiffnessesKgIn4
    )
    {
        (string What, IEnumerable<double> Values, double Least, double Most, string Unit)[] ranges =
        [
            ("girder spacing", [deck.SpacingFt], 3.5, 16, " ft"),
            ("deck thickness", [deck.DistributionIn], 4.5, 12, " in"),
            ("span", spansFt, 20, 240, " ft"),
            ("number of girders", [deck.Girders], 4, double.PositiveInfinity, ""),
            ("stiffness Kg", stiffnessesKgIn4, 10_000, 7_000_000, " in^4"),
            (
                "exterior girder to barrier",
                positions.Contains(Position.Exterior) ? [deck.CurbFt()] : [],
                -1,
                5.5,
                " ft"
            ),
        ];
        return from range in ranges
            from value in range.Values
            where value < range.Least || value > range.Most
            select $"distribution factors are outside their range of validity: {range.What} is {value:0.##}{range.Unit}, "
                + (value < range.Least ? $"under {range.Least}" : $"over {range.Most}");
    }

    internal static Distribution For(
        this Deck deck,
        Position position,
        bool shear,
        double spanFt,
        double stiffnessKgIn4,
        Workbook? book
    )
    {
        bool byStiffness = !shear || deck.IsSkewed();
        Worksheet? sheet = book?.Open(
            Topic.Distribution,
            position,
            (shear ? "shear" : "moment") + (byStiffness ? $", L = {spanFt:0.##} ft, K_g = {stiffnessKgIn4:0} in⁴" : "")
        );
        Distribution factors = shear
            ? deck.Shear(position, spanFt, stiffnessKgIn4, sheet)
            : deck.Moment(position, spanFt, stiffnessKgIn4, sheet);
        factors.Show(sheet);
        return factors;
    }

    private static Distribution Moment(
        this Deck deck,
        Position position,
        double spanFt,
        double stiffnessKgIn4,
        Worksheet? sheet
    )
    {
        const string Clause = "Table 4.6.2.2.2b-1";
        double s = deck.SpacingFt,
            relative = deck.RelativeStiffness(spanFt, stiffnessKgIn4, sheet),
            stiffness = Math.Pow(relative, 0.1);
        var interior = new Distribution(
            0.06 + (Math.Pow(s / 14, 0.4) * Math.Pow(s / spanFt, 0.3) * stiffness),
            0.075 + (Math.Pow(s / 9.5, 0.6) * Math.Pow(s / spanFt, 0.2) * stiffness)
        );
        string suffix = deck.TakesFormulas(position) ? "" : ",f";
        sheet
            ?.Add(
                Clause,
                "Interior girder, one lane",
                "g_1" + suffix,
                $"0.06 + ({s:S}/14)^0.4 × ({s:S}/{spanFt:L})^0.3 × {relative:k}^0.1",
                interior.OneLane
            )
            .Add(
                Clause,
                "Interior girder, two or more lanes",
                "g_2" + suffix,
                $"0.075 + ({s:S}/9.5)^0.6 × ({s:S}/{spanFt:L})^0.2 × {relative:k}^0.1",
                interior.MultiLane
            );
        return deck.At(position, interior, (0.77, 9.1, "Table 4.6.2.2.2d-1"), sheet, "");
    }

    private static Distribution Shear(
        this Deck deck,
        Position position,
        double spanFt,
        double stiffnessKgIn4,
        Worksheet? sheet
    )
    {
        const string Clause = "Table 4.6.2.2.3a-1",
            SkewClause = "Table 4.6.2.2.3c-1";
        double s = deck.SpacingFt;
        var interior = new Distribution(0.36 + (s / 25), 0.2 + (s / 12) - Math.Pow(s / 35, 2));
        string squareSuffix = deck.IsSkewed() ? ",sq" : "",
            suffix = deck.TakesFormulas(position) ? squareSuffix : ",f";
        sheet
            ?.Add(Clause, "Interior girder, one lane", "g_1" + suffix, $"0.36 + {s:S}/25", interior.OneLane)
            .Add(
                Clause,
                "Interior girder, two or more lanes",
                "g_2" + suffix,
                $"0.2 + {s:S}/12 − ({s:S}/35)^2",
                interior.MultiLane
            );
        Distribution square = deck.At(position, interior, (0.6, 10, "Table 4.6.2.2.3b-1"), sheet, squareSuffix);
        if (!deck.IsSkewed())
        {
            return square;
        }

        double relative = deck.RelativeStiffness(spanFt, stiffnessKgIn4, sheet);
        double skew = 1 + (0.2 * Math.Pow(relative, -0.3) * Math.Tan(double.DegreesToRadians(deck.SkewDeg)));
        var skewed = new Distribution(skew * square.OneLane, skew * square.MultiLane)
        {
            RigidOneLane = skew * square.RigidOneLane,
        };
        sheet
            ?.Add(
                SkewClause,
                "Skew correction",
                "c_sk",
                $"1 + 0.2 × {relative:k}^−0.3 × tan({deck.SkewDeg:θ_sk}°)",
                skew
            )
            .Add(SkewClause, "One lane, with skew", "g_1", $"{skew:c_sk} × {square.OneLane:g_1,sq}", skewed.OneLane)
            .Add(
                SkewClause,
                "Two or more lanes, with skew",
                "g_2",
                $"{skew:c_sk} × {square.MultiLane:g_2,sq}",
                skewed.MultiLane
            );
        return skewed;
    }

    private static Distribution At(
        this Deck deck,
        Position position,
        Distribution interior,
        (double Constant, double DivisorFt, string Clause) correction,
        Worksheet? sheet,
        string suffix
    )
    {
        if (position == Position.Interior)
        {
            return deck.TakesFormulas(position) ? interior : deck.WithThreeGirders(interior, sheet, suffix);
        }

        (double curbFt, double s) = (deck.CurbFt(), deck.SpacingFt);
        (double factor, double lever) = (
            correction.Constant + (curbFt / correction.DivisorFt),
            Distribution.OneLanePresence * deck.LeverRule()
        );
        sheet
            ?.Add(
                "4.6.2.2.1",
                "From the girder out to the barrier's face",
                "d_o",
                $"{deck.OverhangFt:o} − {deck.BarrierFt:b_bar}",
                curbFt,
                "ft"
            )
            .Add(
                correction.Clause,
                "Correction for two or more lanes",
                "e",
                $"{correction.Constant} + {curbFt:d_o}/{correction.DivisorFt}",
                factor
            )
            .Add(
                correction.Clause,
                "Lever rule, one lane: wheels 2 and 8 ft from the barrier",
                "g_lev",
                $"{Distribution.OneLanePresence} × (max(0, 1 + ({curbFt:d_o} − 2)/{s:S}) + max(0, 1 + ({curbFt:d_o} − 8)/{s:S}))/2",
                lever
            )
            .Add(
                "3.6.1.1.1",
                $"Roadway width, for {deck.Lanes()} design lanes",
                "W",
                $"({deck.Girders:N_b} − 1) × {s:S} + 2 × {curbFt:d_o}",
                deck.RoadwayFt(),
                "ft"
            );
        double[] rigid = [.. Enumerable.Range(1, deck.Lanes()).Select(lanes => deck.RigidSection(lanes, sheet))];
        var exterior = new Distribution(
            Math.Max(lever, rigid[0]),
            rigid.Skip(1).Append(factor * interior.MultiLane).Max()
        )
        {
            RigidOneLane = rigid[0] < lever ? rigid[0] : null,
        };
        if (sheet != null)
        {
            Formula several = Enumerable
                .Range(2, rigid.Length - 1)
                .Aggregate(Formula.Of($"{factor:e} × {interior.MultiLane:g_2,f}"), (list, lanes) =>
                    $"{list}, {Formula.Term($"g_r{lanes}", rigid[lanes - 1])}"
                );
            sheet
                .Add(
                    "4.6.2.2.2d",
                    "Exterior girder, one lane",
                    "g_1" + suffix,
                    $"max({lever:g_lev}, {rigid[0]:g_r1})",
                    exterior.OneLane
                )
                .Add(
                    "4.6.2.2.2d",
                    "Exterior girder, two or more lanes",
                    "g_2" + suffix,
                    $"max({several})",
                    exterior.MultiLane
                );
        }

        return exterior;
    }

    // With three girders the formulas are out of range, and the lever rule is a floor.
    private static Distribution WithThreeGirders(this Deck deck, Distribution formulas, Worksheet? sheet, string suffix)
    {
        const string Clause = "4.6.2.2.1";
        double s = deck.SpacingFt,
            lever = deck.HalfAxle(0) + deck.HalfAxle(-6),
            twoLanes = lever + deck.HalfAxle(-4) + deck.HalfAxle(-10);
        var floored = new Distribution(
            Math.Max(formulas.OneLane, Distribution.OneLanePresence * lever),
            Math.Max(formulas.MultiLane, twoLanes)
        );
        sheet
            ?.Add(
                Clause,
                "Three girders: lever rule, a wheel over the girder",
                "g_lev",
                $"(1 + max(0, 1 − 6/{s:S}))/2",
                lever
            )
            .Add(
                Clause,
                "One lane",
                "g_1" + suffix,
                $"max({formulas.OneLane:g_1,f}, {Distribution.OneLanePresence} × {lever:g_lev})",
                floored.OneLane
            )
            .Add(
                Clause,
                "Two lanes",
                "g_2" + suffix,
                $"max({formulas.MultiLane:g_2,f}, {lever:g_lev} + (max(0, 1 − 4/{s:S}) + max(0, 1 − 10/{s:S}))/2)",
                floored.MultiLane
            );
        return floored;
    }

    private static double RigidSection(this Deck deck, int lanes, Worksheet? sheet)
    {
        const string Clause = "C4.6.2.2.2d";
        double outerFt = (deck.Girders - 1) * deck.SpacingFt / 2,
            laneFt = Math.Min(LaneFt, deck.RoadwayFt() / deck.Lanes());
        double squares = Enumerable.Range(0, deck.Girders).Sum(i => Math.Pow((i * deck.SpacingFt) - outerFt, 2));
        IEnumerable<double> eccentricities = Enumerable
            .Range(0, lanes)
            .Select(lane => (deck.RoadwayFt() / 2) - 5 - (lane * laneFt));
        double presence = lanes switch
        {
            1 => Distribution.OneLanePresence,
            2 => 1.0,
            3 => 0.85,
            _ => 0.65,
        };
        double share = presence * (((double)lanes / deck.Girders) + (outerFt * eccentricities.Sum() / squares));
        sheet
            ?.Add(
                Clause,
                "Sum of the girders' squared offsets",
                "Σx²",
                $"{deck.SpacingFt:S}^2 × {deck.Girders:N_b} × ({deck.Girders:N_b}^2 − 1)/12",
                squares,
                "ft²"
            )
            .Add(
                Clause,
                lanes == 1
                    ? "Rigid section, one truck centred 5 ft from the barrier"
                    : $"Rigid section, {lanes} trucks {laneFt:0.##} ft apart",
                $"g_r{lanes}",
                $"{presence:m} × ({lanes:N_L}/{deck.Girders:N_b} + {outerFt:X_ext} × ({Formula.Sum(eccentricities.Select(ft => Formula.Of($"{ft}"))).Called("Σe")})/{squares:Σx²})",
                share
            );
        return share;
    }

    private static bool TakesFormulas(this Deck deck, Position position) =>
        position == Position.Interior && deck.Girders > 3;

    private static bool IsSkewed(this Deck deck) => deck.SkewRaisesShear && deck.SkewDeg > 0;

    // A wheel line's share, this far outboard of the girder.
    private static double HalfAxle(this Deck deck, double outboardFt) =>
        Math.Max(0, 1 + (outboardFt / deck.SpacingFt)) / 2;

    private static double RelativeStiffness(this Deck deck, double spanFt, double stiffnessKgIn4, Worksheet? sheet)
    {
        double relative = stiffnessKgIn4 / (12 * spanFt * Math.Pow(deck.DistributionIn, 3));
        sheet?.Add(
            "4.6.2.2.1",
            "Stiffness relative to the deck",
            "k",
            $"{stiffnessKgIn4:K_g}/(12 × {spanFt:L} × {deck.DistributionIn:t_g}^3)",
            relative
        );
        return relative;
    }

    // The code's de: from the exterior girder out to the barrier's face.
    private static double CurbFt(this Deck deck) => deck.OverhangFt - deck.BarrierFt;

    private static double RoadwayFt(this Deck deck) => ((deck.Girders - 1) * deck.SpacingFt) + (2 * deck.CurbFt());

    // LRFD 3.6.1.1.1.
    private static int Lanes(this Deck deck) =>
        Math.Max(deck.RoadwayFt() >= 20 ? 2 : 1, (int)(deck.RoadwayFt() / LaneFt));
}
