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
    private const int StepsPerFt = 10;
    private const int LeastSteps = (int)HeadwaySearch.LeastHeadwayFt * StepsPerFt;

    // Longer than any stand-in. Every search halves this one range, so they all ask for the same few headways.
    private const int RangeSteps = 1 << 15;

    private readonly ConcurrentDictionary<StandIn, Lazy<Solved>> solved = new();
    private readonly ConcurrentDictionary<StandIn[], Solved[]> families = new();
    private readonly ConcurrentDictionary<(StandIn[], RecordedBridge), ScreenedHeadway> answers = new();

    public ScreenedHeadway On(RecordedBridge bridge)
    {
        ScreenedHeadway answer = answers.GetOrAdd((StandIns.For(bridge.Spans), bridge with { Spans = default }), key =>
            Search(key.Item1, key.Item2)
        );

        // At the bridge's length the trucks cross one at a time.
        double clearFt = Math.Ceiling(Math.Round(bridge.Spans.LengthFt * StepsPerFt, 9)) / StepsPerFt;
        return answer.HeadwayFt > clearFt ? answer with { HeadwayFt = clearFt } : answer;
    }

    private ScreenedHeadway Search(StandIn[] family, RecordedBridge bridge)
    {
        Solved[] lines = families.GetOrAdd(family, _ =>
            Array.ConvertAll(family, standIn => solved.GetOrAdd(standIn, key => new(() => new(key, trucks))).Value)
        );
        Limit[] limits = Array.ConvertAll(lines, line => new Limit(line, line.StandIn.LeastAllowance(bridge, traffic)));
        (Limit tightest, Limit alone) = (limits[0], limits[0]);
        foreach (Limit limit in limits)
        {
            tightest = limit.UsedClosest > tightest.UsedClosest ? limit : tightest;
            alone = limit.UsedAlone > alone.UsedAlone ? limit : alone;
        }

        double used = tightest.UsedClosest;
        if (alone.UsedAlone > 1)
        {
            return new(null, alone.Name, used);
        }

        if (used <= 1)
        {
            return new(HeadwaySearch.LeastHeadwayFt, tightest.Name, used);
        }

        // An effect never rises with the headway, so one that is within its allowance at the lower end is done with.
        Limit[] over = Array.FindAll(limits, limit => limit.UsedClosest > 1);
        (int low, int high) = (LeastSteps, LeastSteps + RangeSteps);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            Limit[] stillOver = Array.FindAll(over, limit => limit.UsedBy(limit.Line.At(middle)) > 1);
            (low, high, over) = stillOver.Length > 0 ? (middle, high, stillOver) : (low, middle, over);
        }

        return new((double)high / StepsPerFt, over[0].Name, used);
    }

    private readonly record struct Limit(Solved Line, (double Value, LimitState LimitState) Allowance)
    {
        public string Name => $"{Allowance.LimitState.Name()} {Line.Effect.Name}";

        public double UsedClosest => UsedBy(Line.Closest);

        public double UsedAlone => UsedBy(Line.Alone);

        public double UsedBy(double effect) => effect / Math.Max(Allowance.Value, 1e-12);
    }

    private sealed class Solved
    {
        private readonly WorstArrangement worst;
        private readonly ConcurrentDictionary<int, double> bySteps = new(1, 8);

        public Solved(StandIn standIn, IReadOnlyList<AxleTrain> trucks)
        {
            (StandIn, worst) = (standIn, new(standIn.Effect.Line, trucks));
            Closest = worst.Effect(HeadwaySearch.LeastHeadwayFt);
        }

        public StandIn StandIn { get; }

        public LoadEffect Effect => StandIn.Effect;

        public double Alone => worst.OneAtATime;

        public double Closest { get; }

        public double At(int steps) =>
            (double)steps / StepsPerFt >= Effect.Line.EndFt - Effect.Line.StartFt
                ? Alone
                : bySteps.GetOrAdd(
                    steps,
                    static (key, arrangement) => arrangement.Effect((double)key / StepsPerFt),
                    worst
                );
    }
}
