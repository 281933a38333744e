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
    private readonly double[] values;

    /// <param name="girder">It has allowances.</param>
    public RecordAllowances(RecordGirder girder, Traffic traffic)
    {
        (credit, this.traffic) = (girder.Credit!, traffic);
        lines = girder.Lines;
        values = Array.ConvertAll(lines, line => credit.Allowance(line, traffic).Value);
    }

    /// <param name="vehicle">The legal vehicle of which the search's platoon is made, if it is made of one.</param>
    public RecordHeadway Search(SharedSearch search, AxleTrain? vehicle = null)
    {
        SharedSearch.Found found =
            vehicle != null && credit.Carries(vehicle)
                ? search.Run(
                    Array.ConvertAll(lines, line => line.ForCarriedVehicles),
                    [.. lines.Zip(values, (line, value) => Math.Max(value, RecordCredit.FloorFor(vehicle, line)))]
                )
                : search.Run(Array.ConvertAll(lines, line => line.Effect.Line), values);
        return new(found.Steps, credit.CheckOn(lines[found.Governs], traffic), found.UsedAtLeastHeadway);
    }
}
