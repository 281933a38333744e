namespace Headway.Core.Tables;

/// <summary>CRC-32 as in zlib and Ethernet. It finds damage; only a signature finds forgery.</summary>
public static class Crc32
{
    private static readonly uint[] Table = MakeTable();

    public static uint Of(byte[] bytes, int length)
    {
        uint crc = 0xFFFFFFFF;
        for (int i = 0; i < length; i++)
        {
            crc = Table[(crc ^ bytes[i]) & 0xFF] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] MakeTable()
    {
        var table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = i;
            for (int bit = 0; bit < 8; bit++)
            {
                table[i] = (table[i] >> 1) ^ ((table[i] & 1) * 0xEDB88320);
            }
        }

        return table;
    }
}
