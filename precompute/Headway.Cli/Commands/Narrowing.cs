using Headway.Calibration.Analysis;
using Headway.Calibration.Bridges;
using Headway.Calibration.Girders.Concrete;
using Headway.Calibration.Screening;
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
        if (at != null && described.Girder is ScreeningGirder)
        {
            throw new BadInputException(
                $"{at.Where}: {described.Id} is known only by its inventory row, which gives no sections"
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

    public static double? ReadAtFt(Bridge bridge, Setting? at) =>
        at?.Number(new(0, Math.Round(bridge.Girder.Beam.LengthFt, 9), "ft"));
}
