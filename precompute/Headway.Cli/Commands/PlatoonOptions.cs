using System.CommandLine;
using Headway.Calibration;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Structures;

namespace Headway.Cli.Commands;

/// <summary>How the engineer's commands read one platoon and its gaps.</summary>
internal static class PlatoonOptions
{
    public static readonly Limits Gap = new(0, 10_000, "ft");
    public static readonly Option<string> Headways = Flags.Text(
        "--headway-ft",
        "20[,30]",
        "One gap for all, or each gap from the front. Not needed for one truck."
    );

    /// <summary>The trucks of a file whose weights can be believed.</summary>
    public static (AxleTrain[] Trucks, WeightSource Source) Read(string path)
    {
        Platoon platoon = Believed(path, PlatoonFile.ReadOne(path));
        return ([.. platoon.Trucks.Select(Units.ToTrain)], platoon.WeightSource);
    }

    /// <summary>Refuses a platoon whose weights cannot be believed.</summary>
    public static Platoon Believed(string path, Platoon platoon)
    {
        var answer = new Answer();
        return answer.Doubts(platoon.Trucks) ? throw new BadInputException($"{path}: {answer.Reason}") : platoon;
    }

    /// <summary>A gap for each pair of trucks, from one value for all or one for each.</summary>
    public static double[] ReadGaps(ParseResult parsed, int trucks) => ReadGaps(parsed.Given(Headways), trucks);

    /// <inheritdoc cref="ReadGaps(ParseResult, int)"/>
    public static double[] ReadGaps(Setting? given, int trucks)
    {
        int gaps = trucks - 1;
        double[] gapsFt = given?.Numbers(Gap)
            ?? (
                gaps == 0
                    ? []
                    : throw new BadInputException($"{Headways.Name} is required for a platoon of {trucks} trucks")
            );
        return gapsFt.Length == 1 ? [.. Enumerable.Repeat(gapsFt[0], gaps)]
            : gapsFt.Length == gaps ? gapsFt
            : throw given!.Wrong($"one value, or one for each of the {gaps} gaps");
    }
}
