using Headway.Core.Device;
using Headway.Hosting.Files;

namespace Headway.Gateway.Provisioning;

/// <summary>Reads the pins of a <c>[board]</c> table, and refuses any that an ESP32 with PSRAM cannot spare (hardware/esp32.md).</summary>
internal sealed class BoardPins(TomlNode board, bool isEthernet)
{
    private const int FirstInputOnly = 34;

    // All but those of the flash, the PSRAM and the console, and the strapping pin that sets the flash's voltage.
    private static readonly int[] Free =
    [
        0,
        2,
        4,
        5,
        13,
        14,
        15,
        18,
        19,
        21,
        22,
        23,
        25,
        26,
        27,
        32,
        33,
        34,
        35,
        36,
        39,
    ];
    private static readonly int[] Ethernet = [0, 18, 19, 21, 22, 23, 25, 26, 27];

    private readonly HashSet<int> taken = [];

    public int[] Outputs(string key, int[] usual) => Read(key, usual, inputs: 0);

    public PortSettings Port(string key, int baud, int usualRx, int usualTx)
    {
        int[] pins = Read(key, [usualRx, usualTx], inputs: 1);
        return new PortSettings(baud, pins[0], pins[1]);
    }

    private int[] Read(string key, int[] usual, int inputs)
    {
        TomlNode? node = board[key];
        int[] pins =
            node == null
                ? usual
                :
                [
                    .. (usual.Length == 1 ? [node] : node.Items(usual.Length, usual.Length, "pins")).Select(pin =>
                        (int)pin.Number(new(0, 39, Whole: true))
                    ),
                ];
        for (int i = 0; i < pins.Length; i++)
        {
            int[] usable =
            [
                .. Free.Except(isEthernet ? Ethernet : [])
                    .Where(pin => (i < inputs || pin < FirstInputOnly) && !taken.Contains(pin)),
            ];
            if (!usable.Contains(pins[i]))
            {
                throw (node ?? board).Fault(
                    $"{(node == null ? $"{key} has its default: " : "")}expected a pin that is free for this, one of {string.Join(", ", usable)}, found {pins[i]}"
                );
            }

            taken.Add(pins[i]);
        }

        return pins;
    }
}
