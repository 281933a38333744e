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

    // A platoon that weighs this near to what it declares in all has only put the weight on other axles.
    private const int SameTotalPercent = 102;

    // The heaviest rivals of each truck are judged one by one, as well as the heaviest of all.
    private const int MostRivals = 3;

    // By declared truck, the other weighed trucks that it may be, heaviest first.
    private readonly ArrayList?[] rivals = new ArrayList?[declared.Length];

    // By declared truck, whether some other weighing that fits it bears out what it declares.
    private readonly bool[] mayBeHonest = new bool[declared.Length];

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

    /// <summary>Whether a truck with other axles is heavier than the declared one, or about as heavy and shorter.</summary>
    public static bool MayLoadMore(Truck weighed, Truck declared) =>
        IsWellOver(weighed, declared)
        || (!IsWellOver(declared, weighed) && weighed.WheelbaseMicrometres < declared.WheelbaseMicrometres);

    /// <summary>Rivals must come heaviest first.</summary>
    public void Offer(int index, Truck truck) => (rivals[index] ??= new ArrayList()).Add(truck);

    /// <summary>Notes a weighing that fits a declared truck, whether or not it is offered to that one.</summary>
    public void NoteFit(int index, Truck truck) => mayBeHonest[index] |= !IsWellOver(truck, declared[index]);

    /// <summary>The heaviest that a truck may be, by what has been offered so far.</summary>
    public Truck Heaviest(int index) => Heavier(Heavier(declared[index], taken[index]?.Truck), Rival(index, 0));

    /// <summary>Whether every truck was weighed, and well over what it declares.</summary>
    public bool AreAllOver()
    {
        bool over = true;
        for (int i = 0; i < declared.Length; i++)
        {
            over &= taken[i]?.Truck is Truck weighed && IsWellOver(weighed, declared[i]);
        }

        return over;
    }

    /// <summary>Whether every truck was weighed, and within the scale's error of what it declares.</summary>
    public bool AgreeWithDeclared()
    {
        bool agree = true;
        for (int i = 0; i < declared.Length; i++)
        {
            agree &=
                taken[i]?.Truck is Truck weighed
                && !IsWellOver(weighed, declared[i])
                && !IsWellOver(declared[i], weighed);
        }

        return agree;
    }

    /// <summary>In words, the first truck that weighs well over what it declares, whichever weighing is its own; or null.</summary>
    public string? UnderDeclared()
    {
        for (int i = 0; i < declared.Length; i++)
        {
            if (taken[i]?.Truck is Truck weighed && IsWellOver(weighed, declared[i]) && !mayBeHonest[i])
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
        bool isBelieved = match.IsSure && WeighsAsDeclared();
        bool isDeclaredInDoubt = false;
        int mostRivals = 0;
        for (int i = 0; i < declared.Length; i++)
        {
            likeliest[i] = taken[i]?.Truck ?? declared[i];
            asDeclared[i] = MayBeAsDeclared(i, isBelieved) ? declared[i] : likeliest[i];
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

    // Trucks that are lighter than declared may be strangers in another lane, however well they fit.
    private bool WeighsAsDeclared()
    {
        long declaredGrams = 0;
        long weighedGrams = 0;
        for (int i = 0; i < declared.Length; i++)
        {
            declaredGrams += declared[i].GrossGrams;
            weighedGrams += taken[i]!.Truck!.GrossGrams;
        }

        return declaredGrams * 100 <= weighedGrams * SameTotalPercent;
    }

    private bool MayBeAsDeclared(int index, bool isBelieved)
    {
        if (taken[index]?.Truck is not Truck weighed)
        {
            return true;
        }

        Truck own = declared[index];
        if (isBelieved)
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
