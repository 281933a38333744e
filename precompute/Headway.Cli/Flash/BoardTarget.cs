using System.Security.Cryptography;
using Headway.Core.Device;
using Headway.Core.Tables;
using Headway.Gateway.Provisioning;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;

namespace Headway.Cli.Flash;

/// <summary>Writes the settings and a sealed bundle to an ESP32, by cable.</summary>
internal static class BoardTarget
{
    public static async Task WriteAsync(
        FlashJob job,
        Setting port,
        UnitConfig config,
        string unit,
        string devicePath,
        CancellationToken cancel
    )
    {
        _ = string.IsNullOrWhiteSpace(port.Text) ? throw port.Wrong("a serial port, such as COM3 or /dev/ttyUSB0") : 0;
        UserFile.CheckWritable(devicePath);
        DeviceFile? known = DeviceFile.Read(devicePath, unit);
        job.RequireNotOlder(known?.Serial, $"unit {unit}");
        DeviceSettings settings = BoardSetup.Read(
            config,
            unit,
            known?.Key ?? RandomNumberGenerator.GetBytes(Seal.KeyLength),
            job.Terminal
        );
        byte[] settingsFile = SettingsFile.Write(settings);
        if (settingsFile.Length > FlashLayout.MostSettingsBytes)
        {
            throw new BadInputException(
                $"the settings take {settingsFile.Length} bytes, and a board has room for {FlashLayout.MostSettingsBytes}; name fewer authorities in ca_file, or fewer trucks"
            );
        }

        // Read back as a board would, so that settings which it could not open are never written.
        _ = SettingsFile.Read(settingsFile);
        var device = new DeviceFile(unit, settings.SealKey, settings.SlotBytes, settings.Slots, known?.Serial);
        (Bundle bundle, byte[] file) = job.Sealed(device);
        job.Describe(bundle, device);

        // Both slots are replaced, so that neither keeps another selection. The board may have had another number of slots, so the
        // one that may shrink goes first, to make room.
        (string Name, byte[] Content)[] files =
            settings.Slots == 2
                ? [(BundleSlots.First, file), (BundleSlots.Second, file), (SettingsFile.Name, settingsFile)]
                : [(BundleSlots.Second, [0]), (BundleSlots.First, file), (SettingsFile.Name, settingsFile)];
        string? nanoff = Nanoff.Find();
        if (job.IsDryRun)
        {
            job.Say(
                known == null
                    ? $"would make a key for the board, and keep it in {devicePath}"
                    : $"would use the board's key in {devicePath}"
            );
            job.Say(
                $"would write {string.Join(", ", files.Select(each => each.Name))} to the {config.Mode} board on {port.Text}, with nanoff --filedeployment"
            );
            if (nanoff == null)
            {
                job.Terminal.Warn(Nanoff.Missing);
            }

            return;
        }

        // The key is kept before the board can have it.
        string program = nanoff ?? throw new IOException(Nanoff.Missing);
        device.Write(devicePath);
        await Nanoff.DeployAsync(program, port.Text, files, job.Terminal, cancel);
        (device with { Serial = job.Serial }).Write(devicePath);
        job.Say(
            $"wrote the board on {port.Text}; reset it to start. Its key is in {devicePath}: keep that secret, and keep it for updates"
        );
    }
}
