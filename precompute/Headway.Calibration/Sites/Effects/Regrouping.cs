using Headway.Calibration.Sites.Records;

namespace Headway.Calibration.Sites.Effects;

/// <summary>
/// Draws a share of the candidate trucks out of the traffic and chains them into platoons, which cross alone
/// (FHWA's Truck Platooning Phase II, section 3.3).
/// </summary>
internal sealed class Regrouping(WhatIf plan)
{
    private readonly Random random = new(2);
    private readonly List<SiteTruck> members = [];

    /// <summary>Whether the truck is drawn.</summary>
    /// <param name="platoon">The platoon that it completes, as one long vehicle; otherwise null.</param>
    public bool Draws(SiteTruck truck, out SiteTruck? platoon)
    {
        bool drawn = !truck.IsSetAside && truck.IsPlatoonCandidate() && random.NextDouble() < plan.Share;
        if (drawn)
        {
            members.Add(truck);
        }

        platoon = members.Count == plan.Trucks ? Rest() : null;
        return drawn;
    }

    /// <summary>The trucks that are still waiting, as a last and shorter platoon; null if there are none.</summary>
    public SiteTruck? Rest()
    {
        if (members.Count == 0)
        {
            return null;
        }

        SiteTruck last = members[^1];
        var platoon = new SiteTruck(
            last.TimeMs,
            last.Direction,
            last.Lane,
            last.SpeedFps,
            [.. members.SelectMany(truck => truck.AxleKip)],
            [.. members.SelectMany(truck => truck.SpacingFt.Prepend(plan.GapFt)).Skip(1)]
        );
        members.Clear();
        return platoon;
    }
}
