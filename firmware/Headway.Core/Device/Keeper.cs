using Headway.Core.Tables;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>
/// The work with bundles, which takes seconds on a microcontroller and so has a thread of its own: loading, updating, and
/// sending each bridge's table.
/// </summary>
internal sealed class Keeper(DeviceSettings settings, Board board, BundleSlots slots, DeviceLink link)
{
    private Bundle? sent;
    private int sentOnConnection,
        nextTable;

    public bool HasLoaded { get; private set; }

    /// <summary>Why the latest update was refused, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>How many updates have been dealt with.</summary>
    public int Updates { get; private set; }

    /// <summary>False if there was nothing to do.</summary>
    public bool Poll()
    {
        if (!HasLoaded)
        {
            slots.Load();
            return HasLoaded = true;
        }

        if (link.Inbox.TakeBundle() is not byte[] update)
        {
            return settings.Crew == null && SendTable();
        }

        try
        {
            slots.Update(update, board.Clock.NowMs);
            Problem = null;
        }
        catch (BundleException error)
        {
            Problem = "the update: " + error.Message;
        }

        Updates++;
        return true;
    }

    // One at a time, and only into an empty queue, so that no advisory waits behind many.
    private bool SendTable()
    {
        if (sent != slots.Bundle || sentOnConnection != link.Connections)
        {
            sent = slots.Bundle;
            sentOnConnection = link.Connections;
            nextTable = 0;
        }

        if (sent == null || nextTable == sent.Bridges.Length || !link.IsConnected || link.Pending > 0)
        {
            return false;
        }

        link.Send(RoadsideRole.TableOf(sent, sent.Bridges[nextTable++], settings.Traffic, settings.Unit));
        return true;
    }
}
