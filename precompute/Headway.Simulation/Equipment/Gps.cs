using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>The GPS receiver of a platoon's lead truck.</summary>
internal sealed class Gps
{
    private const double GapShare = 0.4;
    private const double ErrorM = 3;
    private const double HeadingErrorDeg = 2;
    private const double SpeedErrorMps = 0.3;
    private const double WildShare = 0.005;
    private const double MostWildM = 30;

    // How much of its error a receiver keeps from one second to the next.
    private const double Memory = 0.95;

    private readonly Stage stage;
    private readonly Party party;
    private readonly Dice faults;
    private double aheadM;
    private double rightM;

    public Gps(Stage stage, Party party, Dice faults)
    {
        (this.stage, this.party, this.faults) = (stage, party, faults);
        if (stage.Has(Fault.GpsGaps) && faults.Chance(GapShare))
        {
            double fromS = stage.NowS + faults.Between(0, Cab.TripS);
            stage.Agenda.At(fromS, () => SetFix(false));
            stage.Agenda.At(fromS + faults.Between(3, 60), () => SetFix(true));
        }
    }

    public bool HasFix { get; private set; } = true;

    /// <summary>Call once a second.</summary>
    public Sighting Read(long clockMs)
    {
        Vehicle lead = party.Lead;
        Pose pose = stage.Layout.PoseOf(lead.Way, lead.Lane, lead.FrontAt(stage.NowS));
        if (!stage.Has(Fault.GpsNoise))
        {
            return new(clockMs, pose, lead.SpeedMps);
        }

        double freshM = ErrorM * Math.Sqrt(1 - (Memory * Memory));
        aheadM = (Memory * aheadM) + faults.Bell(freshM);
        rightM = (Memory * rightM) + faults.Bell(freshM);
        pose = pose.Moved(aheadM, rightM);
        if (faults.Chance(WildShare))
        {
            stage.Diary?.NoteRoutine($"fault: {party.Id} gets a wild fix", party.Trucks);
            pose = pose.Moved(faults.Between(-MostWildM, MostWildM), faults.Between(-MostWildM, MostWildM));
        }

        double speedMps = Math.Max(0, lead.SpeedMps + faults.Bell(SpeedErrorMps));
        return new(clockMs, pose.Turned(faults.Bell(HeadingErrorDeg)), speedMps);
    }

    private void SetFix(bool hasFix)
    {
        HasFix = hasFix;
        stage.Diary?.Note(hasFix ? $"{party.Id} has a fix again" : $"fault: {party.Id} loses its fix", party.Trucks);
    }
}
