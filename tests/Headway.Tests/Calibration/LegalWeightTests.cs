using Headway.Calibration;
using Headway.Calibration.Loads;
using Headway.Structures;
using Headway.Tests.Support;

namespace Headway.Tests.Calibration;

public class LegalWeightTests
{
    // Cells of the table in FHWA's Bridge Formula Weights (FHWA-HOP-19-028). At 9 ft on three axles and 50 ft on five, the formula gives an exact half.
    [Theory]
    [InlineData(2, 9, 39)]
    [InlineData(3, 9, 42.5)]
    [InlineData(3, 10, 43.5)]
    [InlineData(3, 20, 51)]
    [InlineData(4, 14, 51.5)]
    [InlineData(4, 35, 65.5)]
    [InlineData(5, 36, 70.5)]
    [InlineData(5, 50, 79)]
    [InlineData(5, 51, 80)]
    [InlineData(6, 24, 68.5)]
    [InlineData(7, 24, 74)]
    [InlineData(9, 32, 90)]
    public void The_formula_gives_the_published_table(int axles, double lengthFt, double kip) =>
        Assert.Equal(kip, LegalWeight.BridgeFormulaKip(axles, lengthFt));

    [Theory]
    [InlineData(new[] { 12.0, 17, 17, 17, 17 }, new[] { 15.0, 4, 28, 4 }, null, 0)]
    [InlineData(new[] { 12.0, 17, 17, 17, 17 }, new[] { 16.0, 4, 27, 4 }, "bridge formula on axles 2-5", 65.5)]
    [InlineData(new[] { 12.0, 17, 17, 17, 17 }, new[] { 14.0, 4, 28, 4 }, "bridge formula on axles 1-5", 79)]
    [InlineData(new[] { 12.002, 17, 17, 17, 17 }, new[] { 18.0, 4, 32, 4 }, "gross weight", 80)]
    [InlineData(new[] { 17.0, 17, 17, 17 }, new[] { 9.0, 23, 4 }, "bridge formula on axles 1-4", 66)]
    [InlineData(new[] { 10.0, 20.1 }, new[] { 20.0 }, "single axle 2", 20)]
    [InlineData(new[] { 10.0, 11, 11 }, new[] { 20.0, 40.0 / 12 }, "axles 2-3 as a single axle", 20)]
    [InlineData(new[] { 10.0, 17, 17 }, new[] { 20.0, 41.0 / 12 }, null, 0)]
    [InlineData(new[] { 10.0, 19, 19 }, new[] { 20.0, 8 }, "tandem on axles 2-3", 34)]
    [InlineData(new[] { 10.0, 19, 19 }, new[] { 20.0, 97.0 / 12 }, null, 0)]
    [InlineData(new[] { 10.0, 12, 12, 12 }, new[] { 25.0, 4, 4 }, "tandem on axles 2-4", 34)]
    public void Each_limit_holds_to_the_pound_in_either_unit(
        double[] axleKip,
        double[] spacingFt,
        string broken,
        double limitKip
    )
    {
        var given = new AxleTrain(axleKip, spacingFt);
        foreach (AxleTrain truck in new[] { given, given.ToTruck().ToTrain() })
        {
            WeightLimit limit = LegalWeight.Governing(truck);
            Assert.Equal((broken, limitKip), limit.IsExceeded ? (limit.Description, limit.LimitKip) : (null, 0));
        }
    }

    [Fact]
    public void The_AASHTO_legal_loads_are_legal_and_the_design_and_emergency_trucks_are_not()
    {
        Assert.All(["type-3", "type-3s2", "type-3-3"], name =>
            Assert.True(LegalWeight.IsLegal(Vehicles.ByName[name]), name)
        );
        Assert.All(["ev2", "ev3", "hs20"], name => Assert.False(LegalWeight.IsLegal(Vehicles.ByName[name]), name));
    }

    // These rating models were drawn to the formula alone. They put 42 kip on exactly 96 in., which the law still calls a tandem.
    [Fact]
    public void The_short_haulers_meet_the_formula_and_are_legal_once_their_axles_are_an_inch_farther_apart() =>
        Assert.All(["su4", "su5", "su6", "su7", "nrl"], name =>
        {
            AxleTrain truck = Vehicles.ByName[name];
            WeightLimit limit = LegalWeight.Governing(truck);
            Assert.Equal((WeightRule.Tandem, 42, true), (limit.Rule, limit.WeightKip, limit.IsExceeded));
            Assert.True(
                LegalWeight.IsLegal(new AxleTrain(truck.AxleKip, truck.SpacingFt.Select(ft => ft + (1 / 12.0))))
            );
        });

    [Fact]
    public void A_truck_scaled_to_its_governing_limit_is_just_legal()
    {
        var random = new Random(658);
        for (int i = 0; i < 2000; i++)
        {
            AxleTrain truck = Make.Truck(random);
            double used = LegalWeight.Governing(truck).Used;
            Assert.True(LegalWeight.IsLegal(truck.Scaled(1 / used)));
            Assert.False(LegalWeight.IsLegal(truck.Scaled(1.0001 / used)));
        }
    }
}
