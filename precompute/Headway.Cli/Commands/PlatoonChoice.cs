using System.CommandLine;
using Headway.Calibration;
using Headway.Core.Vehicles;
using Headway.Hosting;
using Headway.Hosting.Commands;
using Headway.Hosting.Files;
using Headway.Structures;

namespace Headway.Cli.Commands;

/// <summary>Where a command's trucks come from: a platoon file, or else <see cref="NamedTrucks"/>.</summary>
internal sealed class PlatoonChoice
{
    private PlatoonChoice(string contents) =>
        File = Flags.Text("--platoon", "FILE", $"{contents} In its place, give --vehicle and --trucks.");

    /// <summary>For a command that takes one platoon.</summary>
    public static PlatoonChoice One { get; } = new("One platoon in JSON.");

    /// <summary>For a command that answers for each platoon of a file.</summary>
    public static PlatoonChoice Many { get; } = new("One platoon in JSON, or many in JSON Lines.");

    /// <summary><c>--platoon FILE</c>.</summary>
    public Option<string> File { get; }

    /// <summary>The three options, for the command's definition.</summary>
    public Symbol[] Options => [File, NamedTrucks.VehicleOption, NamedTrucks.CountOption];

    /// <summary>Whether the command line has any of <see cref="Options"/>.</summary>
    public bool IsGiven(ParseResult parsed) => (parsed.Given(File) ?? NamedTrucks.Given(parsed)) != null;

    /// <summary>Each platoon of the file, or the named trucks as one.</summary>
    /// <exception cref="BadInputException">Both a file and named trucks were given, or neither.</exception>
    public IReadOnlyList<Platoon> ReadAll(ParseResult parsed) =>
        ReadPath(parsed) is string path ? PlatoonFile.Read(path) : [NamedTrucks.Read(parsed).ToPlatoon()];

    /// <summary>The file's only platoon, or the named trucks.</summary>
    /// <inheritdoc cref="ReadAll" path="/exception"/>
    public Platoon ReadOne(ParseResult parsed) =>
        ReadPath(parsed) is string path ? PlatoonFile.ReadOne(path) : NamedTrucks.Read(parsed).ToPlatoon();

    /// <summary>As <see cref="ReadOne"/>, in kip and feet. It refuses weights that cannot be believed.</summary>
    public (AxleTrain[] Trucks, WeightSource Source) ReadTrains(ParseResult parsed)
    {
        Platoon platoon = ReadOne(parsed);
        PlatoonOptions.Believed(parsed.GetValue(File) ?? platoon.Id, platoon);
        return ([.. platoon.Trucks.Select(Units.ToTrain)], platoon.WeightSource);
    }

    // Null stands for named trucks.
    private string? ReadPath(ParseResult parsed) =>
        (parsed.GetValue(File), NamedTrucks.Given(parsed)) switch
        {
            (null, null) => throw new BadInputException(
                "a platoon is required: give --platoon FILE, or else --vehicle NAME --trucks N"
            ),
            (not null, Setting named) => throw new BadInputException(
                $"{named.Where}: the trucks come from --platoon; give one or the other"
            ),
            (var path, _) => path,
        };
}
