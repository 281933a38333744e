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

    /// <summary>The trucks of a file whose weights can be believed.</summary>
    public static (AxleTrain[] Trucks, WeightSource Source) Read(string path)
    {
        Platoon platoon = PlatoonFile.ReadOne(path);
        var answer = new Answer();
        return answer.Doubts(platoon.Trucks) ? throw new BadInputException($"{path}: {answer.Reason}") : ([.. platoon.Trucks.Select(Units.ToTrain)], platoon.WeightSource);
    }

    /// <summary>A gap for each pair of trucks, from one value for all or one for each.</summary>
    public static double[] ReadGaps(ParseResult parsed, Option<string> option, int trucks)
    {
        int gaps = trucks - 1;
        double[] gapsFt = parsed.Given(option)?.Numbers(Gap) ?? (gaps == 0 ? [] : throw new BadInputException($"{option.Name} is required for a platoon of {trucks} trucks"));
        return gapsFt.Length == 1 ? [.. Enumerable.Repeat(gapsFt[0], gaps)]
            : gapsFt.Length == gaps ? gapsFt
            : throw parsed.Given(option)!.Wrong($"one value, or one for each of the {gaps} gaps");
    }
}
