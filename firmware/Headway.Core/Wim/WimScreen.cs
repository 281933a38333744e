using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Wim;

/// <summary>
/// Flags trucks by the screening rules of FHWA's platoon study and of Illinois' ICT-19-002, section 4.1; where both
/// have a rule, the one that flags more. Those studies drop such records. A unit keeps them, since they load the bridge.
/// </summary>
public sealed class WimScreen
{
    public const string HourOnly = "hour-only";

    private const double Kip = 453_592.37,
        Foot = 304_800,
        Mph = 447.04;

    // Rounding to grams and micrometres must not push a value that equals a threshold over it.
    private const int Slack = 20;

    private readonly WimRecord?[] latest = new WimRecord?[WimRecord.Directions * WimRecord.Lanes];
    private readonly ArrayList found = new();

    /// <summary>Sets the record's doubts. Records must come in the order of their source.</summary>
    public void Check(WimRecord record)
    {
        if (record.Vehicle is not Truck truck)
        {
            return;
        }

        found.Clear();
        Note(record.IsHourOnly, HourOnly);
        Note(truck.AxleCount >= 3 && truck.GrossGrams <= WimRecord.MostCarKg * 1000, "light-gross");
        if (record.MayBeTruck)
        {
            CheckAxles(truck, record);
            Note(
                record.SpeedMmps != WimRecord.Unread
                    && (record.SpeedMmps + 1 < 10 * Mph || record.SpeedMmps - 1 > 100 * Mph),
                "odd-speed"
            );
            CheckOrder(record);
        }

        record.Doubts = new string[found.Count];
        for (int i = 0; i < found.Count; i++)
        {
            record.Doubts[i] = (string)found[i]!;
        }
    }

    private void CheckAxles(Truck truck, WimRecord record)
    {
        int lightest = int.MaxValue,
            heaviest = 0,
            shortest = int.MaxValue,
            axles = truck.AxleCount;
        for (int i = 0; i < axles; i++)
        {
            lightest = truck.AxleGrams(i) < lightest ? truck.AxleGrams(i) : lightest;
            heaviest = truck.AxleGrams(i) > heaviest ? truck.AxleGrams(i) : heaviest;
            shortest = i > 0 && truck.SpacingMicrometres(i - 1) < shortest ? truck.SpacingMicrometres(i - 1) : shortest;
        }

        bool lowAxle = lightest < 2 * Kip,
            lowSteer = truck.AxleGrams(0) < 4 * Kip;
        Note(lowAxle, "low-axle");
        Note(lowSteer, "low-steering-axle");
        Note(axles < 2 || axles > 13, "odd-axle-count");
        Note(heaviest - Slack > 35 * Kip, "heavy-axle");
        Note(
            (axles < 3 && truck.GrossGrams - Slack > 50 * Kip) || (axles > 6 && truck.GrossGrams - Slack > 100 * Kip),
            "permit-weight"
        );
        Note(
            axles > 1 && (shortest + Slack < 3.4 * Foot || truck.SpacingMicrometres(0) + Slack < 5 * Foot),
            "short-spacing"
        );
        Note(
            truck.WheelbaseMicrometres + Slack < 7 * Foot || truck.WheelbaseMicrometres - Slack > 120 * Foot,
            "odd-length"
        );
        record.Underweighed =
            lowAxle ? "low-axle"
            : lowSteer ? "low-steering-axle"
            : axles < 2 ? "odd-axle-count"
            : null;
    }

    private void CheckOrder(WimRecord record)
    {
        if (record.IsPlaced && !record.IsHourOnly)
        {
            int slot = (record.Direction * WimRecord.Lanes) + record.Lane;
            WimRecord? before = latest[slot];
            Note(before != null && record.TimeMs < before.TimeMs, "out-of-order");
            Note(
                before != null
                    && record.TimeMs >= before.TimeMs
                    && !record.IsToTheSecond
                    && WimRecord.GapMm(before, record) < 0,
                "overlap"
            );
            latest[slot] = record;
        }
    }

    private void Note(bool broken, string flag)
    {
        if (broken)
        {
            found.Add(flag);
        }
    }
}
