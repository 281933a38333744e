using Headway.Calibration.Loads;
using Headway.Calibration.OwnerRecords;
using Headway.Core.Tables;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Files;
using Headway.Structures;

namespace Headway.Cli.Files;

/// <summary>Reads a <c>[legal]</c> table: a state's own limits, vehicles and following distance (docs/owner-record.md).</summary>
internal static class LegalReader
{
    /// <summary>Reads a file that holds only that table.</summary>
    public static LegalLoads ReadFile(string path) =>
        Read(TomlNode.Parse(path, UserFile.ReadText(path)).Only("legal").Require("legal", "a [legal] table"));

    public static LegalLoads Read(TomlNode table)
    {
        table.Only("ordinary_gap_ft", "gross_kip", "single_axle_kip", "tandem_kip", "vehicle");
        var vehicles = new List<LegalVehicle>();
        foreach (
            TomlNode vehicle in table["vehicle"]?.Items(0, LegalLoads.MostOwnVehicles, "[[legal.vehicle]] tables") ?? []
        )
        {
            vehicles.Add(ReadVehicle(vehicle, new LegalLoads { OwnVehicles = [.. vehicles] }));
        }

        return new LegalLoads
        {
            OrdinaryGapFt = table.Number("ordinary_gap_ft", new(100, 1000, "ft"), LegalLoads.DefaultGapFt),
            GrossKip = table.Number("gross_kip", new(20, 200, "kip"), LegalWeight.GrossKip),
            SingleAxleKip = table.Number("single_axle_kip", new(10, 30, "kip"), LegalWeight.SingleAxleKip),
            TandemKip = table.Number("tandem_kip", new(20, 50, "kip"), LegalWeight.TandemKip),
            OwnVehicles = vehicles,
        };
    }

    private static LegalVehicle ReadVehicle(TomlNode table, LegalLoads earlier)
    {
        table.Only("name", "axle_kip", "spacing_ft", "rated_for");
        TomlNode name = table.Require("name", Ids.Rule);
        bool isRatedFor = table["rated_for"]?.Flag() ?? false;
        if (!Ids.IsValid(name.Text()))
        {
            throw name.Wrong(Ids.Rule);
        }

        if (earlier.AllVehicles.Any(vehicle => VehicleNames.AreSame(vehicle.Name, name.Text())))
        {
            throw name.Wrong("a name that no other legal vehicle has");
        }

        if (
            (table["axle_kip"] ?? table["spacing_ft"]) == null
            && VehicleNames.Find(name.Text(), earlier) is AxleTrain named
        )
        {
            return new(name.Text(), named, isRatedFor);
        }

        double[] axleKip = Numbers(
            table,
            "axle_kip",
            2,
            Truck.MostAxles,
            "axle weights, such as [12, 17, 17]",
            new(1, 40, "kip")
        );
        int gaps = axleKip.Length - 1;
        double[] spacingFt = Numbers(
            table,
            "spacing_ft",
            gaps,
            gaps,
            "spacings, one fewer than the axles",
            new(2, 100, "ft")
        );
        return new(name.Text(), new AxleTrain(axleKip, spacingFt), isRatedFor);
    }

    private static double[] Numbers(TomlNode table, string key, int least, int most, string of, Limits limits) =>
        [.. table.Require(key, $"a list of {of}").Items(least, most, of).Select(item => item.Number(limits))];
}
