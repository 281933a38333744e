using System.Text;
using System.Text.Json;
using Headway.Gateway.Commands;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Headway.Gateway.Provisioning;

/// <summary>Turns a unit's configuration into one that stands in a folder of its own, with every file that it names.</summary>
public static class PiSetup
{
    public const string BundleName = "bundle.hwt",
        TrustName = "owner.pub";

    // The key, the name of its file in the folder, and whether that holds a secret.
    private static readonly (string Key, string Name, bool IsSecret)[] Named =
    [
        ("platoon", "platoon.json", false),
        ("ca_file", "ca.pem", false),
        ("cert_file", "unit.pem", true),
        ("key_file", "unit.key", true),
        ("password_file", "password", true),
        ("users", "users", true),
    ];

    /// <summary>The files that the configuration names, and last the configuration itself. Its comments and other keys are kept.</summary>
    public static List<(string Name, byte[] Content, bool IsSecret)> Files(UnitConfig config, Terminal terminal)
    {
        Check(config, terminal);
        var files = new List<(string, byte[], bool)>();
        var keys = new OrderedDictionary<string, string?>(StringComparer.OrdinalIgnoreCase)
        {
            ["unit"] = config.Unit,
            ["bundle"] = BundleName,
            ["trust"] = TrustName,
            ["allow_unsigned"] = null,
            ["bridges"] = null,
        };
        foreach ((string key, string name, bool isSecret) in Named.Where(named => config.File[named.Key] != null))
        {
            files.Add(
                (keys[key] = name, UserFile.ReadBytes(config.Settings.Beside(config.File[key]!.Text())), isSecret)
            );
        }

        List<string> lines = [.. config.Text.Split('\n')];
        foreach (
            KeyValueSyntax pair in SyntaxParser
                .Parse(TomlNode.WithPlainBlanks(config.Text))
                .KeyValues.Reverse()
                .Where(pair => keys.ContainsKey(TomlNode.NameOf(pair.Key!.Key)))
        )
        {
            lines.RemoveRange(pair.Key!.Span.Start.Line, pair.Value!.Span.End.Line - pair.Key.Span.Start.Line + 1);
        }

        string written = string.Concat(
            keys.Where(pair => pair.Value != null)
                .Select(pair => $"{pair.Key} = {JsonSerializer.Serialize(pair.Value)}\n")
        );
        files.Add(
            (
                $"{config.Mode}.toml",
                Encoding.UTF8.GetBytes(
                    $"# From headway flash. Paths are relative to this file.\n{written}\n{string.Join('\n', lines).Trim('\n')}\n"
                ),
                false
            )
        );
        return files;
    }

    /// <summary>Whether the unit is to compute from the actual axles, and so needs the exact models.</summary>
    public static bool IsExact(UnitConfig config) => config.File["exact"]?.Flag() ?? false;

    // A mistake is cheaper to find on the desk than beside the road.
    private static void Check(UnitConfig config, Terminal terminal)
    {
        UnitSettings settings = config.Settings;
        _ = config.File[UnitConfig.BoardKey] is TomlNode board
            ? throw board.Fault("this is an ESP32's configuration; expected --board PORT in place of --folder")
            : 0;
        _ = (
            new BrokerFlags(settings, terminal),
            Flags.ReadTraffic(settings[Flags.Traffic]),
            UnitFlags.ReadPins(settings),
            UnitFlags.ReadReplaySpeed(settings)
        );
        if (config.Crew == null)
        {
            _ = (
                settings.ReadWimFormat(),
                RoadsideCommand.ReadWeightSource(settings),
                RoadsideCommand.ReadWimDistanceM(settings),
                RoadsideCommand.ReadWimAt(settings)
            );
        }
        else
        {
            _ = (
                config.File.Require("gps", "the receiver, such as serial:/dev/ttyACM0?baud=9600"),
                OnboardCommand.ReadCanAddress(settings)
            );
        }
    }
}
