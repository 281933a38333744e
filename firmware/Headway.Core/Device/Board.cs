using Headway.Core.Text;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>All that a unit needs of its hardware.</summary>
/// <param name="sourcePort">For the WIM site or the GPS receiver.</param>
public sealed class Board(
    IClock clock,
    IStorage storage,
    IPins pins,
    IPort sourcePort,
    IPort canPort,
    INetwork network,
    Hmac hmac,
    Note note
)
{
    // A board with no battery starts in 1970 or 2011. No bundle is as old as this: 2025-01-01.
    private const long EarliestSetMs = 1_735_689_600_000;

    public IClock Clock { get; } = clock;

    public bool IsClockSet => Clock.NowMs >= EarliestSetMs;

    public IStorage Storage { get; } = storage;

    public IPins Pins { get; } = pins;

    public IPort SourcePort { get; } = sourcePort;

    public IPort CanPort { get; } = canPort;

    public INetwork Network { get; } = network;

    public Hmac Hmac { get; } = hmac;

    public Note Note { get; } = note;
}
