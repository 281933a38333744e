using System.Collections.Concurrent;
using Headway.Calibration.Analysis;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.Screening;

/// <summary>
/// One platoon's headway on many bridges: the exact analysis of each <see cref="ScreeningGirder"/>, but with every
/// load effect solved once for all of them. Safe to share between threads.
/// </summary>
public sealed class HeadwayScreen(IReadOnlyList<AxleTrain> trucks, Traffic traffic)
{
    internal const int StepsPerFt = 10;

    private readonly SharedSearch search = new(trucks, StepsPerFt);
    private readonly ConcurrentDictionary<(StandIn[], RecordedBridge), ScreenedHeadway> answers = new();

    public ScreenedHeadway On(RecordedBridge bridge)
    {
        ScreenedHeadway answer = answers.GetOrAdd((StandIns.For(bridge.Spans), bridge with { Spans = default }), key =>
            Search(key.Item1, key.Item2)
        );

        // At the bridge's length the trucks cross one at a time.
        double clearFt = (double)SharedSearch.StepsIn(bridge.Spans.LengthFt, StepsPerFt) / StepsPerFt;
        return answer.HeadwayFt > clearFt ? answer with { HeadwayFt = clearFt } : answer;
    }

    private ScreenedHeadway Search(StandIn[] family, RecordedBridge bridge)
    {
        (double Value, LimitState LimitState)[] allowances = Array.ConvertAll(family, standIn =>
            standIn.LeastAllowance(bridge, traffic)
        );
        SharedSearch.Found found = search.Run(
            Array.ConvertAll(family, standIn => standIn.Effect.Line),
            Array.ConvertAll(allowances, allowance => allowance.Value)
        );
        return new(
            (double?)found.Steps / StepsPerFt,
            $"{allowances[found.Governs].LimitState.Name()} {family[found.Governs].Effect.Name}",
            found.UsedAtLeastHeadway
        );
    }
}
