using Headway.Calibration.Girders;
using Headway.Core.Tables;

namespace Headway.Calibration.Bridges;

/// <summary>A bridge as its file describes it.</summary>
public sealed record Bridge(string Id, string Name, Girder Girder, Criteria Criteria, Location? Location = null);
