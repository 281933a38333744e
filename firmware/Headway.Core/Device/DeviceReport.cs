using System;
using Headway.Core.Roadside;
using Headway.Core.Sources;
using Headway.Core.Tables;
using Headway.Core.Units;

namespace Headway.Core.Device;

/// <summary>What a microcontroller unit has to report.</summary>
internal sealed class DeviceReport(DeviceUnit unit, Duty duty, DeviceLink link, UnitCounts counts)
    : UnitReport(
        unit.Settings.Unit,
        unit.Settings.Crew == null ? RoadsideRole.Mode : OnboardRole.Mode,
        DeviceUnit.Version,
        unit.Settings.Traffic,
        link
    )
{
    private readonly DeviceLink link = link;

    protected override Bundle? Bundle => unit.Bundle;

    protected override int BridgeCount => Bundle is Bundle bundle ? bundle.Bridges.Length : 0;

    protected override SignEntry Showing => unit.Showing;

    protected override SourceTally[] Sources
    {
        get
        {
            SourceTally[] ports = duty.Sources,
                all = new SourceTally[ports.Length + (duty.Role == null ? 0 : 1)];
            Array.Copy(ports, all, ports.Length);
            if (duty.Role != null)
            {
                all[ports.Length] = duty.Role.Inbox;
            }

            return all;
        }
    }

    protected override string? UpdateProblem => unit.UpdateProblem;

    protected override string? DiskProblem => unit.DiskProblem;

    protected override string? ClockProblem => duty.Role?.ClockProblem;

    protected override string? IdProblem => link.IdProblem;

    protected override bool HasGpio => true;

    protected override bool NeedsSeal => true;

    protected override string? BundleProblem(long nowMs) =>
        duty.Role == null ? unit.Lack : duty.Role.Adviser.OutOfDate(nowMs);

    protected override UnitCounts Count()
    {
        counts.LatencyP50 = link.Latencies.Percentile(50);
        counts.LatencyP99 = link.Latencies.Percentile(99);
        return counts;
    }
}
