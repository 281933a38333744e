using Headway.Simulation.Messages;

namespace Headway.Simulation.Equipment;

/// <summary>The advice that a platoon holds for one bridge, from some time on. Immutable.</summary>
/// <param name="live">Each unit's live advisory, or null, by <see cref="Receiver"/>'s numbers.</param>
internal sealed class Stance(double fromS, Advice?[] live)
{
    public double FromS { get; } = fromS;

    public IReadOnlyList<Advice?> Live { get; } = live;

    /// <summary>Between units, the stricter advice holds.</summary>
    public Advice? InForce { get; } =
        live.Aggregate((held, next) => held == null || next?.IsStricterThan(held) == true ? next : held);

    public Told Verdict => InForce?.Verdict ?? Told.Nothing;

    public bool Clears => InForce?.Clears == true;

    /// <summary>Infinite unless it <see cref="Clears"/> the platoon.</summary>
    public double HeadwayM => InForce?.HeadwayM ?? double.PositiveInfinity;
}
