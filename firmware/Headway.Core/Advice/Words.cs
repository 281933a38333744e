namespace Headway.Core.Advice;

/// <summary>The one spelling of each term in commands, files and messages. Arrays follow the order of their enums.</summary>
public static class Words
{
    /// <summary>Shown wherever a person reads a result.</summary>
    public const string Notice =
        "A headway runs from one truck's last axle to the next truck's first. It is a structural minimum, not a collision "
        + "distance: keep the larger of the two. This is advice; the bridge's owner decides.";

    public static readonly string[] Verdicts = { "proceed", "separate", "unknown", "stop" };
    public static readonly string[] TrafficCases = { "alone", "side-by-side", "adjacent" };
    public static readonly string[] Bases = { "girder", "rated", "screening" };

    public static string Of(Verdict verdict) => Verdicts[(int)verdict];

    public static string Of(Traffic traffic) => TrafficCases[(int)traffic];

    public static string Of(Basis basis) => Bases[(int)basis];
}
