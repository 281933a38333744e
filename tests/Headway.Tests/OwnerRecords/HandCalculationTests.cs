using Headway.Calibration.Analysis;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Tests.Support;

namespace Headway.Tests.OwnerRecords;

/// <summary>The record's allowances against sums that can be done on paper.</summary>
public class HandCalculationTests
{
    // At this inventory factor, the legal loads give every allowance.
    private const double Low = 0.3;

    // Each legal vehicle's axles in kip, and their distances from the first in feet.
    private static readonly (double[] Kip, double[] AtFt)[] Legal =
    [
        ([16, 17, 17], [0, 15, 19]),
        ([10, 15.5, 15.5, 15.5, 15.5], [0, 11, 15, 37, 41]),
        ([12, 12, 12, 16, 14, 14], [0, 15, 19, 34, 50, 54]),
        ([12, 17, 17, 17, 17], [0, 16, 20.3, 52.3, 56.4]),
    ];

    [Theory]
    // The 3S2 with an axle at midspan: 15.5 x (7.5 + 5.5) + 10 x 2.
    [InlineData(30, Low, "moment", 15, 221.5, "legal-loads")]
    // The HS20 truck: 32 x (25 + 18) + 8 x 18. AASHTO's Appendix A has 65.3 kip for its end shear.
    [InlineData(100, 1, "moment", 50, 1520, "inventory-rating")]
    [InlineData(100, 1, "shear", 0, 65.28, "inventory-rating")]
    [InlineData(100, 1.4, "moment", 50, 1.4 * 1520, "inventory-rating")]
    // The lane: 0.64 x 200^2/8 + 18 x 50, and 0.64 x 100 + 26. Appendix A has the same.
    [InlineData(200, 1, "moment", 100, 4100, "inventory-rating")]
    [InlineData(200, 1, "shear", 0, 90, "inventory-rating")]
    // The lane gets only the design factor, and here still beats 1.2 x (32 x 93 + 8 x 43) for the truck.
    [InlineData(200, 1.2, "moment", 100, 4100, "inventory-rating")]
    public void A_simple_span(
        double spanFt,
        double factor,
        string effect,
        double atFt,
        double expected,
        string source
    ) => AssertAllowance(Record.Of([spanFt], false, factor), effect, atFt, expected, source);

    [Theory]
    // The lane: 0.64 x 100^2/8, and 18 kip on each span where the line peaks at 100/(6 sqrt 3).
    [InlineData(true, 1, "negative moment", 1146.41)]
    // 1.25 x 0.64 x 100 + 26, and between simple spans 0.64 x 100 + 26.
    [InlineData(true, 1, "pier reaction", 106)]
    [InlineData(false, 1, "pier reaction", 90)]
    // A pier gets only the design factor, however high the rating.
    [InlineData(false, 2, "pier reaction", 90)]
    public void A_pier_between_two_spans_of_100_ft(bool continuous, double factor, string effect, double expected) =>
        AssertAllowance(Record.Of([100, 100], continuous, factor), effect, 100, expected, "inventory-rating");

    [Fact]
    public void The_lane_is_credited_only_where_the_design_was_for_hs20()
    {
        OwnerRecord record = Record.Of([100, 100], false, 1);
        record = record with { Rating = record.Rating with { DesignedForLane = false }, IsOpen = false };

        // The truck with its middle axle on the pier: 32 + (32 + 8) x 0.86.
        AssertAllowance(record, "pier reaction", 100, 66.4, "inventory-rating");
    }

    [Fact]
    public void The_operating_level_credits_the_operating_factor_but_a_pier_at_most_1_67()
    {
        OwnerRecord record = Record.Of([100, 100], false, 1.5) with { Level = RatingLevel.Operating };
        AssertAllowance(record, "moment", 50, 1.67 * 1.5 * 1520, "operating-rating");
        AssertAllowance(record, "pier reaction", 100, 1.67 * 90, "operating-rating");
    }

    // The truck, and the lane's 0.64 x 100^2/8 over 1.33.
    [Fact]
    public void Hl93_has_its_lane_divided_by_the_dynamic_allowance() =>
        AssertAllowance(
            Record.Of([100], false, 1.1, RatingLoad.Hl93),
            "moment",
            50,
            1.1 * (1520 + (800 / 1.33)),
            "inventory-rating"
        );

