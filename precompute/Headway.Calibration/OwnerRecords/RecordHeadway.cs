using Headway.Calibration.Analysis;

namespace Headway.Calibration.OwnerRecords;

/// <summary>What a record's allowances ask of one platoon.</summary>
/// <param name="Steps">The least headway, in the steps of the search; null if one truck alone is over.</param>
/// <param name="UsedAtLeastHeadway">The largest part of an allowance that the platoon uses at 5 ft.</param>
internal sealed record RecordHeadway(int? Steps, Check Governs, double UsedAtLeastHeadway);
