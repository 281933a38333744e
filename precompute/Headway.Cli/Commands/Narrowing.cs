using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders.Concrete;
using Headway.Calibration.OwnerRecords;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Cli.Commands;

/// <summary>Applies <c>--limit-state</c> and <c>--at-ft</c>.</summary>
internal static class Narrowing
{
    /// <summary>The bridge with only those checks, and all that is then left unchecked.</summary>
    public static (CalibratedBridge Bridge, IReadOnlyList<string> Unchecked) Apply(
        Bridge described,
        Setting? limitState,
        Setting? at
    )
    {
        var only = (LimitState?)limitState?.Choice(LimitStates.Names);
        if (at != null && !described.Girder.HasCapacities)
        {
            string source = described.Girder.Basis == Basis.Screening ? "its inventory row" : "its owner's rating";
            throw new BadInputException(
                $"{at.Where}: {described.Id} is known only by {source}, which gives no sections"
            );
        }

        if (limitState != null && described.Girder is RecordGirder)
        {
            throw new BadInputException(
                $"{limitState.Where}: {described.Id} is known only by its owner's record, which names no limit state"
            );
        }

        double? atFt = ReadAtFt(described, at);
        var bridge = new CalibratedBridge(
            described,
            only,
            atFt is double x ? described.Girder.Beam.SectionsAt(x) : null
        );
        if (!bridge.Checks.Any())
        {
            string[] present = [.. new CalibratedBridge(described).Checks.Select(check => check.Name).Distinct()];
            throw new BadInputException(
                $"{described.Id} has no {(only == null ? "" : only?.Name() + " ")}check{(atFt == null ? "" : $" at {atFt} ft")}; along its length it is checked for {string.Join(", ", present)}"
            );
        }

        bool besideSupport =
            only is null or LimitState.StrengthI
            && !bridge.Checks.Any(check => check.Effect.IsShear)
            && described.Girder is ConcreteGirder;
        string?[] narrowed =
        [
            besideSupport ? "shear, which is checked from 0.72 of the depth beyond a support's face" : null,
            only == null ? null : $"limit states other than {only?.Name()}",
            atFt == null ? null : $"sections other than {atFt} ft",
        ];
        return (bridge, [.. narrowed.OfType<string>(), .. bridge.Unchecked]);
    }

    /// <summary>Refuses a bridge that has nothing to tabulate or to report.</summary>
    public static Bridge WithAllowances(this Bridge bridge) =>
        bridge.Rule.NoAllowance is string reason
            ? throw new BadInputException(
                $"{bridge.Id} has no allowances to work from; headway check gives its answer. The cause is {reason}"
            )
            : bridge;

    public static double? ReadAtFt(Bridge bridge, Setting? at) =>
        at?.Number(new(0, Math.Round(bridge.Girder.Beam.LengthFt, 9), "ft"));
}
