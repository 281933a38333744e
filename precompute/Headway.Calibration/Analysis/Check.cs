using Headway.Calibration.Girders;
using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Reliability;
using Headway.Calibration.Workings;
using Headway.Core.Advice;

namespace Headway.Calibration.Analysis;

/// <summary>One load effect at one section of one girder against one limit state. Capacity and dead load share a unit: force, moment or stress.</summary>
/// <param name="Capacity">Nominal, with no resistance factor. Where it depends on the load, that is HL-93.</param>
/// <param name="Resistance">Null where no statistics are known or the limit is a plain rule: the check then goes by load factors.</param>
/// <param name="PerLiveEffect">What one unit of live-load effect on the girder amounts to, in the capacity's unit.</param>
public sealed record Check(
    LimitState LimitState,
    LoadEffect Effect,
    double Capacity,
    Resistance? Resistance,
    DeadLoad Dead,
    Distribution Distribution,
    double PerLiveEffect = 1
)
{
    /// <summary>The largest CoV of the platoon's load that an allowance can be found for.</summary>
    public const double MostCov = 0.5;

    public Position Position { get; init; }

    /// <summary>What resists, such as "bottom flange".</summary>
    public string Part { get; init; } = "section";

    public LoadFactors Factors { get; init; } = LoadFactors.For(LimitState);

    /// <summary>For Service III, what stands in for <see cref="Resistance"/>.</summary>
    public Prestress? Prestress { get; init; }

    /// <summary>For concrete shear, whose capacity falls as the section strains: the capacity under a factored live shear.</summary>
    public Func<double, double>? CapacityUnder { get; init; }

    /// <summary>For a bridge known only by its owner's record: the allowance, which then comes from no capacity.</summary>
    public Func<Traffic, double>? Screened { get; init; }

    /// <summary>Whether its allowance can come from a target beta.</summary>
    public bool HasStatistics => Resistance != null || Prestress != null;

    public string Name =>
        $"{Source ?? LimitState.Name()} {Effect.Name}{(Position == Position.Exterior ? " (exterior)" : "")}";

    /// <summary>The name with the section's place.</summary>
    public string Description =>
        Screened == null ? $"{Name} at {Effect.XFt:0.#} ft" : $"{Name} {Line?.Place ?? "by screening"}";

    /// <summary>For an allowance from the owner's record: which part of it, in place of a limit state.</summary>
    internal string? Source { get; init; }

    /// <summary>For an allowance from the owner's record: the line that it lies on.</summary>
    internal RecordLine? Line { get; init; }

    /// <summary>Runs again what gave its loads, distribution and capacity, this time writing each step down.</summary>
    internal Action<Workbook>? Working { get; init; }

    /// <summary>The same for <see cref="CapacityUnder"/>, onto a sheet of the book.</summary>
    internal Action<double, Workbook, Worksheet>? WorkingUnder { get; init; }

    /// <summary>The same for <see cref="Screened"/>.</summary>
    internal Action<Traffic, Workbook>? WorkingScreened { get; init; }

    /// <summary>What a capacity leaves for factored live load.</summary>
    public double Reserve(double capacity) =>
        LimitState == LimitState.StrengthI
            ? ((Resistance?.Phi ?? 1) * capacity) - Dead.Factored
            : capacity - Dead.Nominal;

    /// <summary>The capacity under the live load that uses it up, which is what an allowance must count on.</summary>
    public double CapacityAtLimit()
    {
        if (CapacityUnder == null)
        {
            return Capacity;
        }

        (double low, double high) = (0, Math.Max(0, Reserve(CapacityUnder(0))));
        for (int i = 0; i < 32; i++)
        {
            double live = (low + high) / 2;
            (low, high) = Reserve(CapacityUnder(live)) > live ? (live, high) : (low, live);
        }

        // The capacity drops where the moment changes sign, so it is taken from the load that is still carried.
        return Math.Min(Capacity, low == 0 ? CapacityUnder(0) : (low + Dead.Factored) / Resistance!.Value.Phi);
    }

    /// <summary>The check with the capacity that a calculation gives. The calculation is kept, so that it can be shown.</summary>
    internal Check WithCapacity(Func<Workbook?, double> calculation) =>
        this with
        {
            Capacity = calculation(null),
            Working = Working + (book => calculation(book)),
        };
}
