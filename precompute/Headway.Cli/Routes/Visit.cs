using Headway.Cli.Commands;
using Headway.Core.Advice;
using Headway.Core.Vehicles;

namespace Headway.Cli.Routes;

/// <summary>One time that a route crosses a bridge, or goes by it.</summary>
/// <param name="Judge">Null for a listed bridge that was not given.</param>
/// <param name="Match">Why it does or does not count.</param>
/// <param name="AlongM">From the route's start; null if that cannot be told.</param>
/// <param name="OffM">From the route's line; null if that cannot be told.</param>
internal sealed record Visit(string Bridge, Judge? Judge, Match Match, double? AlongM = null, double? OffM = null)
{
    /// <summary>Whether it is not counted, though the road could cross it between two of the line's points.</summary>
    public bool MayBeCrossed { get; init; }

    public Place? Place => Precompute.Roads.Place.Of(Judge?.Location);

    public Answer Advise(Platoon platoon)
    {
        if (Judge != null)
        {
            return Judge.Advise(platoon);
        }

        var answer = new Answer();
        answer.Unknown("it is not among the bridges given");
        return answer;
    }
}
