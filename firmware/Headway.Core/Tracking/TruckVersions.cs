using System.Collections;
using Headway.Core.Vehicles;

namespace Headway.Core.Tracking;

/// <summary>Collects what each truck of a platoon may be, and writes the versions of the platoon that must be judged.</summary>
/// <param name="taken">By declared truck, its likeliest weighing, or null.</param>
internal sealed class TruckVersions(Truck[] declared, Weighing?[] taken)
{
    // A Type II WIM may read a gross weight 15% high or low (ASTM E1318).
    private const int ScalePercent = 115;

    // A kilogram and a millimetre allow for the rounding of units.
    private const int RoundingGrams = 1000;
    private const int RoundingMicrometres = 1000;

    // An onboard scale's reading wanders by about this much.
    private const int WanderPercent = 102;

    // The heaviest rivals of each truck are judged one by one, as well as the heaviest of all.
    private const int MostRivals = 3;

    // By declared truck, the other weighed trucks that it may be, heaviest first.
    private readonly ArrayList?[] rivals = new ArrayList?[declared.Length];

    /// <summary>Whether the two list the same trucks, to the gram.</summary>
    public static bool AreSame(Truck[] a, Truck[] b)
    {
        bool same = AreAlike(a, b);
        for (int i = 0; i < a.Length && same; i++)
        {
            for (int axle = 0; axle < a[i].AxleCount; axle++)
            {
                same &= a[i].AxleGrams(axle) == b[i].AxleGrams(axle);
                same &= axle == 0 || a[i].SpacingMicrometres(axle - 1) == b[i].SpacingMicrometres(axle - 1);
            }
        }

        return same;
    }

    /// <summary>Whether the two list trucks with the same axles, whatever they weigh.</summary>
    public static bool AreAlike(Truck[] a, Truck[] b)
    {
        bool alike = a.Length == b.Length;
        for (int i = 0; i < a.Length && alike; i++)
        {
            alike = HaveSameAxles(a[i], b[i]);
        }

        return alike;
    }

    /// <summary>Whether any truck is listed heavier than the one that had its place.</summary>
    public static bool IsHeavier(Truck[] now, Truck[] before)
    {
        bool heavier = false;
        for (int i = 0; i < now.Length && i < before.Length; i++)
        {
            heavier |= now[i].GrossGrams * 100L > (long)before[i].GrossGrams * WanderPercent;
        }

        return heavier;
    }

    /// <summary>Whether a truck with other axles is heavier than the declared one, or about as heavy and shorter.</summary>
    public static bool MayLoadMore(Truck weighed, Truck declared) =>
        IsWellOver(weighed, declared)
        || (!IsWellOver(declared, weighed) && weighed.WheelbaseMicrometres < declared.WheelbaseMicrometres);

    public void Offer(int index, Truck truck)
    {
        ArrayList list = rivals[index] ??= new ArrayList();
        int place = 0;
        while (place < list.Count && ((Truck)list[place]!).GrossGrams >= truck.GrossGrams)
        {
            place++;
        }

        list.Insert(place, truck);
    }

    /// <summary>In words, the first truck that weighs well over what it declares, whichever weighing is its own; or null.</summary>
    public string? UnderDeclared()
    {
        for (int i = 0; i < declared.Length; i++)
        {
            Truck? lightestRival = rivals[i] == null ? null : (Truck?)rivals[i]![rivals[i]!.Count - 1];
            if (
                taken[i]?.Truck is Truck weighed
                && IsWellOver(weighed, declared[i])
                && (lightestRival == null || IsWellOver(lightestRival, declared[i]))
            )
            {
                return "truck "
                    + (i + 1).ToString()
                    + " declares "
                    + (declared[i].GrossGrams / 1000).ToString()
                    + " kg and weighs "
                    + (weighed.GrossGrams / 1000).ToString()
                    + " kg";
            }
        }

        return null;
    }

    /// <summary>Writes the likeliest version, the heaviest, the declared one, and one for each further rival.</summary>
    public void Write(Match match)
    {
        if (match.Kept.Count == 0)
        {
            return;
        }

        Truck?[] likeliest = NewLine(match);
        Truck?[] heaviest = NewLine(match);
        Truck?[] asDeclared = NewLine(match);
        bool isDeclaredInDoubt = false;
        int mostRivals = 0;
        for (int i = 0; i < declared.Length; i++)
        {
            likeliest[i] = taken[i]?.Truck ?? declared[i];
            asDeclared[i] = MayBeAsDeclared(i, match.IsSure) ? declared[i] : likeliest[i];
            heaviest[i] = Heavier(Heavier(likeliest[i]!, asDeclared[i]), Rival(i, 0));
            isDeclaredInDoubt |= asDeclared[i] != likeliest[i];
            mostRivals = Numbers.Most(mostRivals, rivals[i] == null ? 0 : rivals[i]!.Count);
        }

        match.Lines.Add(likeliest);
        if (isDeclaredInDoubt || mostRivals > 0)
        {
            match.Lines.Add(heaviest);
            match.Lines.Add(asDeclared);
        }

        for (int rank = 0; rank < mostRivals && rank < MostRivals; rank++)
        {
            Truck?[] line = NewLine(match);
            for (int i = 0; i < declared.Length; i++)
            {
                line[i] = Rival(i, rank) ?? likeliest[i];
            }

            match.Lines.Add(line);
        }
    }

    private static bool IsWellOver(Truck a, Truck b) => a.GrossGrams * 100L > (long)b.GrossGrams * ScalePercent;

    private static Truck Heavier(Truck a, Truck? b) => b != null && b.GrossGrams > a.GrossGrams ? b : a;

    private static bool HaveSameAxles(Truck a, Truck b)
    {
        bool same = a.AxleCount == b.AxleCount;
        for (int i = 0; i < a.AxleCount - 1 && same; i++)
        {
            same = Numbers.Size(a.SpacingMicrometres(i) - b.SpacingMicrometres(i)) <= RoundingMicrometres;
        }

        return same;
    }

    private Truck? Rival(int index, int rank) =>
        rivals[index] is ArrayList list && rank < list.Count ? (Truck?)list[rank] : null;

    // Room for the declared trucks, and behind them those that were weighed and have been left out since.
    private Truck?[] NewLine(Match match)
    {
        var line = new Truck?[declared.Length + match.Dropped.Count];
        for (int i = 0; i < match.Dropped.Count; i++)
        {
            line[declared.Length + i] = ((Weighing)match.Dropped[i]!).Truck;
        }

        return line;
    }

    // Trucks far lighter than declared may be strangers, however well they fit.
    private bool MayBeAsDeclared(int index, bool isSure)
    {
        if (taken[index]?.Truck is not Truck weighed)
        {
            return true;
        }

        Truck own = declared[index];
        if (isSure)
        {
            return IsWellOver(own, weighed);
        }

        bool mayLoadMore = !HaveSameAxles(own, weighed);
        for (int axle = 0; axle < own.AxleCount && !mayLoadMore; axle++)
        {
            mayLoadMore = own.AxleGrams(axle) > weighed.AxleGrams(axle) + RoundingGrams;
        }

        return mayLoadMore;
    }
}
