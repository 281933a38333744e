using Headway.Calibration.OwnerRecords;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>The headway that given trucks need, from their own axles, against every allowance of a bridge.</summary>
public sealed class ExactAnalysis(Beam beam, IReadOnlyList<Allowance> allowances, IReadOnlyList<AxleTrain> trucks)
{
    public const double LeastHeadwayFt = HeadwaySearch.LeastHeadwayFt;

    private readonly HeadwaySearch search = new(
        beam,
        [
            .. allowances.Select(a => new LimitedEffect(
                a.Check.Effect.Line,
                a.Check.Effect.Peak,
                a.Check.Effect.XFt,
                a.Value
            )),
        ],
        trucks
    );

    /// <summary>The advice for a platoon, in the same terms as a table lookup.</summary>
    public static Answer Advise(CalibratedBridge bridge, Traffic traffic, Platoon platoon)
    {
        var answer = new Answer();
        if (answer.Doubts(platoon.Trucks))
        {
            return answer;
        }

        LegalRule rule = bridge.Bridge.Rule;
        if (rule.NoAllowance == null)
        {
            (int? headwayDm, Check governs) = LeastDecimetres(bridge, traffic, platoon);
            ExactCases.Conclude(answer, headwayDm ?? ExactCases.Over, governs.Description);
        }

        rule.Apply(platoon.Trucks, companyIsLegal: true, answer);
        answer.IsExact = true;
        return answer;
    }

    /// <summary>The model from which a unit gives the same advice.</summary>
    public static ExactModel Model(CalibratedBridge bridge)
    {
        IReadOnlyList<Allowance>[] cases =
        [
            .. from traffic in Enum.GetValues<Traffic>()
            from source in Enum.GetValues<WeightSource>()
            orderby ExactCases.IndexOf(traffic, source)
            select bridge.AllowancesFor(traffic, source),
        ];
        LoadEffect[] effects = [.. cases[0].Select(allowance => allowance.Check.Effect)];
        var model = new ExactModel(
            bridge.Beam,
            [
                .. effects.Select(
                    (effect, i) =>
                        new ExactModel.Effect(
                            effect.Section,
                            effect.IsShear,
                            effect.Sign,
                            [.. cases.Select(each => (each[i].Value, each[i].Check.Description))]
                        )
                ),
            ]
        );

        // A unit makes each line again from the beam. Were a line made any other way here, its answers would be wrong.
        return model
            .Limits(0)
            .Zip(effects)
            .All(pair => pair.First.Peak == pair.Second.Peak && pair.First.Line.Area() == pair.Second.Line.Area())
            ? model
            : throw new InvalidOperationException($"{bridge.Bridge.Id} has a load effect that its beam does not give.");
    }

    /// <summary>The largest part of an allowance that the platoon uses at any gaps of at least this headway.</summary>
    public (double Used, Check Governs) UsedAt(double headwayFt) => Named(search.UsedAt(headwayFt));

    /// <summary>The largest part of an allowance that any one truck uses alone.</summary>
    public (double Used, Check Governs) UsedAlone() => Named(search.UsedAlone());

    /// <summary>The least safe headway in whole steps, or null if one truck alone is over.</summary>
    public (int? Steps, Check Governs) LeastSteps(double stepFt) => Named(search.LeastSteps(stepFt));

    private static (int? Steps, Check Governs) LeastDecimetres(
        CalibratedBridge bridge,
        Traffic traffic,
        Platoon platoon
    )
    {
        if (bridge.Bridge.Girder is RecordGirder record)
        {
            RecordHeadway found = new RecordAdvice(platoon.Trucks, RecordAdvice.DecimetresPerFt).On(record, traffic);
            return (found.Steps, found.Governs);
        }

        var analysis = new ExactAnalysis(
            bridge.Beam,
            bridge.AllowancesFor(traffic, platoon.WeightSource),
            [.. platoon.Trucks.Select(Units.ToTrain)]
        );
        return analysis.LeastSteps(0.1 / Units.MetresPerFoot);
    }

    private (T, Check) Named<T>((T Value, int Governs) found) => (found.Value, allowances[found.Governs].Check);
}
