using System.CommandLine;
using Headway.Calibration.Bridges;
using Headway.Calibration.Sites;
using Headway.Core.Advice;
using Headway.Hosting;
using Headway.Hosting.Commands;

namespace Headway.Cli.Sites;

/// <summary><c>--site</c>, for the commands that calibrate a bridge.</summary>
internal static class SiteOption
{
    public static Option<string> Flag { get; } =
        Flags.Text(
            "--site",
            "FILE",
            "Take the adjacent traffic from this file of headway site, in place of the published statistics."
        );

    public static SiteTraffic? ReadSite(this ParseResult parsed) =>
        parsed.GetValue(Flag) is string path ? SiteFile.Read(path) : null;

    public static Bridge At(this Bridge bridge, SiteTraffic? site) =>
        site != null && bridge.Girder.Basis == Basis.Screening
            ? throw new BadInputException(
                $"--site: {bridge.Id} is known only by its inventory row, and screening holds for the published traffic alone"
            )
            : bridge with
            {
                Criteria = bridge.Criteria with { Site = site },
            };
}
