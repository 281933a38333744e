using Headway.Calibration.Girders;
using Headway.Core.Tables;

namespace Headway.Calibration.Bridges;

/// <summary>A bridge as its file describes it.</summary>
public sealed record Bridge(string Id, string Name, Girder Girder, Criteria Criteria, Location? Location = null)
{
    /// <summary>The first bending frequency, by the rule of NDOT SPR-FY22(011) chapter 7 for the longest span.</summary>
    public double FrequencyHz => 95.4 * Math.Pow(Girder.Beam.SpansFt.Max() * Units.MetresPerFoot, -0.933);
}
