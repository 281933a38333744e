using System.Collections;
using Headway.Core.Advice;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Core.Vehicles;
using Headway.Core.Wim;

namespace Headway.Core.Roadside;

/// <summary>Chains WIM trucks into groups for one bridge, and advises as each joins. It serves one thread.</summary>
/// <param name="distanceM">From the WIM site to the bridge, or <see cref="Convoy.NotKnown"/>.</param>
internal sealed class WimWatch(PlatoonWatch platoons, WeightSource source, int distanceM, Adviser adviser)
{
    private const int MostRecent = 256;
    private const int Slots = WimRecord.Directions * WimRecord.Lanes;

    // The open group of each direction and lane, and the one before it. They are made when the first record comes.
    private WimGroup?[] open = new WimGroup?[0];
    private WimGroup?[] former = new WimGroup?[0];

    // The latest damaged record that could not be placed. It may be a truck in any lane.
    private WimRecord? stray;
    private bool strayAwaitsTime;
    private long latestMs = IsoTime.None;
    private long resumedMs = IsoTime.None;
    private long alone;

    /// <summary>The groups that may still grow or match a platoon, oldest first.</summary>
    public ArrayList Recent { get; } = new();

    private BridgeTable Bridge => platoons.Bridge;

    /// <param name="nowMs">The unit's clock. The record's own time only places it among the others.</param>
    /// <param name="watchedMs">For how long the source has been up.</param>
    public void Take(WimRecord record, long nowMs, long watchedMs)
    {
        if (open.Length == 0)
        {
            open = new WimGroup?[Slots];
            former = new WimGroup?[Slots];
        }

        for (int slot = 0; slot < Slots && record.FollowsOutage; slot++)
        {
            if (open[slot] is WimGroup cut)
            {
                cut.IsInterrupted = true;
            }
        }

        // The site's own clock also shows how long it has been heard, when records come in a burst.
        resumedMs = record.FollowsOutage ? record.TimeMs : resumedMs;
        watchedMs =
            resumedMs != IsoTime.None && record.TimeMs - resumedMs > watchedMs ? record.TimeMs - resumedMs : watchedMs;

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

        if (record.MayBeTruck && record.IsHourOnly)
        {
            WimGroup group = Alone(record, nowMs);
            Advise(group, nowMs);
        }
        else if (record.MayBeTruck && record.IsPlaced)
        {
            TakeTruck(record, nowMs, watchedMs);
        }
        else if (record.MayBeTruck)
        {
            TakeStray(record, nowMs);
        }
    }

    /// <summary>Logs the groups that can neither grow nor match any more; or all, when the unit stops.</summary>
    public void Tick(long nowMs, bool all)
    {
        for (int i = 0; i < Recent.Count; )
        {
            var group = (WimGroup)Recent[i]!;
            long travelM = (Bridge.ReachDm / 10) + (Truck.MostSpacingMm / 1000) + (distanceM > 0 ? distanceM : 0);
            if (
                all
                || nowMs - group.ArrivedMs
                    > PlatoonStatus.StaleMs
                        + (travelM * 1_000_000 / (group.Last.SpeedMmps > 1000 ? group.Last.SpeedMmps : 1000))
            )
            {
                Close(i, nowMs);
            }
            else
            {
                i++;
            }
        }
    }

    /// <summary>Judges again the groups whose advice is live, after the tables have changed.</summary>
    public void Review(long nowMs)
    {
        foreach (WimGroup group in Recent)
        {
            if (group.Told != null && group.Told.ExpiresMs > nowMs)
            {
                Advise(group, nowMs);
            }
        }
    }

    private WimGroup Open(string name, WimRecord lead, long nowMs)
    {
        if (Recent.Count == MostRecent)
        {
            Close(0, nowMs);
        }

        // The id must stay within the 64 characters of a topic level.
        string unit = adviser.Unit.Length > 32 ? adviser.Unit.Substring(0, 32) : adviser.Unit;
        var group = new WimGroup(unit + "-wim-" + name, lead, source, distanceM);
        Recent.Add(group);
        return group;
    }

    // A truck that cannot be placed in time joins no other, and matches no platoon.
    private WimGroup Alone(WimRecord record, long nowMs)
    {
        WimGroup group = Open("t" + nowMs.ToString() + "-" + (++alone).ToString(), record, nowMs);
        group.Add(record, nowMs);
        group.Claimed = 1;
        return group;
    }

