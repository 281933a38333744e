using System.Text.Json.Nodes;
using Headway.Calibration;
using Headway.Calibration.Sites;
using Headway.Calibration.Sites.Records;
using Headway.Cli.Sites;
using Headway.Core.Wim;
using Headway.Tests.Support;

namespace Headway.Tests.Sites;

/// <summary>Made-up traffic, and the ways to have it studied.</summary>
internal static class Traffics
{
    public const double SpeedFps = 88;

    public static readonly long StartMs = new DateTimeOffset(
        2025,
        1,
        1,
        0,
        0,
        0,
        TimeSpan.Zero
    ).ToUnixTimeMilliseconds();

    /// <summary>51 ft long. The time is a millisecond off the whole second.</summary>
    public static SiteTruck Semi(double seconds, int lane = 1, double axleKip = 15, double steeringKip = 11) =>
        Truck(seconds, [steeringKip, axleKip, axleKip, axleKip, axleKip], [13, 4, 30, 4]) with
        {
            Lane = lane,
        };

    public static SiteTruck Truck(double seconds, double[] axleKip, double[] spacingFt) =>
        new(StartMs + (long)Math.Round(1000 * seconds) + 1, 0, 1, SpeedFps, axleKip, spacingFt);

    /// <param name="scale">On every axle but the steering axle.</param>
    public static SiteTruck[] Invented(double days, int adtt, double scale = 1, int lanes = 2, int seed = 1) =>
        [
            .. new InventedTraffic(adtt, lanes, seed)
                .From(StartMs, days)
                .Select(truck =>
                    truck.WithAxles([
                        truck.AxleKip[0],
                        .. truck.AxleKip.Skip(1).Select(kip => Math.Max(2.5, scale * kip)),
                    ])
                ),
        ];

    public static SiteTruck WithAxles(this SiteTruck truck, double[] axleKip) =>
        new(truck.TimeMs, truck.Direction, truck.Lane, truck.SpeedFps, axleKip, truck.SpacingFt);

    public static WimRecord ToRecord(this SiteTruck truck) =>
        new()
        {
            TimeMs = truck.TimeMs,
            Direction = truck.Direction,
            Lane = truck.Lane,
            SpeedMmps = (int)Math.Round(1000 * truck.SpeedFps * Units.MetresPerFoot),
            Vehicle = truck.ToTrain().ToTruck(),
            MayBeTruck = truck.GrossKip > 12,
        };

    public static SiteStudy Study(
        IEnumerable<SiteTruck> trucks,
        double[] spansFt,
        WhatIf whatIf = null,
        IReadOnlyList<ScrubRule> rules = null
    )
    {
        var survey = new Survey(rules ?? ScrubRules.Illinois);
        SiteTruck[] kept = [.. survey.Read(trucks.Select(ToRecord))];
        return new(survey, kept, spansFt, whatIf ?? new());
    }

    public static string Mon(IEnumerable<SiteTruck> trucks)
    {
        using var text = new StringWriter();
        TrafficCommand.Write(text, trucks);
        return text.ToString();
    }

    public static JsonNode[] Table(string name, params string[] args) =>
        Run.Headway(["site", .. args, "--table", name, "--format", "json"]).Rows;
}
