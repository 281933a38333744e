using Headway.Calibration.Analysis;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>The allowance on every line of one structure in one traffic case, ready to be searched.</summary>
internal sealed class RecordAllowances
{
    private readonly RecordCredit credit;
    private readonly Traffic traffic;
    private readonly RecordLine[] lines;
    private readonly LoadEffect[] effects;
    private readonly double[] values;

    /// <param name="girder">It has allowances.</param>
    public RecordAllowances(RecordGirder girder, Traffic traffic)
    {
        (credit, this.traffic) = (girder.Credit!, traffic);
        lines = girder.Lines;
        effects = Array.ConvertAll(lines, line => line.Effect);
        values = Array.ConvertAll(lines, line => credit.Allowance(line, traffic).Value);
    }

    /// <param name="vehicle">The legal vehicle of which the search's platoon is made, if it is made of one.</param>
    public RecordHeadway Search(SharedSearch search, AxleTrain? vehicle = null)
    {
        double[] limits =
            vehicle != null && credit.Carries(vehicle)
                ? [.. lines.Zip(values, (line, value) => Math.Max(value, RecordCredit.FloorFor(vehicle, line)))]
                : values;
        SharedSearch.Found found = search.Run(effects, limits);
        return new(found.Steps, credit.CheckOn(lines[found.Governs], traffic), found.UsedAtLeastHeadway);
    }
}
