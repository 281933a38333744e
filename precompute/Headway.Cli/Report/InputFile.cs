using System.Text;
using Headway.Cli.Tabulation;
using Headway.Hosting.Files;

namespace Headway.Cli.Report;

/// <summary>An input as it was read, once, so that the report lists and hashes the very bytes that it was worked from.</summary>
internal sealed record InputFile(string Path, byte[] Content)
{
    /// <summary>With no folder, which would tell a reader nothing.</summary>
    public string Name => System.IO.Path.GetFileName(Path);

    public string Text => UserFile.Decode(Content);

    /// <summary>The platoon file of a table's trucks at an alpha of 1.</summary>
    public static InputFile PlatoonOf(TableBasis basis)
    {
        string truck =
            $"  {{\"axle_kip\": [{string.Join(", ", basis.Truck.AxleKip)}], \"spacing_ft\": [{string.Join(", ", basis.Truck.SpacingFt)}]}}";
        string trucks = string.Join(",\n", Enumerable.Repeat(truck, basis.Trucks));
        return new(
            "platoon.json",
            Encoding.UTF8.GetBytes(
                $"{{\"platoon\": \"{basis.Trucks} x {basis.Vehicle}\", \"weight_source\": \"declared\", \"trucks\": [\n{trucks}\n]}}\n"
            )
        );
    }
}
