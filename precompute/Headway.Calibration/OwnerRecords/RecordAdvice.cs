using System.Collections.Concurrent;
using Headway.Calibration.Screening;
using Headway.Core.Advice;
using Headway.Core.Vehicles;
using Headway.Structures;

namespace Headway.Calibration.OwnerRecords;

/// <summary>
/// What the allowances of owners' records ask of one platoon, before the ordinary gap. It solves each stand-in once for
/// all the structures that share it. Safe to share between threads.
/// </summary>
/// <param name="stepsPerFt">How finely the headway is found.</param>
internal sealed class RecordAdvice(Truck[] trucks, double stepsPerFt)
{
    public const double DecimetresPerFt = 10 * Units.MetresPerFoot;

    private readonly SharedSearch search = new([.. trucks.Select(Units.ToTrain)], stepsPerFt);
    private readonly ConcurrentDictionary<AxleTrain, SharedSearch> byVehicle = new();
    private readonly ConcurrentDictionary<(RecordLine[], string, Traffic), RecordHeadway> answers = new();

    /// <param name="girder">It has allowances.</param>
    public RecordHeadway On(RecordGirder girder, Traffic traffic)
    {
        RecordHeadway least =
            girder.Record.Spans == null
                ? answers.GetOrAdd((girder.Lines, girder.Credit!.Key, traffic), _ => Search(girder, traffic))
                : Search(girder, traffic);

        // At the structure's length the trucks cross one at a time.
        int clear = SharedSearch.StepsIn(girder.Beam.LengthFt, stepsPerFt);
        return least.Steps > clear ? least with { Steps = clear } : least;
    }

    private RecordHeadway Search(RecordGirder girder, Traffic traffic)
    {
        var allowances = new RecordAllowances(girder, traffic);
        RecordHeadway least = allowances.Search(search);

        // A legal vehicle that loads the structure at least as hard as each truck vouches for its own headway.
        LegalLimits limits = girder.Legal.Limits;
        for (int i = 0; i < limits.Vehicles.Length; i++)
        {
            if (limits.Covers(i, trucks, girder.MayBeContinuous))
            {
                AxleTrain vehicle = girder.Legal.AllVehicles[i].Axles;
                RecordHeadway own = allowances.Search(byVehicle.GetOrAdd(vehicle, PlatoonOf), vehicle);
                least = own.Steps < (least.Steps ?? int.MaxValue) ? own : least;
            }
        }

        return least;
    }

    private SharedSearch PlatoonOf(AxleTrain vehicle) =>
        new([.. Enumerable.Repeat(vehicle, trucks.Length)], stepsPerFt);
}
