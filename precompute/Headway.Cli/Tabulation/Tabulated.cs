using Headway.Calibration;
using Headway.Calibration.Analysis;
using Headway.Calibration.OwnerRecords;
using Headway.Calibration.Screening;
using Headway.Hosting.Output;

namespace Headway.Cli.Tabulation;

/// <summary>One bridge's headway table, for whatever prints or draws it. Each form is worked out when it is first asked for.</summary>
internal sealed class Tabulated
{
    private readonly HeadwayTable table;

    public Tabulated(CalibratedBridge bridge, TableBasis basis)
    {
        (Bridge, Basis, Allowances) = (bridge, basis, bridge.AllowancesAt(basis.Traffic, basis.Cov));
        table = new HeadwayTable(bridge.Beam, Allowances, basis.Truck, basis.Trucks);
    }

    public CalibratedBridge Bridge { get; }

    public TableBasis Basis { get; }

    public IReadOnlyList<Allowance> Allowances { get; }

    public IReadOnlyList<TableRow> ByWeight =>
        field ??= [
            .. from row in table.ByWeight()
            let headwayFt = row.HeadwayFt is double ft ? RowWriter.Fixed(ft, 1) : (decimal?)null
            select ForLegalTrucks(
                new TableRow(
                    RowWriter.Fixed(row.Alpha, 1),
                    RowWriter.Fixed(row.Alpha * Basis.Truck.GrossKip, 1),
                    headwayFt,
                    row.Governs
                )
            ),
        ];

    /// <summary>Weights round down.</summary>
    public IReadOnlyList<TableRow> ByHeadway =>
        field ??= [
            .. from row in table.ByHeadway()
            let alpha = Math.Floor(1000 * row.Alpha) / 1000
            let grossKip = Math.Floor(Math.Round(100 * alpha * Basis.Truck.GrossKip, 6)) / 100
            select new TableRow(RowWriter.Fixed(alpha, 3), RowWriter.Fixed(grossKip, 2), row.HeadwayFt, row.Governs),
        ];

    public IReadOnlyList<TableRow> Rows(bool byWeight) => byWeight ? ByWeight : ByHeadway;

    /// <summary>The table of each limit state alone, as <c>--limit-state</c> gives it.</summary>
    /// <param name="atFt">The one section that this table is for, if any.</param>
    public IReadOnlyList<(LimitState LimitState, Tabulated Table)> ByLimitState(double? atFt = null)
    {
        // An owner's record names no limit state.
        if (Bridge.Bridge.Girder is RecordGirder)
        {
            return [];
        }

        LimitState[] present = [.. Bridge.Checks.Select(check => check.LimitState).Distinct().Order()];
        Tabulated Only(LimitState limitState) =>
            new(
                new CalibratedBridge(Bridge.Bridge, limitState, atFt is double x ? Bridge.Beam.SectionsAt(x) : null),
                Basis
            );
        return [.. present.Select(limitState => (limitState, present.Length == 1 ? this : Only(limitState)))];
    }

    // On an owner's record, legal trucks may need less than the allowances ask.
    private TableRow ForLegalTrucks(TableRow row)
    {
        if (Bridge.Bridge.Girder is not RecordGirder record)
        {
            return row;
        }

        var truck = Basis.Truck.Scaled((double)row.Alpha).ToTruck();
        if (!record.Legal.Limits.Admit(truck))
        {
            return row;
        }

        ScreenedHeadway? legal = new RecordScreen([.. Enumerable.Repeat(truck, Basis.Trucks)], Basis.Traffic)
            .On(record)
            .Headway;
        return legal?.HeadwayFt switch
        {
            null => row with { IsUnknown = true },
            double ft when ft >= (double?)row.HeadwayFt => row,
            double ft => row with { HeadwayFt = RowWriter.Fixed(ft, 1), Description = legal.Governs },
        };
    }
}
