using Headway.Core.Vehicles;

namespace Headway.Core.Roadside;

/// <summary>A WIM group that holds a platoon's trucks: the same axle counts, in the same place at the same time.</summary>
internal sealed class Match
{
    // GPS error, and the delay of a WIM record and a status.
    private const int ToleranceM = 75;
    private const int ToleranceMs = 2000;

    // A Type II WIM may read a gross weight 15% high (ASTM E1318).
    private const int UnderDeclaredPercent = 115;

    private readonly int first;

    private Match(WimGroup group, int first, int count, double missM)
    {
        Group = group;
        this.first = first;
        End = first + count;
        MissM = missM;
        IsSure = group.DistanceM != Convoy.NotKnown;
    }

    public WimGroup Group { get; }

    /// <summary>The place in the group after the platoon's last truck.</summary>
    public int End { get; }

    /// <summary>How far the platoon was from where the site saw the trucks.</summary>
    public double MissM { get; }

    /// <summary>False if the site's place is not known, or other trucks fit as well.</summary>
    public bool IsSure { get; set; }

    /// <summary>The best place for the platoon in the group, or null.</summary>
    public static Match? Find(WimGroup group, Approach approach)
    {
        Truck[]? declared = approach.Status.Platoon?.Trucks;
        long apartMs =
            group.ArrivedMs > approach.Fix.TimeMs
                ? group.ArrivedMs - approach.Fix.TimeMs
                : approach.Fix.TimeMs - group.ArrivedMs;
        double leadM = approach.LeadM(group.ArrivedMs),
            metresPerMs = group.Last.SpeedMmps / 1e6;
        Match? best = null;
        for (int first = group.Claimed; declared != null && first + declared.Length <= group.Count; first++)
        {
            double missM = leadM - group.DistanceM + ((group.Last.TimeMs - group[first].TimeMs) * metresPerMs);
            missM =
                group.DistanceM == Convoy.NotKnown ? 0
                : missM < 0 ? -missM
                : missM;
            bool there =
                group.DistanceM == Convoy.NotKnown
                    ? apartMs <= PlatoonStatus.StaleMs && leadM > 0
                    : missM <= ToleranceM + ((ToleranceMs + (apartMs / 10)) * metresPerMs);
            if (there && SameAxles(group, first, declared) && (best == null || missM < best.MissM))
            {
                best = new Match(group, first, declared.Length, missM);
            }
        }

        return best;
    }

    /// <summary>Whether the declared trucks may load the bridge more than the group, which then may not be all of them.</summary>
    public bool MayUnderstate(Truck[] declared)
    {
        bool more = declared.Length > End - first;

        // Trucks far lighter than declared may be strangers in another lane, however well their place fits.
        for (int i = 0; i < declared.Length && !more; i++)
        {
            more =
                Group[first + i].Vehicle is Truck weighed
                && declared[i].GrossGrams * 100L > (long)weighed.GrossGrams * UnderDeclaredPercent;
        }

        for (int i = 0; i < declared.Length && !more && !IsSure; i++)
        {
            Truck? measured = Group[first + i].Vehicle;
            more = measured == null || measured.AxleCount != declared[i].AxleCount;
            for (int axle = 0; axle < declared[i].AxleCount && !more; axle++)
            {
                // A kilogram and a millimetre allow for the rounding of units.
                int longer =
                    axle == 0 ? 0 : declared[i].SpacingMicrometres(axle - 1) - measured!.SpacingMicrometres(axle - 1);
                more =
                    declared[i].AxleGrams(axle) > measured!.AxleGrams(axle) + 1000 || longer > 1000 || longer < -1000;
            }
        }

        return more;
    }

    /// <summary>In words, the first truck that weighs well over what it declares; or null.</summary>
    public string? UnderDeclared(Truck[] declared)
    {
        for (int i = 0; i < declared.Length && first + i < End; i++)
        {
            if (
                Group[first + i].Vehicle is Truck measured
                && measured.GrossGrams * 100L > (long)declared[i].GrossGrams * UnderDeclaredPercent
            )
            {
                return "truck "
                    + (i + 1).ToString()
                    + " declares "
                    + (declared[i].GrossGrams / 1000).ToString()
                    + " kg and weighs "
                    + (measured.GrossGrams / 1000).ToString()
                    + " kg";
            }
        }

        return null;
    }

    // An unreadable truck fits anywhere, so that the platoon hears of the doubt.
    private static bool SameAxles(WimGroup group, int first, Truck[] declared)
    {
        bool same = true,
            anyRead = false;
        for (int i = 0; i < declared.Length; i++)
        {
            Truck? measured = group[first + i].Vehicle;
            same &= measured == null || measured.AxleCount == declared[i].AxleCount;
            anyRead |= measured != null;
        }

        return same && anyRead;
    }
}
