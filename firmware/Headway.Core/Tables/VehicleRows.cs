using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Core.Tables;

/// <summary>
/// The exact headways of a bridge's legal vehicles. A legal load can use the whole of an allowance, so the little that
/// a class's table gives up would cost it its answer.
/// </summary>
public sealed class VehicleRows
{
    /// <summary>Stands for the headway when one truck alone is over.</summary>
    public const int Over = 0;

    /// <summary>The most trucks that each row of a vehicle covers.</summary>
    public static readonly int[] Counts = { 2, 3, 4, 8 };

    // A row: headway (2), governing check (1). They come by vehicle, then traffic case, then count.
    private const int RowLength = 3;

    private readonly BridgeTable bridge;
    private readonly int start;

    internal VehicleRows(BundleCursor cursor, BridgeTable bridge)
    {
        this.bridge = bridge;
        start = cursor.Position;
        int rows = bridge.Rule.Limits.Vehicles.Length * Words.TrafficCases.Length * Counts.Length;
        for (int row = 0; row < rows; row++)
        {
            int headwayDm = cursor.U16();
            BundleCursor.Require(headwayDm == Over || headwayDm >= Answer.LeastHeadwayDm);
            BundleCursor.Require(cursor.U8() < bridge.CheckNames.Length);
        }
    }

    /// <summary>Takes the headway of any vehicle that covers all the trucks, where that asks less than the answer.</summary>
    internal void Shorten(Traffic traffic, Truck?[] trucks, Answer answer)
    {
        int count = 0;
        while (count < Counts.Length && Counts[count] < trucks.Length)
        {
            count++;
        }

        LegalLimits limits = bridge.Rule.Limits;
        for (int vehicle = 0; vehicle < limits.Vehicles.Length && count < Counts.Length; vehicle++)
        {
            int row =
                start
                + (RowLength * ((((vehicle * Words.TrafficCases.Length) + (int)traffic) * Counts.Length) + count));
            int storedDm = BundleCursor.U16(bridge.Bytes, row);
            int headwayDm = trucks.Length == 1 ? Answer.LeastHeadwayDm : storedDm;
            bool asksLess = answer.HeadwayDm == Answer.NoHeadway || headwayDm < answer.HeadwayDm;
            if (storedDm != Over && asksLess && limits.Covers(vehicle, trucks, bridge.IsContinuous))
            {
                answer.Keep(headwayDm, bridge.CheckNames[bridge.Bytes[row + 2]]);
            }
        }
    }
}
