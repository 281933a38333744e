using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>The headway that given trucks need, from their own axles, against every allowance of a bridge.</summary>
public sealed class ExactAnalysis
{
    public const double LeastHeadwayFt = 5;

    private readonly Beam beam;
    private readonly (Allowance Allowance, Lazy<WorstArrangement> Worst, double MostUsed)[] effects;

    public ExactAnalysis(Beam beam, IReadOnlyList<Allowance> allowances, IReadOnlyList<AxleTrain> trucks)
    {
        // The whole weight on a line's peak bounds its effect. Taken in that order, most lines never need solving.
        double grossKip = trucks.Sum(truck => truck.GrossKip);
        this.beam = beam;
        effects =
        [
            .. allowances
                .Select(a => (a, new Lazy<WorstArrangement>(() => new(a.Check.Effect.Line, trucks)), MostUsed: a.UsedBy(grossKip * a.Check.Effect.Peak)))
                .OrderByDescending(effect => effect.MostUsed),
        ];
    }

    /// <summary>The advice for a platoon, in the same terms as a table lookup.</summary>
    public static Answer Advise(CalibratedBridge bridge, Traffic traffic, Platoon platoon)
    {
        var answer = new Answer();
        if (!answer.Doubts(platoon.Trucks))
        {
            var analysis = new ExactAnalysis(bridge.Beam, bridge.AllowancesFor(traffic, platoon.WeightSource), [.. platoon.Trucks.Select(Units.ToTrain)]);
            (int? headwayDm, Check governs) = analysis.LeastSteps(0.1 / Units.MetresPerFoot);
            if (headwayDm is int dm)
            {
                answer.Keep(dm, governs.Description);
            }
            else
            {
                answer.Stop(governs.Description, "one truck alone is over the allowance: it needs the owner's permit");
            }
        }

        return answer;
    }

    /// <summary>The largest part of an allowance that the platoon uses at any gaps of at least this headway.</summary>
    public (double Used, Check Governs) UsedAt(double headwayFt) => Largest(worst => worst.Effect(headwayFt));

    /// <summary>The largest part of an allowance that any one truck uses alone.</summary>
    public (double Used, Check Governs) UsedAlone() => Largest(worst => worst.OneAtATime);

    /// <summary>The least safe headway in whole steps, or null if one truck alone is over.</summary>
    public (int? Steps, Check Governs) LeastSteps(double stepFt)
    {
        int steps = (int)Math.Ceiling(Math.Round(LeastHeadwayFt / stepFt, 9));
        (double used, Check governs) = UsedAt(steps * stepFt);
        if (used > 1 && UsedAlone() is ( > 1, Check overloaded))
        {
            return (null, overloaded);
        }

        // At the bridge's length the trucks cross one at a time. Each round clears the effect that is furthest over.
        int clear = (int)Math.Ceiling(Math.Round(beam.LengthFt / stepFt, 9));
        for (Check next = governs; used > 1 && steps < clear; (used, next) = UsedAt(steps * stepFt))
        {
            governs = next;
            var effect = Array.Find(effects, e => ReferenceEquals(e.Allowance.Check, governs));
            int over = steps;
            for (steps = clear; steps - over > 1;)
            {
                int middle = (over + steps) / 2;
                (over, steps) = effect.Allowance.UsedBy(effect.Worst.Value.Effect(middle * stepFt)) > 1 ? (middle, steps) : (over, middle);
            }
        }

        return (steps, governs);
    }

    private (double Used, Check Governs) Largest(Func<WorstArrangement, double> effectOf)
    {
        // Mirror sections of a symmetric bridge tie but for rounding. The leftmost is reported.
        const double Tie = 1e-6;
        (double largest, Check governs) = (0, effects[0].Allowance.Check);
        foreach ((Allowance allowance, Lazy<WorstArrangement> worst, double mostUsed) in effects)
        {
            if (mostUsed < largest * (1 - Tie))
            {
                break;
            }

            double used = allowance.UsedBy(effectOf(worst.Value));
            bool tied = Math.Abs(used - largest) <= Tie * largest && (used > 1) == (largest > 1);
            governs = (tied ? allowance.Check.Effect.XFt < governs.Effect.XFt : used > largest) ? allowance.Check : governs;
            largest = Math.Max(largest, used);
        }

        return (largest, governs);
    }
}
