namespace Headway.Core.Can;

/// <summary>A CAN data frame with a 29-bit id, as J1939 reads it.</summary>
public sealed class CanFrame(int id, byte[] data)
{
    public const int IdMask = 0x1FFFFFFF;

    /// <summary>The address of an off-board diagnostic tool (J1939-81).</summary>
    public const int ToolAddress = 0xF9;

    private const int RequestPgn = 59904;
    private const int Everyone = 0xFF;
    private const int RequestPriority = 6;

    public int Id { get; } = id;

    public byte[] Data { get; } = data;

    /// <summary>The sender's address.</summary>
    public int Source => Id & 0xFF;

    /// <summary>The parameter group number. Below format 240, its low byte is a destination and counts as 0.</summary>
    public int Pgn => (Id >> 8) & (((Id >> 16) & 0xFF) < 240 ? 0x3FF00 : 0x3FFFF);

    /// <summary>Asks every controller for a parameter group.</summary>
    public static CanFrame Request(int pgn, int source) =>
        new(
            (RequestPriority << 26) | ((RequestPgn | Everyone) << 8) | source,
            new[] { (byte)pgn, (byte)(pgn >> 8), (byte)(pgn >> 16) }
        );

    /// <summary>The two-byte value at an offset; -1 if it is missing, not available or an error.</summary>
    public int Value(int offset) =>
        offset + 1 < Data.Length && Data[offset + 1] <= 0xFA ? Data[offset] | (Data[offset + 1] << 8) : -1;
}
