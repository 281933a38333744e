using System.Text;
using Headway.Core.Tables;
using Headway.Gateway.Provisioning;
using Headway.Hosting;
using Headway.Hosting.Files;

namespace Headway.Cli.Flash;

/// <summary>Writes a bundle, the key that it is signed with, and the settings to a folder, for a Pi.</summary>
internal static class FolderTarget
{
    private static readonly string[] ConfigNames = ["roadside.toml", "onboard.toml"];

    /// <param name="hasSettings">False to leave a configuration that is there as it is.</param>
    public static void Write(FlashJob job, string folder, UnitConfig config, bool hasSettings)
    {
        // A card that is not mounted must not become a folder on this machine.
        if (
            folder.Length == 0
            || File.Exists(folder)
            || !Directory.Exists(
                Path.GetDirectoryName(Path.GetFullPath(folder).TrimEnd(Path.DirectorySeparatorChar)) ?? folder
            )
        )
        {
            throw new BadInputException(
                $"--folder: expected a folder, or a new one in a folder that exists, found '{folder}'"
            );
        }

        string? kept = hasSettings ? null : Array.Find(ConfigNames, name => File.Exists(Path.Combine(folder, name)));
        List<(string Name, byte[] Content, bool IsSecret)> settings =
            kept == null ? PiSetup.Files(config, job.Terminal) : [];
        _ =
            PiSetup.IsExact(config) && !job.Source.HasExact
                ? throw new BadInputException(
                    "the configuration has exact = true; expected a bundle built --with-exact"
                )
                : 0;
        job.RequireNotOlder(SerialIn(Path.Combine(folder, PiSetup.BundleName)), folder);
        Bundle bundle = job.Signed();
        job.Describe(bundle, null);
        List<(string Name, byte[] Content, bool IsSecret)> files =
        [
            (PiSetup.TrustName, Encoding.ASCII.GetBytes(job.Key.PublicPem), false),
            (PiSetup.BundleName, bundle.Bytes, false),
            .. settings,
        ];
        foreach ((string name, byte[] content, bool isSecret) in files)
        {
            Put(job, Path.Combine(folder, name), content, isSecret);
        }

        job.Say(
            kept == null
                ? $"start it with: headway-gateway {config.Mode} --config {Path.Combine(folder, files[^1].Name)}"
                : $"{kept} is left as it is. It must have bundle = \"{PiSetup.BundleName}\"; restart the unit"
        );
    }

    private static long? SerialIn(string path)
    {
        try
        {
            return File.Exists(path) ? new Bundle(UserFile.ReadBytes(path)).Serial : null;
        }
        catch (BundleException)
        {
            // A damaged one is to be replaced.
            return null;
        }
    }

    // A file that was edited on the card is kept beside its replacement.
    private static void Put(FlashJob job, string path, byte[] content, bool isSecret)
    {
        byte[]? before = File.Exists(path) ? UserFile.ReadBytes(path) : null;
        if (before != null && before.AsSpan().SequenceEqual(content))
        {
            return;
        }

        string? copy =
            before == null || Bundle.StartsLikeOne(before)
                ? null
                : Enumerable
                    .Range(1, int.MaxValue - 1)
                    .Select(n => $"{path}.old{(n == 1 ? "" : n)}")
                    .First(name => !Path.Exists(name));
        if (!job.IsDryRun)
        {
            UnixFileMode? mode = isSecret
                ? UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead
                : null;
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            if (copy != null)
            {
                UserFile.Replace(copy, before!, mode);
            }

            UserFile.Replace(path, content, mode);
        }

        job.Say(
            $"{(job.IsDryRun ? "would write" : "wrote")} {path}{(copy == null ? "" : $", keeping the earlier one as {Path.GetFileName(copy)}")}"
        );
    }
}
