namespace Headway.Gateway.Panel;

/// <summary>GPIO numbers, as the chip counts them (hardware/README.md).</summary>
/// <param name="Lamps">For proceed, separate, unknown and stop.</param>
/// <param name="Display">Register select, enable, and data 4 to 7; empty for no display.</param>
internal sealed record PanelPins(int[] Lamps, int Heartbeat, int[] Display)
{
    public static PanelPins Default { get; } = new([5, 6, 13, 19], 26, [16, 20, 17, 27, 22, 23]);

    public int[] All => [.. Lamps, Heartbeat, .. Display];
}
