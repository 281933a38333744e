using Headway.Simulation.Judging;

namespace Headway.Simulation.Results;

/// <summary>The name of each <see cref="Cause"/> in a row, and its meaning for a reader.</summary>
internal static class CauseWords
{
    public static (string Name, string Meaning) Of(Cause cause) =>
        cause switch
        {
            Cause.LiarUnweighed => ("liar_unweighed", "a truck declared too little, and met no working sensor"),
            Cause.TruckUnseen => (
                "truck_unseen",
                "a truck with no radio was there, and it or the platoon was not weighed"
            ),
            Cause.TruckMoved => (
                "truck_moved",
                "a truck with no radio came close by changing lane or speed after the scale"
            ),
            Cause.PlatoonUnheard => (
                "platoon_unheard",
                "a truck with a radio was there, and no recent status placed it or the platoon"
            ),
            Cause.AdviceLost => ("advice_lost", "the unit gave enough advice, and the radio had not delivered it"),
            Cause.UnitDown => ("unit_down", "the unit was dead, or had not heard the platoon since it restarted"),
            _ => (
                "onboard_only",
                "only the platoon's own unit had advice in force, and it knows only what is declared"
            ),
        };
}
