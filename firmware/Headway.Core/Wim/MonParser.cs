namespace Headway.Core.Wim;

/// <summary>Reads MON records, for a caller that knows its format.</summary>
public static class MonParser
{
    public static WimRecord Parse(byte[] line, int length) => WimParser.Parse(WimLayouts.Mon(), line, length);
}
