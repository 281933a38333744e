namespace Headway.Simulation.Results;

/// <summary>Names one crossing of a run, as <c>12.7</c>. Trucks with no radio are numbered after those that report.</summary>
internal readonly record struct CrossingId(int Episode, int Number)
{
    public static CrossingId? Parse(string text) =>
        text.Split('.') is [string first, string second]
        && int.TryParse(first, out int episode)
        && int.TryParse(second, out int number)
        && episode > 0
        && number > 0
            ? new(episode, number)
            : null;

    public override string ToString() => $"{Episode}.{Number}";
}
