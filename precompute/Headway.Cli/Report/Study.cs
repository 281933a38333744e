using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Workings;
using Headway.Cli.Commands;
using Headway.Cli.Tabulation;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Cli.Report;

/// <summary>The results in a report, each from the code behind <c>check</c>, <c>rate</c> or <c>table</c>.</summary>
internal sealed class Study
{
    /// <summary>Advice is rounded up to 0.1 m.</summary>
    public const double StepFt = 0.1 / Units.MetresPerFoot;

    public Study(Bridge bridge, TableBasis basis, Platoon platoon, double[] gapsFt)
    {
        (Bridge, Platoon, GapsFt, Trucks) = (bridge, platoon, gapsFt, [.. platoon.Trucks.Select(Units.ToTrain)]);
        var calibrated = new CalibratedBridge(bridge);
        Table = new Tabulated(calibrated, basis);
        LimitStates = Table.ByLimitState();
        Ratings = !bridge.Girder.HasCapacities
            ? null
            : new Ratings(bridge, Trucks, gapsFt, Traffic, platoon.WeightSource);

        Answer = ExactAnalysis.Advise(calibrated, Traffic, platoon);
        IReadOnlyList<Allowance> allowances = calibrated.AllowancesFor(Traffic, platoon.WeightSource);
        (int? steps, Check governs) = new ExactAnalysis(calibrated.Beam, allowances, Trucks).LeastSteps(StepFt);
        (HeadwayDm, Governing) = (steps, allowances.First(allowance => ReferenceEquals(allowance.Check, governs)));
        Worst = HeadwayFt is double headwayFt
            ? Placement.Worst(governs.Effect.Line, Trucks, headwayFt)
            : Trucks
                .Select((truck, i) => Placement.Worst(governs.Effect.Line, [truck]).OfTruck(i))
                .MaxBy(placed => Math.Round(placed.Effect, 6))!;
    }

    public Bridge Bridge { get; }

    public Platoon Platoon { get; }

    public AxleTrain[] Trucks { get; }

    /// <summary>The gaps that the platoon is rated at.</summary>
    public double[] GapsFt { get; }

    public Traffic Traffic => Table.Basis.Traffic;

    /// <summary>That of the platoon's weight source. The table has its own.</summary>
    public double Cov => WeightSources.CovPerMille(Platoon.WeightSource) / 1000.0;

    public Tabulated Table { get; }

    public IReadOnlyList<(LimitState LimitState, Tabulated Table)> LimitStates { get; }

    /// <summary>Null for a bridge known by a recorded rating, which has no sections to rate.</summary>
    public Ratings? Ratings { get; }

    public Answer Answer { get; }

    /// <summary>The headway that the allowances ask for; null where one truck alone is over.</summary>
    public int? HeadwayDm { get; }

    /// <inheritdoc cref="HeadwayDm"/>
    public double? HeadwayFt => HeadwayDm * StepFt;

    /// <summary>Whether the advice is less than that, as it may be for legal trucks on an owner's record.</summary>
    public bool IsShortened => Answer.HeadwayDm != Answer.NoHeadway && Answer.HeadwayDm != HeadwayDm;

    public Allowance Governing { get; }

    /// <summary>The platoon on the governing line at the advised headway, or else the truck that is over.</summary>
    public Placement Worst { get; }
}
