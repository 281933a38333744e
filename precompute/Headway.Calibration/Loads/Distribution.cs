using Headway.Calibration.Workings;
using Headway.Core.Advice;

namespace Headway.Calibration.Loads;

/// <summary>AASHTO LRFD distribution factors: the lanes that one girder carries, with multiple presence included.</summary>
public readonly record struct Distribution(double OneLane, double MultiLane)
{
    public const double OneLanePresence = 1.2;

    /// <summary>An exterior girder's one-lane factor as a rigid section, where the lever rule gives more; otherwise null.</summary>
    public double? RigidOneLane { get; init; }

    /// <summary>The share of one known vehicle, which needs no multiple presence factor.</summary>
    public double Alone => OneLane / OneLanePresence;

    /// <summary>The share with the next lane loaded too. A second lane never lightens the girder.</summary>
    public double Abreast => Math.Max(MultiLane, Alone);

    /// <summary>The factor that a design or a rating uses.</summary>
    public double Governing => Math.Max(OneLane, MultiLane);

    /// <summary>The platoon's own share.</summary>
    public double For(Traffic traffic) => traffic == Traffic.SideBySide ? Abreast : Alone;

    /// <summary>Writes down the three shares that follow from the two factors.</summary>
    internal void Show(Worksheet? sheet) =>
        sheet
            ?.Add("4.6.2.2.1", "For HL-93", "g", $"max({OneLane:g_1}, {MultiLane:g_2})", Governing)
            .Add(
                "3.6.1.1.2",
                "For a platoon in its own lane: no multiple presence",
                "g_a",
                $"{OneLane:g_1}/{OneLanePresence}",
                Alone
            )
            .Add("", "With the next lane loaded too", "g_b", $"max({MultiLane:g_2}, {Alone:g_a})", Abreast);
}
