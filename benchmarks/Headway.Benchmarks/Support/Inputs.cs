using System.Text;
using Headway.Core.Tables;

namespace Headway.Benchmarks.Support;

/// <summary>Bundles and WIM records for the benchmarks.</summary>
internal static class Inputs
{
    public const string Semi = "\"axle_kg\":[5400,7700,7700,7700,7700],\"spacing_m\":[4.9,1.3,9.8,1.3]";

    public static async Task<string> BuildAsync(Bench bench, string[] bridges, params string[] more)
    {
        await Child.HeadwayAsync(["build", .. bridges.Select(Bench.Repo), "-o", bench["b.hwt"], .. more]);
        return bench["b.hwt"];
    }

    /// <summary>A line of JSON from a WIM site, at 25 m/s in lane 1.</summary>
    public static string Record(DateTime time, string axles) =>
        $"{{\"time\":\"{time:yyyy-MM-ddTHH:mm:ss.fff}Z\",\"lane\":1,\"speed_mps\":25,{axles}}}\n";

    /// <summary>A bundle's bridges over and over, under new ids and at new places (docs/bundle-format.md). Calibrating so many would take an hour.</summary>
    public static byte[] Repeated(Bundle bundle, int count, Func<int, (double Lat, double Lon)> place)
    {
        const int BeforeLocation = 9;
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(bundle.Bytes, 0, bundle.Bridges[0].Offset - sizeof(int));
        writer.Write(count);
        for (int i = 0; i < count; i++)
        {
            BridgeTable model = bundle.Bridges[i % bundle.Bridges.Length];
            byte[] id = Encoding.ASCII.GetBytes($"b{i:00000}"),
                rest = bundle.Bytes[(model.Offset + 2 + model.Id.Length)..(model.Offset + model.ByteLength)];
            int at = 2 + Encoding.UTF8.GetByteCount(model.Name) + BeforeLocation;
            BitConverter.GetBytes((int)(place(i).Lat * 1e7)).CopyTo(rest, at);
            BitConverter.GetBytes((int)(place(i).Lon * 1e7)).CopyTo(rest, at + 4);
            writer.Write((ushort)id.Length);
            writer.Write(id);
            writer.Write(rest);
        }

        writer.Write(0);
        byte[] bytes = stream.ToArray();
        Bundle.Finish(bytes);
        return bytes;
    }
}