    private void Close(int index, long nowMs)
    {
        var group = (WimGroup)Recent[index]!;
        Recent.RemoveAt(index);
        if (group.Told != null && group.Owner == null)
        {
            adviser.Record(Bridge, group.ToConvoy(), group.Told, seen: false, nowMs);
        }
    }

    private void TakeTruck(WimRecord record, long nowMs, long watchedMs)
    {
        int slot = (record.Direction * WimRecord.Lanes) + record.Lane;
        WimGroup? group = open[slot];
        if (!Joins(group, record))
        {
            // If it follows the group before, the record between them had a wrong time, and was a truck of that group.
            WimGroup? resumed = Joins(former[slot], record) ? former[slot] : null;
            bool backward = group != null && record.TimeMs < group.Last.TimeMs;
            former[slot] = group;
            group = open[slot] = resumed
                ?? Open(
                    record.Direction.ToString() + record.Lane.ToString() + "-" + record.TimeMs.ToString(),
                    record,
                    nowMs
                );
            group.Doubt ??= resumed == null ? null : WimGroup.OutOfOrder;
            group.StartsOutOfOrder |= backward;

            // A truck within reach ahead of this one would have passed while the source was lost.
            group.IsInterrupted |=
                watchedMs * record.SpeedMmps / 1000
                <= (Bridge.ReachDm * 100L) + (record.Vehicle == null ? 0 : record.Vehicle.WheelbaseMicrometres / 1000);
        }

        if (group!.Doubt == null && stray != null && WimGroup.Chains(stray, record, Bridge.ReachDm))
        {
            group.Add(stray, nowMs);
        }

        // A bridge with a bearing carries one direction; any other carries both.
        group.Add(record, nowMs);
        bool oneWay = Bridge.Location != null && Bridge.Location.BearingDeciDeg != Location.BothWays;
        for (int i = 0; i < Slots && group.Count > 1; i++)
        {
            if (
                open[i] is WimGroup other
                && other != group
                && other.Count > 1
                && (!oneWay || other.Last.Direction == record.Direction)
                && Joins(other, record)
            )
            {
                group.Meet(other);
                other.Meet(group);
                Advise(other, nowMs, renew: false);
            }
        }

        Advise(group, nowMs);
    }

    private bool Joins(WimGroup? group, WimRecord record) =>
        group != null
        && (
            WimGroup.Chains(group.Last, record, Bridge.ReachDm)
            || (
                record.TimeMs < group.Last.TimeMs
                && group[0].IsPlaced
                && (record.TimeMs >= group[0].TimeMs || WimGroup.Chains(group[0], record, Bridge.ReachDm))
            )
        );

    private void TakeStray(WimRecord record, long nowMs)
    {
        stray = new WimRecord { TimeMs = latestMs, Flag = record.Flag };
        strayAwaitsTime = record.TimeMs == IsoTime.None;
        foreach (WimGroup? group in open)
        {
            if (group != null && WimGroup.Chains(group.Last, stray, Bridge.ReachDm))
            {
                group.Add(stray, nowMs);
                Advise(group, nowMs);
            }
        }

        // A heavy truck is never dropped: whatever else is wrong with its record, it is told if it needs a permit.
        if (
            record.Vehicle != null
            && adviser.Judge(Bridge, new Convoy("", new Truck?[] { record.Vehicle.WeighedBy(source) }, source), nowMs)
                is Answer answer
            && answer.Verdict == Verdict.Stop
        )
        {
            WimGroup group = Alone(record, nowMs);
            group.Told = adviser.Issue(Bridge, group.ToConvoy(), answer, nowMs);
        }
    }

    private void Advise(WimGroup group, long nowMs, bool renew = true)
    {
        // Advice once given under the group's own id is kept up, or an earlier, milder answer would stay live.
        if (platoons.Offer(group, nowMs) && group.Told == null)
        {
            return;
        }

        Convoy convoy = group.ToConvoy();
        convoy.Doubt ??= platoons.Doubt;
        Answer answer = adviser.Judge(Bridge, convoy, nowMs);
        if (
            group.Told != null
                ? renew || !answer.AsksTheSameAs(group.Told.Answer)
                : answer.Verdict != Verdict.Proceed || group.Count > 1
        )
        {
            group.Told = adviser.Issue(Bridge, convoy, answer, nowMs);
        }
    }
}