    // SU7 with its fourth axle at midspan: 17 x (10 + 8) + 8 x (8 + 6 + 6 + 4) + 11.5 x 1.
    [Fact]
    public void A_legal_vehicles_factor_is_one_more_rating()
    {
        OwnerRecord record = Record.Of([40], false, Low) with { Level = RatingLevel.Operating };
        record = record.Rated(record.Rating with { LegalFactors = new Dictionary<string, double> { ["SU-7"] = 1.2 } });
        AssertAllowance(record, "moment", 20, 1.2 * 509.5, "operating-rating");
    }

    // The lines are those of the textbooks, for a load at a from the nearer end of two spans of L.
    [Theory]
    [InlineData(30)]
    [InlineData(70)]
    [InlineData(160)]
    public void Two_equal_spans_agree_with_trucks_stepped_over_the_textbook_lines(double spanFt)
    {
        double Part(double x) => x <= 0 || x >= 2 * spanFt ? 0 : Math.Min(x, (2 * spanFt) - x) / spanFt;
        double Hogging(double x) => spanFt * Part(x) * (1 - Math.Pow(Part(x), 2)) / 4;
        double Reaction(double x) => Part(x) * (3 - Math.Pow(Part(x), 2)) / 2;
        double Midspan(double x) => Math.Max(0, (Math.Max(0, Math.Min(x, spanFt - x)) - Hogging(x)) / 2);
        (bool Continuous, string Effect, double AtFt, Func<double, double> Line)[] cases =
        [
            (true, "negative moment", spanFt, Hogging),
            (true, "pier reaction", spanFt, Reaction),
            (true, "moment", spanFt / 2, Midspan),
            (false, "pier reaction", spanFt, Part),
        ];
        foreach ((bool continuous, string effect, double atFt, Func<double, double> line) in cases)
        {
            double legal = Legal.Max(vehicle => Stepped(line, vehicle.Kip, vehicle.AtFt, spanFt));
            AssertAllowance(Record.Of([spanFt, spanFt], continuous, Low), effect, atFt, legal, "legal-loads");

            OwnerRecord rated = Record.Of([spanFt, spanFt], continuous, 1) with { IsOpen = false };
            rated = rated with { Rating = rated.Rating with { DesignedForLane = false } };
            double truck = Enumerable
                .Range(7, 9)
                .Max(half => Stepped(line, [8, 32, 32], [0, 14, 14 + (2 * half)], spanFt));
            AssertAllowance(rated, effect, atFt, truck, "inventory-rating");
        }
    }

    [Fact]
    public void One_legal_semi_uses_its_whole_allowance_and_still_proceeds()
    {
        CalibratedBridge bridge = Record.Of([60], false, Low).Calibrated();
        Answer alone = bridge.Advise(Make.Semi.Times(1));
        Assert.Equal((Verdict.Proceed, Answer.LeastHeadwayDm), (alone.Verdict, alone.HeadwayDm));
        Assert.StartsWith("legal-loads ", bridge.Advise(Make.Semi.Times(3)).Governs);
    }

    private static double Stepped(Func<double, double> line, double[] kip, double[] atFt, double spanFt) =>
        (
            from tenth in Enumerable.Range(-600, (int)(20 * spanFt) + 1200)
            from direction in new[] { 1, -1 }
            select kip.Zip(atFt).Sum(axle => axle.First * line((tenth / 10.0) + (direction * axle.Second)))
        ).Max();

    private static void AssertAllowance(OwnerRecord record, string effect, double atFt, double expected, string source)
    {
        foreach (Traffic traffic in Enum.GetValues<Traffic>())
        {
            Allowance found = record
                .Calibrated()
                .AllowancesAt(traffic, 0.18)
                .Single(each =>
                    each.Check.Effect.Name == effect
                    && Math.Abs(each.Check.Effect.XFt - atFt) < 1e-6
                    && each.Check.Effect.Section.Span == 0
                );
            Assert.Equal(expected, found.Value, 2e-5 * expected);
            Assert.Equal($"{source} {effect}", found.Check.Name);
        }
    }
}
