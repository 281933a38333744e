using Headway.Calibration.Bridges;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.Analysis;

/// <summary>
/// Chooses where along a bridge to check, so that no section between two checked ones is more than 0.1% worse.
/// The choice cannot depend on the platoon, so it follows how three probe loads use the allowances.
/// </summary>
internal sealed class CheckedEffects(Bridge bridge, LimitState? only)
{
    private const int StepsPerSpan = 20;
    private const int MostHalvings = 9;

    // A corner between two sections can rise twice as far above their chord as the midpoint does.
    private const double MostBend = 0.0004;

    // An effect that every probe uses less than this, relative to the one that governs, keeps the even steps.
    private const double MayGovern = 0.7;

    // Lower ordinates are rounding noise, such as moment at an abutment.
    private const double LeastPeak = 1e-9;

    /// <summary>The checks of each load effect at the given sections.</summary>
    public Check[][] At(IEnumerable<Section> sections) =>
        [.. sections.ToArray().AsParallel().AsOrdered().SelectMany(ChecksAt)];

    /// <summary>The checks of each load effect along the whole bridge, from the left.</summary>
    public Check[][] Everywhere()
    {
        if (bridge.Girder is ScreeningGirder screened)
        {
            return [.. ByEffect(screened.Checks)];
        }

        if (bridge.Girder is RecordGirder record)
        {
            return [.. ByEffect(record.Checks)];
        }

        Beam beam = bridge.Girder.Beam;
        IEnumerable<Section> even =
            from span in Enumerable.Range(0, beam.SpansFt.Count)
            from step in Enumerable.Range(0, StepsPerSpan + 1)
            select new Section(span, (double)step / StepsPerSpan);
        HashSet<Section> changes = [.. bridge.ChangesFt.SelectMany(beam.SectionsAt)];
        Probe[] probes = [.. At(even.Union(changes)).AsParallel().AsOrdered().Select(checks => Measure(checks))];
        double[] highest =
        [
            .. Enumerable
                .Range(0, probes.FirstOrDefault()?.Used.Length ?? 0)
                .Select(i => probes.Max(probe => probe.Used[i])),
        ];
        IEnumerable<Probe> between = probes
            .GroupBy(probe => (probe.Effect.Section.Span, probe.Effect.Kind))
            .Select(alike => alike.OrderBy(probe => probe.Effect.XFt).ToArray())
            .SelectMany(row => row.Zip(row.Skip(1)))
            .ToArray()
            .AsParallel()
            .AsOrdered()
            .SelectMany(pair =>
                Refine(
                    Inside(pair.First, 1, changes, highest),
                    Inside(pair.Second, -1, changes, highest),
                    highest,
                    MostHalvings
                )
            );
        return [.. probes.Concat(between).OrderBy(probe => probe.Effect.XFt).Select(probe => probe.Checks)];
    }

    // A change of section is checked on both its sides already, so its step is no reason to look closer.
    private Probe Inside(Probe end, int direction, HashSet<Section> changes, double[] highest)
    {
        Section at = end.Effect.Section;
        bool matters = changes.Contains(at) && end.Used.Zip(highest).Any(used => used.First >= MayGovern * used.Second);
        return matters
            ? Measure(at with { Fraction = Math.Clamp(at.Fraction + (direction * 1e-6), 0, 1) }, end.Effect.Kind) ?? end
            : end;
    }

    private IEnumerable<Probe> Refine(Probe left, Probe right, double[] highest, int halvings)
    {
        int[] close =
        [
            .. Enumerable
                .Range(0, highest.Length)
                .Where(i => Math.Max(left.Used[i], right.Used[i]) >= MayGovern * highest[i]),
        ];
        Section midway = left.Effect.Section with
        {
            Fraction = (left.Effect.Section.Fraction + right.Effect.Section.Fraction) / 2,
        };
        if (halvings == 0 || close.Length == 0 || Measure(midway, left.Effect.Kind) is not Probe middle)
        {
            return [];
        }

        return close.Any(i => Math.Abs(middle.Used[i] - ((left.Used[i] + right.Used[i]) / 2)) > MostBend * highest[i])
            ? [.. Refine(left, middle, highest, halvings - 1), middle, .. Refine(middle, right, highest, halvings - 1)]
            : [];
    }

    private IEnumerable<Check[]> ChecksAt(Section section)
    {
        LoadEffect[] effects =
        [
            .. Enum.GetValues<EffectKind>()
                .Select(kind => new LoadEffect(bridge.Girder.Beam, section, kind))
                .Where(e => e.Peak > LeastPeak),
        ];
        return ByEffect(bridge.ChecksAt(effects));
    }

    private IEnumerable<Check[]> ByEffect(IEnumerable<Check> all) =>
        all.Where(check => only == null || check.LimitState == only)
            .GroupBy(check => check.Effect, (_, checks) => checks.ToArray());

    private Probe? Measure(Section section, EffectKind kind) =>
        ChecksAt(section).FirstOrDefault(checks => checks[0].Effect.Kind == kind) is Check[] found
            ? Measure(found)
            : null;

    // One axle, one compact truck, and a load on the whole line: a platoon lies somewhere among them.
    private Probe Measure(Check[] checks)
    {
        Curve line = checks[0].Effect.Line;
        double cov = WeightSources.CovPerMille(WeightSource.Declared) / 1000.0;
        return new(
            checks,
            [
                .. from traffic in Enum.GetValues<Traffic>()
                let allowance = Allowance.Least(checks, check => check.Allowance(traffic, cov, bridge.Criteria))
                from effect in new[] { line.Max(), Vehicles.Nrl.MaxEffect(line), line.Area() }
                select allowance.UsedBy(effect),
            ]
        );
    }

    private sealed record Probe(Check[] Checks, double[] Used)
    {
        public LoadEffect Effect => Checks[0].Effect;
    }
}
