using Headway.Calibration.Loads;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Tests.Support;
using static Headway.Tests.Device.PiAndBoard;

namespace Headway.Tests.Device;

/// <summary>Each fault is played to the real gateway program and to the portable unit, and both must give the right advice.</summary>
public sealed class SameUnderFaultsTests
{
    // What two liars are told. While only one is weighed, the other may be as heavy and has only a declared weight.
    private const string Caught = "proceed, separate 18, separate 17.8";

    // Between the first axles of a pair, which leaves a gap of 5.4 m.
    private static readonly TimeSpan Apart = TimeSpan.FromSeconds(0.5);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_weighing_holds_on_both_of_two_close_bridges(bool byPosition)
    {
        using PiAndBoard units = await StartAsync(byPosition);
        DateTimeOffset weighed = await WeighLiarsAsync(units);
        await ReportLiarsAsync(units, weighed);

        // Past the first bridge, they still declare what they did.
        await units.ReportAsync("liars", Haulers.Status(Now, -200, 1, 1));
        await units.AssertToldAsync(OnBoth("liars", Caught));
    }

    [Fact]
    public async Task A_weighing_outlives_a_kill_and_a_power_cut()
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset weighed = await WeighLiarsAsync(units);
        await units.RestartAsync();

        // Under a new bundle, what is said after the restart stands apart even though it is the same.
        await units.UpdateAsync(Haulers.Bridges.Value.Reissued(8));
        await ReportLiarsAsync(units, weighed);
        await units.AssertToldAsync(OnBoth("liars", $"{Caught}, separate 17.8 by bundle 8"));
    }

    [Fact]
    public async Task A_weighing_outlives_a_bundle_update()
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset weighed = await WeighLiarsAsync(units);
        await units.UpdateAsync(Haulers.Bridges.Value.Reissued(8));
        await ReportLiarsAsync(units, weighed);
        await units.AssertToldAsync(OnBoth("liars", $"{Caught}, separate 17.8 by bundle 8"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public async Task Trucks_are_judged_together_across_a_step_of_the_scales_clock(int hours)
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset first = Now;
        await units.WeighAsync(Haulers.Record(first, 1.6));
        await units.WaitAsync(Apart.TotalSeconds);
        await units.WeighAsync(Haulers.Record(first.AddHours(hours) + Apart, 1.6));
        await units.AssertToldAsync(OnBoth("group 1", "separate 17.8"));
    }

    [Fact]
    public async Task A_lost_link_withdraws_the_last_clearance_and_spares_a_pair_that_follows_empty_road()
    {
        using PiAndBoard units = await StartAsync();
        await WeighPairAsync(units, Now, 1);
        await units.WaitAsync(0.2);
        await units.DropLinkAsync();
        await units.AssertToldAsync(OnBoth("group 1", "proceed, unknown"));

        await units.WaitAsync(6);
        await WeighPairAsync(units, Now, 1.6);
        await units.AssertToldAsync([.. OnBoth("group 1", "proceed, unknown"), .. OnBoth("group 2", "separate 17.8")]);
    }

    [Fact]
    public async Task A_torn_record_takes_back_the_clearance_of_the_trucks_ahead()
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset first = Now;
        await WeighPairAsync(units, first, 1);
        await units.WeighAsync(Haulers.Record(first + (2 * Apart), 1.6)[..100]);
        await units.AssertToldAsync(OnBoth("group 1", "proceed, unknown"));
    }

    [Fact]
    public async Task A_doubled_record_counts_as_one_more_truck()
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset weighed = await WeighLiarsAsync(units);
        await units.WeighAsync(Haulers.Record(weighed + Apart, 1.6));
        await ReportLiarsAsync(units, weighed);

        // Nothing shows that it is not a third truck.
        Answer three = Haulers
            .Bridges.Value.Bridges[0]
            .Look(Vehicles.Nrl.Times(3, 1.6), source: WeightSource.WimTypeII);
        await units.AssertToldAsync(OnBoth("liars", $"{Caught}, separate {three.HeadwayDm / 10.0}"));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(-4)]
    public async Task Two_single_trucks_are_judged_together_though_the_clock_of_one_is_off(int seconds)
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset start = Now;
        await units.ReportAsync("a", Haulers.Status(start, 1000, 1.6));
        await units.ReportAsync("b", Haulers.Status(Now.AddSeconds(seconds), TenMetresBehind(1000, start), 1.6));
        await units.AssertToldAsync([.. OnBoth("a", "proceed, separate 18"), .. OnBoth("b", "separate 18")]);
    }

    [Fact]
    public async Task A_stale_status_earns_no_advice_and_counts_as_company()
    {
        using PiAndBoard units = await StartAsync();
        DateTimeOffset start = Now;
        await units.ReportAsync("a", Haulers.Status(start, 700, 1.6));

        // It was held up for 12 s, and tells where the truck was then.
        DateTimeOffset then = Now.AddSeconds(-12);
        await units.ReportAsync("b", Haulers.Status(then, TenMetresBehind(700, start) + (12 * Haulers.SpeedMps), 1.6));
        await units.AssertToldAsync(OnBoth("a", "proceed, separate 18"));
    }

    private static string[] OnBoth(string who, string advice) =>
        [$"{who} at first: {advice}", $"{who} at second: {advice}"];

    private static double NowAt(double beforeM, DateTimeOffset then) =>
        beforeM - (Haulers.SpeedMps * (Now - then).TotalSeconds);

    private static double TenMetresBehind(double beforeM, DateTimeOffset then) =>
        NowAt(beforeM, then) + Haulers.LengthM + 10;

    private static async Task<PiAndBoard> StartAsync(bool byPosition = false)
    {
        var units = new PiAndBoard(byPosition);
        try
        {
            await units.StartAsync();
            return units;
        }
        catch
        {
            units.Dispose();
            throw;
        }
    }

    private static async Task WeighPairAsync(PiAndBoard units, DateTimeOffset first, double factor)
    {
        await units.WeighAsync(Haulers.Record(first, factor));
        await units.WaitAsync(Apart.TotalSeconds);
        await units.WeighAsync(Haulers.Record(first + Apart, factor));
    }

    // Two that declare 1.0 report at the scale, and weigh 1.6. It gives the time at which the first was on it.
    private static async Task<DateTimeOffset> WeighLiarsAsync(PiAndBoard units)
    {
        DateTimeOffset weighed = Now;
        await ReportLiarsAsync(units, weighed);
        await WeighPairAsync(units, weighed, 1.6);
        return weighed;
    }

    private static Task ReportLiarsAsync(PiAndBoard units, DateTimeOffset weighed) =>
        units.ReportAsync("liars", Haulers.Status(Now, NowAt(Haulers.ScaleM, weighed), 1, 1));
}
