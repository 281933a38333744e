using Headway.Core.Vehicles;

namespace Headway.Core.Advice;

/// <summary>What the desktop's exact analysis and a unit's must agree on.</summary>
public static class ExactCases
{
    /// <summary>Each traffic case with each weight source.</summary>
    public const int Count = 3 * WeightSources.Count;

    /// <summary>Stands for the headway when one truck alone is over.</summary>
    public const int Over = -1;

    /// <summary>The case's place in an exact model. The order is part of the bundle format.</summary>
    public static int IndexOf(Traffic traffic, WeightSource source) =>
        ((int)traffic * WeightSources.Count) + (int)source;

    public static void Conclude(Answer answer, int headwayDm, string governs)
    {
        if (headwayDm == Over)
        {
            answer.Stop(governs, "one truck alone is over the allowance: it needs the owner's permit");
        }
        else
        {
            answer.Keep(headwayDm, governs);
        }

        answer.IsExact = true;
    }
}
