using Headway.Core.Vehicles;
using Headway.Simulation.Equipment;
using Headway.Simulation.World;

namespace Headway.Simulation.Judging;

/// <summary>Judges from the truth whether a platoon was cleared in time to obey.</summary>
internal sealed class Timeliness(Allowances allowances)
{
    /// <summary>A gap may be this much under a headway, for the rounding of positions.</summary>
    public const double GapSlackM = 0.02;

    // A unit needs a status or two before it can act.
    private const double NoticeS = 3;

    // A unit must allow for a platoon that goes this much faster, on the whole, than it last reported.
    private const double SpeedUpMps = 1;

    /// <summary>Whether, when it was first asked for so wide a gap, too little time was left to open it.</summary>
    public static bool IsLate(Entry entry)
    {
        List<Stance> history = entry.Receiver.History;
        int first = history.IndexOf(entry.Stance);
        double headwayM = history[first].HeadwayM;
        while (history[first - 1].InForce != null && history[first - 1].HeadwayM >= headwayM)
        {
            first--;
        }

        double toldS = history[first].FromS;
        double lackM = LackM(entry.Trucks, headwayM, toldS, toldS);
        return lackM > 0 && toldS + OpeningS(lackM) > entry.TimeS;
    }

    /// <summary>
    /// Whether a platoon lacks a gap that it could have been told of in time. That is the part of its headway which
    /// follows from what it declared, and from the platoons that ran with it all along.
    /// </summary>
    /// <param name="row">The trucks on the bridge with it.</param>
    public bool IsShort(Entry entry, Pass[] row, double leastGapM)
    {
        double exitS = row[^1].ExitS;
        double sinceS = entry.Party.UpsetsS.Where(timeS => timeS <= exitS).Append(entry.Trucks[0].ReportedFromS).Max();
        sinceS = Math.Max(sinceS, LastSlowS(entry));
        if (sinceS >= entry.TimeS)
        {
            return false;
        }

        Truck[] foreseen =
        [
            .. from pass in row
            where entry.Trucks.Contains(pass.Truck) || RanWith(entry, pass.Truck, sinceS)
            select pass.Truck.Declared,
        ];
        double needM = Math.Min(
            entry.Stance.HeadwayM,
            allowances.TableHeadwayM(entry.Bridge.Stock, foreseen, WeightSource.Declared)
        );
        double openingS = OpeningS(LackM(entry.Trucks, needM, sinceS, entry.TimeS));
        return leastGapM < needM - GapSlackM && sinceS + NoticeS + openingS <= entry.TimeS;
    }

    // The last time at which its speed made the bridge seem much further off than it proved to be.
    private static double LastSlowS(Entry entry)
    {
        Vehicle lead = entry.Trucks[0];
        double startM = entry.Bridge.StartM(lead.Way);
        double timeS = entry.TimeS - 1;
        while (
            timeS > lead.EnteredS
            && lead.SpeedAt(timeS) + SpeedUpMps >= (startM - lead.FrontAt(timeS)) / (entry.TimeS - timeS)
        )
        {
            timeS--;
        }

        return timeS;
    }

    private static double OpeningS(double lackM) => Driver.MostResponseS + (lackM / Party.OpeningMps);

    // Whether it reported from within reach in the same lane, ever since that time.
    private static bool RanWith(Entry entry, Vehicle other, double sinceS)
    {
        bool IsNear(Vehicle truck, double timeS) =>
            other.LaneAt(timeS) == truck.LaneAt(timeS) && truck.ApartAt(other, timeS) <= entry.Bridge.Stock.ReachM;
        bool ran = other.ReportedFromS <= sinceS + 1;
        for (double timeS = sinceS; ran && timeS < entry.TimeS; timeS++)
        {
            ran = IsNear(entry.Trucks[0], timeS) || IsNear(entry.Trucks[^1], timeS);
        }

        return ran;
    }

    // What the gaps lack in all, each at its tightest between two times.
    private static double LackM(Vehicle[] trucks, double headwayM, double fromS, double toS)
    {
        double lackM = 0;
        for (int i = 1; i < trucks.Length; i++)
        {
            double leastM = double.PositiveInfinity;
            for (double timeS = fromS; timeS <= toS; timeS++)
            {
                leastM = Math.Min(leastM, trucks[i].ApartAt(trucks[i - 1], timeS));
            }

            lackM += leastM < headwayM - GapSlackM ? headwayM - leastM : 0;
        }

        return lackM;
    }
}
