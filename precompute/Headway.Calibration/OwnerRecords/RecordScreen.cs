using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>One platoon's answer on many owners' records. Safe to share between threads.</summary>
/// <param name="trucks">None is in doubt.</param>
/// <param name="stepsPerFt">How finely the headway is found.</param>
internal sealed class RecordScreen(Truck[] trucks, Traffic traffic, double stepsPerFt = HeadwayScreen.StepsPerFt)
{
    private readonly RecordAdvice advice = new(trucks, stepsPerFt);

    /// <summary>The headway, which is null if the answer is unknown, and the reason for that or for a stop.</summary>
    public (ScreenedHeadway? Headway, string? Reason) On(RecordGirder girder)
    {
        RecordHeadway? allowed = girder.Credit == null ? null : advice.On(girder, traffic);
        double? headwayFt = (double?)allowed?.Steps / stepsPerFt;

        // The rule for legal trucks is the units' own, which counts in decimetres.
        var answer = new Answer();
        if (allowed != null)
        {
            ExactCases.Conclude(
                answer,
                headwayFt is double ft ? Units.CeilingDm(ft) : ExactCases.Over,
                allowed.Governs.Name
            );
        }

        girder.Rule.Apply(trucks, companyIsLegal: true, answer);
        if (answer.Governs == LegalRule.OrdinaryGap)
        {
            double gapFt = trucks.Length == 1 ? HeadwaySearch.LeastHeadwayFt : girder.OrdinaryGapFt!.Value;
            headwayFt = SharedSearch.StepsIn(gapFt, stepsPerFt) / stepsPerFt;
        }

        ScreenedHeadway? headway =
            answer.Verdict == Verdict.Unknown
                ? null
                : new(headwayFt, answer.Governs!, allowed?.UsedAtLeastHeadway ?? double.PositiveInfinity);
        return (headway, answer.Reason);
    }
}
