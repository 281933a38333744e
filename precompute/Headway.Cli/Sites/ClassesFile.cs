using System.Text;
using System.Text.Json;
using Headway.Calibration.Sites;

namespace Headway.Cli.Sites;

/// <summary>Writes proposed classes as a platoon file for <c>build --classes</c>.</summary>
internal static class ClassesFile
{
    /// <summary>What marks a file as one that may be written again.</summary>
    public const string Mark = "proposed by headway site";

    public static string NameOf(int index) => $"site-{index + 1}";

    /// <summary>Each is a platoon of the shortest and the longest such truck, for which <c>build</c> fits a class that covers all between.</summary>
    public static byte[] Write(IEnumerable<ProposedClass> proposals) =>
        Encoding.UTF8.GetBytes(
            string.Concat(
                proposals.Select(
                    (proposal, i) =>
                        JsonSerializer.Serialize(
                            new
                            {
                                platoon = NameOf(i),
                                note = $"{Mark}: {proposal.Share:0.#%} of the loaded trucks",
                                trucks = new[] { proposal.LeastSpacingFt, proposal.MostSpacingFt }.Select(
                                    spacings => new { axle_kip = proposal.AxleKip, spacing_ft = spacings }
                                ),
                            }
                        ) + "\n"
                )
            )
        );
}
