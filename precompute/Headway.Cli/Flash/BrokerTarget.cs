using Headway.Core.Roadside;
using Headway.Core.Tables;
using Headway.Gateway.Mqtt;
using Headway.Gateway.Provisioning;
using Headway.Hosting;

namespace Headway.Cli.Flash;

/// <summary>Updates a running unit over MQTT. Only the bundle goes this way: settings hold secrets, and a wrong one would cut the unit off.</summary>
internal static class BrokerTarget
{
    public static async Task SendAsync(
        FlashJob job,
        BrokerAddress broker,
        string unit,
        string devicePath,
        TimeSpan patience,
        CancellationToken cancel
    )
    {
        DeviceFile? device = DeviceFile.Read(devicePath, unit);
        using var courier = new BundleCourier(broker, unit);
        UnitState? state = job.IsDryRun ? null : await courier.AskAsync(cancel);

        // With no word from the unit, one that has a device file is taken to be a board.
        device =
            state == null ? device
            : !state.NeedsSeal ? null
            : device
                ?? throw new BadInputException(
                    $"{devicePath}: no such file. Unit {unit} is a board, so its bundle must be sealed; name its key with --device-file"
                );
        _ = device is { Slots: 1 }
            ? throw new BadInputException($"unit {unit} has one slot, so only a cable can update it: use --board")
            : 0;
        job.RequireNotOlder(state?.Serial ?? device?.Serial, $"unit {unit}");
        (Bundle bundle, byte[] file) = device == null ? Plain(job.Signed()) : job.Sealed(device);
        bool hasIt = state != null && state.Checksum != null && state.Has(bundle);
        if (state?.Serial == bundle.Serial && !hasIt)
        {
            throw new BadInputException(
                $"unit {unit} has other tables under serial {bundle.Serial}; send these with --serial {bundle.Serial + 1}"
            );
        }

        job.Describe(bundle, device);
        if (job.IsDryRun)
        {
            job.Say(
                $"would send it to {Topics.UnitBundle(unit)} at {broker}, and wait {patience.TotalSeconds} s for the unit to report serial {bundle.Serial}"
            );
            return;
        }

        if (!hasIt)
        {
            job.Terminal.Note(
                $"sending it{(state == null ? $"; the broker has no status of unit {unit}" : state.IsOnline ? "" : $"; unit {unit} is offline")}"
            );
            await courier.DeliverAsync(file, bundle, patience, cancel);
        }

        if (device != null)
        {
            (device with { Serial = bundle.Serial }).Write(devicePath);
        }

        job.Say(
            hasIt
                ? $"unit {unit} has this bundle already{(state!.IsOnline ? "" : ", but is offline")}"
                : $"unit {unit} reports serial {bundle.Serial}"
        );
    }

    private static (Bundle, byte[]) Plain(Bundle bundle) => (bundle, bundle.Bytes);
}
