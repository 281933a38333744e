using System.Text.Json;
using Headway.Core.Device;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Flash;

/// <summary>What the owner keeps of one board: its secret key, its room, and the last serial that it was given.</summary>
internal sealed record DeviceFile(string Unit, byte[] Key, int SlotBytes, int Slots, long? Serial, int Format = 1)
{
    private static readonly JsonSerializerOptions Form = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    /// <summary>Null if there is no such file.</summary>
    public static DeviceFile? Read(string path, string unit)
    {
        try
        {
            return !Path.Exists(path)
                ? null
                : JsonSerializer.Deserialize<DeviceFile>(UserFile.ReadText(path), Form) switch
                {
                    { Format: not 1 } newer => throw new BadInputException(
                        $"{path}: the file has format {newer.Format}, and this version reads format 1"
                    ),
                    { Key.Length: Seal.KeyLength, SlotBytes: > 0 } device => device.Unit == unit
                        ? device
                        : throw new BadInputException(
                            $"{path}: expected the key of unit {unit}, found that of {device.Unit}"
                        ),
                    _ => throw new JsonException(),
                };
        }
        catch (JsonException)
        {
            throw new BadInputException(
                $"{path}: expected a device file from headway flash. If it is damaged, restore it, or remove it and flash the board by cable"
            );
        }
    }

    public void Write(string path) =>
        UserFile.Replace(
            path,
            [.. JsonSerializer.SerializeToUtf8Bytes(this, Form), (byte)'\n'],
            UnixFileMode.UserRead | UnixFileMode.UserWrite
        );
}
