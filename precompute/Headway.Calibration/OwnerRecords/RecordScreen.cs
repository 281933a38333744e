using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>One platoon's answer on many owners' records, with the headway to 0.1 ft. Safe to share between threads.</summary>
/// <param name="trucks">None is in doubt.</param>
internal sealed class RecordScreen(Truck[] trucks, Traffic traffic)
{
    private readonly RecordAdvice advice = new(trucks, HeadwayScreen.StepsPerFt);

    /// <summary>The headway, which is null if the answer is unknown, and the reason for that or for a stop.</summary>
    public (ScreenedHeadway? Headway, string? Reason) On(RecordGirder girder)
    {
        RecordHeadway? allowed = girder.Credit == null ? null : advice.On(girder, traffic);
        double? headwayFt = (double?)allowed?.Steps / HeadwayScreen.StepsPerFt;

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
            headwayFt =
                trucks.Length == 1
                    ? HeadwaySearch.LeastHeadwayFt
                    : HeadwayScreen.RoundedUp(girder.OrdinaryGapFt!.Value);
        }

        ScreenedHeadway? headway =
            answer.Verdict == Verdict.Unknown
                ? null
                : new(headwayFt, answer.Governs!, allowed?.UsedAtLeastHeadway ?? double.PositiveInfinity);
        return (headway, answer.Reason);
    }
}
