using System.Security.Cryptography;
using Headway.Calibration.Tables;
using Headway.Hosting.Files;

namespace Headway.Cli.Files;

/// <summary>
/// The tables of the last build, kept beside its bundle under the hash of all that they depend on. A cache that is damaged,
/// or was made by another build of the program or under another key, counts as empty. So an owner signs only tables that
/// were computed under that key.
/// </summary>
internal sealed class BuildCache
{
    private const int HashLength = SHA256.HashSizeInBytes;

    private readonly string path;
    private readonly byte[] secret;
    private readonly Dictionary<string, byte[]> earlier = [],
        kept = [];
    private readonly bool isOurs;

    public BuildCache(string bundlePath, OwnerKey? key)
    {
        // A module's id is a hash of its code. Between them, these read a bridge file and compute its tables.
        Type[] engine =
        [
            typeof(BuildCache),
            typeof(TabulatedBridge),
            typeof(Structures.Beam),
            typeof(Core.Tables.Bundle),
            typeof(UserFile),
        ];
        byte[] build = [.. engine.SelectMany(type => type.Module.ModuleVersionId.ToByteArray())];
        (path, secret) = (bundlePath + ".cache", key?.Derive(build) ?? build);
        byte[] bytes = ReadIfThere(path);
        isOurs = bytes.AsSpan().StartsWith(Magic) || !Path.Exists(path);
        if (
            bytes.Length > HashLength
            && HMACSHA256
                .HashData(secret, bytes.AsSpan(..^HashLength))
                .AsSpan()
                .SequenceEqual(bytes.AsSpan(^HashLength..))
        )
        {
            using var reader = new BinaryReader(new MemoryStream(bytes, Magic.Length, bytes.Length - Magic.Length));
            for (int count = reader.ReadInt32(); count > 0; count--)
            {
                earlier[reader.ReadString()] = reader.ReadBytes(reader.ReadInt32());
            }
        }
    }

    private static ReadOnlySpan<byte> Magic => "HWTC"u8;

    public TabulatedBridge? Find(byte[] inputHash) =>
        earlier.GetValueOrDefault(Convert.ToHexString(inputHash)) is byte[] bytes ? TabulatedBridge.Read(bytes) : null;

    public void Keep(byte[] inputHash, TabulatedBridge tables) =>
        kept[Convert.ToHexString(inputHash)] = tables.ToBytes();

    /// <summary>Replaces the cache with what was kept. Gives why it could not, or null.</summary>
    public string? Save()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Magic);
        writer.Write(kept.Count);
        foreach ((string inputHash, byte[] tables) in kept)
        {
            writer.Write(inputHash);
            writer.Write(tables.Length);
            writer.Write(tables);
        }

        writer.Write(HMACSHA256.HashData(secret, stream.ToArray()));
        try
        {
            UserFile.Replace(isOurs ? path : throw new IOException("another file has that name"), stream.ToArray());
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"cannot write {path} ({error.Message}), so the next build starts afresh";
        }
    }

    private static byte[] ReadIfThere(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
