using Headway.Hosting.Files;

namespace Headway.Gateway.Provisioning;

/// <summary>How much of an ESP32's file system a bundle may take.</summary>
public static class FlashLayout
{
    public const int MostSettingsBytes = 3 * BlockBytes;

    // littlefs spends about 8 bytes of each 4 KB block on links. Its own two blocks, the settings, the runtime's network
    // settings and three spare blocks are kept back.
    private const int BlockBytes = 4096 - 8,
        KeptBlocks = 12;

    // An update is in memory six times over at its peak.
    private const int MostSlotBytes = 512 << 10;

    /// <param name="flashMb">4, 8 or 16. The runtime gives files 256 KB, 2 MB or 3 MB of it.</param>
    public static int SlotBytes(int flashMb, int slots) =>
        Math.Min(
            MostSlotBytes,
            (
                (
                    flashMb switch
                    {
                        4 => 64,
                        8 => 512,
                        _ => 768,
                    }
                ) - KeptBlocks
            )
                / slots
                * BlockBytes
        );

    internal static int SlotBytes(TomlNode? flashMb, int slots) =>
        SlotBytes(
            flashMb == null ? 4
                : flashMb.AsSetting().Text is "4" or "8" or "16" ? int.Parse(flashMb.AsSetting().Text)
                : throw flashMb.Wrong("4, 8 or 16"),
            slots
        );
}
