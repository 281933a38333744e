using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Roadside;

/// <summary>Chains WIM trucks into groups for one bridge, and advises as each joins. It serves one thread.</summary>
/// <param name="distanceM">From the WIM site to the bridge; negative if not known.</param>
public sealed class WimWatch(BridgeTable bridge, WeightSource source, int distanceM, Adviser adviser)
{
    private const int Lanes = 10;

    // The open group of each direction and lane.
    private readonly WimGroup?[] groups = new WimGroup?[2 * Lanes];

    // The latest damaged record that could not be placed. It may be a truck in any lane.
    private WimRecord? stray;
    private bool strayAwaitsTime;
    private long latestMs = IsoTime.None;

    /// <param name="nowMs">The unit's clock. The record's own time only places it among the others.</param>
    public void Take(WimRecord record, long nowMs)
    {
        // A record with no time passed between its neighbours, so it is tried at the time of each.
        if (record.TimeMs != IsoTime.None)
        {
            latestMs = record.TimeMs;
            if (strayAwaitsTime)
            {
                stray!.TimeMs = latestMs;
                strayAwaitsTime = false;
            }
        }

        if (record.MayBeTruck && record.IsPlaced)
        {
            TakeTruck(record, nowMs);
        }
        else if (record.MayBeTruck)
        {
            TakeStray(record, nowMs);
        }
    }

    private void TakeTruck(WimRecord record, long nowMs)
    {
        int slot = (record.Direction * Lanes) + record.Lane;
        WimGroup? group = groups[slot];
        if (group == null || !WimGroup.Chains(group.Last, record, bridge.ReachDm))
        {
            string id = adviser.Unit + "-wim-" + record.Direction.ToString() + record.Lane.ToString() + "-" + record.TimeMs.ToString();
            group = groups[slot] = new WimGroup(id, record);
        }

        if (group.Doubt == null && stray != null && WimGroup.Chains(stray, record, bridge.ReachDm))
        {
            group.Add(stray);
        }

        group.Add(record);
        for (int lane = 1; lane < Lanes && group.Count > 1; lane++)
        {
            WimGroup? other = groups[(record.Direction * Lanes) + lane];
            if (other != null && other != group && other.Count > 1 && WimGroup.Chains(other.Last, record, bridge.ReachDm))
            {
                group.HasPlatoonAbreast = true;
                if (!other.HasPlatoonAbreast)
                {
                    other.HasPlatoonAbreast = true;
                    Advise(other, nowMs);
                }
            }
        }

        Advise(group, nowMs);
    }

    private void TakeStray(WimRecord record, long nowMs)
    {
        stray = new WimRecord { TimeMs = latestMs, Flag = record.Flag };
        strayAwaitsTime = record.TimeMs == IsoTime.None;
        foreach (WimGroup? group in groups)
        {
            if (group != null && WimGroup.Chains(group.Last, stray, bridge.ReachDm))
            {
                group.Add(stray);
                Advise(group, nowMs);
            }
        }
    }

    private void Advise(WimGroup group, long nowMs)
    {
        Convoy convoy = group.ToConvoy(source, distanceM < 0 ? Convoy.NotKnown : distanceM);
        Answer answer = adviser.Judge(bridge, convoy, nowMs);
        if (group.Count > 1 || answer.Verdict != Verdict.Proceed)
        {
            adviser.Issue(bridge, convoy, answer, nowMs);
        }
    }
}
