using System.Text;
using Headway.Calibration.Analysis;
using Headway.Cli.Files;
using Headway.Core.Tables;

namespace Headway.Tests.Support;

/// <summary>What a receiver says on a drive, and bridges to put in its way.</summary>
internal static class Drive
{
    public static string Sentence(string body) =>
        $"${body}*{Encoding.ASCII.GetBytes(body).Aggregate(0, (sum, next) => sum ^ next):X2}";

    /// <summary>A fix so many metres west of mill-creek, at 25 m/s.</summary>
    public static string Rmc(
        int second,
        double westM,
        int heading = 90,
        char status = 'A',
        string date = "140526",
        double northM = 0
    ) =>
        Sentence(
            $"GNRMC,{TimeSpan.FromSeconds(28_800 + second):hhmmss}.00,{status},{4100 + (60 * northM / 111_054):0000.00000},N,"
                + $"{(westM >= 0 ? 9900 : 9860) + (60 * westM / 84_135):00000.00000},W,48.596,{heading},{date},,,A"
        );

    /// <summary>A corridor bridge under another id and at another place.</summary>
    public static CalibratedBridge Placed(
        string model,
        string id,
        double lat,
        double lon,
        double? bearing,
        int approachM = 1500
    ) =>
        new(
            BridgeFile.Read(Repo.File($"examples/corridor/{model}.toml")) with
            {
                Id = id,
                Location = new Location(
                    (int)(lat * 1e7),
                    (int)(lon * 1e7),
                    (int?)(bearing * 10) ?? Location.BothWays,
                    approachM
                ),
            }
        );

    /// <summary>A bundle's bytes under another serial number and, if given, another end.</summary>
    public static byte[] Reissued(this Bundle bundle, uint serial, DateTimeOffset? until = null)
    {
        byte[] bytes = bundle.Bytes[..bundle.BodyLength];
        BitConverter.GetBytes(serial).CopyTo(bytes, 10);
        BitConverter.GetBytes((uint)(until?.ToUnixTimeSeconds() ?? bundle.ValidUntilMs / 1000)).CopyTo(bytes, 18);
        BitConverter.GetBytes(Crc32.Of(bytes, bytes.Length - 4)).CopyTo(bytes, bytes.Length - 4);
        return bytes;
    }
}
