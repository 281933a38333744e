using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>A <see cref="Units.Role"/> with the serial ports that feed it. It serves one thread.</summary>
internal abstract class Duty
{
    /// <summary>Null until the unit has a bundle and the time.</summary>
    public abstract Role? Role { get; }

    /// <summary>Those of the ports.</summary>
    public abstract SourceTally[] Sources { get; }

    /// <summary>Starts to advise; or changes to the adviser's new bundle, or its doubt, and advises everyone again.</summary>
    public abstract void Use(Adviser adviser, BridgeTable[] bridges, long nowMs);

    /// <summary>Takes at most one line from each port. False if none was waiting.</summary>
    public abstract bool Poll(long nowMs);

    protected static PortReader Reader(
        string name,
        string items,
        IPort port,
        PortSettings settings,
        Board board,
        byte[]? greeting = null
    )
    {
        var tally = new SourceTally(name, name, items, board.Note);
        tally.Change(SourceHealth.Connecting);
        return new PortReader(port, settings, tally, board.Clock, greeting);
    }
}
