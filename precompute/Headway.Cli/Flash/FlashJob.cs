using System.Security.Cryptography;
using Headway.Core.Device;
using Headway.Core.Tables;
using Headway.Core.Text;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Flash;

/// <summary>A verified bundle and the selection from it that one unit is to get.</summary>
internal sealed record FlashJob(
    Bundle Source,
    BridgeTable[] Bridges,
    long Serial,
    OwnerKey Key,
    bool IsDryRun,
    Terminal Terminal
)
{
    /// <summary>The selection with its exact models, if there are any, for a Pi.</summary>
    public Bundle Signed() => Cut(keepExact: true);

    /// <summary>The selection for a board, and the file that it takes.</summary>
    /// <exception cref="BadInputException">It does not fit.</exception>
    public (Bundle Bundle, byte[] File) Sealed(DeviceFile device)
    {
        Bundle bundle = Cut(keepExact: false);
        byte[] file = Seal.Close(bundle.Bytes, device.Key, HMACSHA256.HashData);
        if (file.Length > device.SlotBytes)
        {
            long each = Bridges.Sum(bridge => (long)bridge.ByteLength),
                room = device.SlotBytes - (file.Length - each);
            throw new BadInputException(
                $"{Bridges.Length} bridges take {file.Length} bytes, and unit {device.Unit} has room for {device.SlotBytes}: about {Math.Max(0, room * Bridges.Length / each)} of them. "
                    + "Select fewer, or see flash_mb and slots in its [board]"
            );
        }

        return (bundle, file);
    }

    /// <summary>Refuses to go back from a serial that the unit has had.</summary>
    public void RequireNotOlder(long? had, string who)
    {
        if (Serial < had)
        {
            throw new BadInputException(
                $"the bundle is older: {who} has had serial {had}, and this is {Serial}. A unit never goes back; build the bundle again"
            );
        }
    }

    /// <summary>Lists what the unit is to get.</summary>
    /// <param name="device">Null for a Pi.</param>
    public void Describe(Bundle bundle, DeviceFile? device)
    {
        Array.ForEach(bundle.Bridges, bridge =>
            Say($"  {bridge.Id}{(bridge.Name == bridge.Id ? "" : $"  {bridge.Name}")}")
        );
        Say(
            $"{bundle.Bridges.Length} of {Source.Bridges.Length} bridges, serial {bundle.Serial}, {bundle.Bytes.Length} bytes, valid until {IsoTime.Format(bundle.ValidUntilMs)[..10]}, signed"
                + (
                    device == null
                        ? ""
                        : $" and sealed for {device.Unit}; {Math.Ceiling(100.0 * (bundle.Bytes.Length + Seal.Length) / device.SlotBytes)}% of a slot"
                )
        );
    }

    public void Say(string line) => Terminal.Out.WriteLine(Terminal.Printable(line));

    private Bundle Cut(bool keepExact) =>
        new(Key.Sign(BundleSubset.Of(Source, [.. Bridges.Select(bridge => bridge.Id)], Serial, keepExact)));
}
