namespace Headway.Calibration.Workings;

/// <summary>
/// The steps of one calculation, which the engine writes down as it makes them. Code that takes a null worksheet
/// writes nothing and builds no text, so only a report pays for it. A step that is written twice is kept once.
/// </summary>
internal sealed class Worksheet(Topic topic, string title)
{
    private readonly List<Step> steps = [];

    public Topic Topic => topic;

    public string Title => title;

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>An input.</summary>
    public Worksheet Given(string meaning, string symbol, double value, string unit = "") =>
        Add(new("", meaning, symbol, "", "", value, unit));

    public Worksheet Add(
        string clause,
        string meaning,
        string symbol,
        Formula formula,
        double value,
        string unit = ""
    ) => Add(new(clause, meaning, symbol, formula.Symbols, formula.Numbers, value, unit));

    /// <summary>A value that no short formula gives: one from a table, a search or the beam analysis.</summary>
    public Worksheet Found(string clause, string meaning, string symbol, string how, double value, string unit = "") =>
        Add(new(clause, meaning, symbol, how, "", value, unit));

    /// <summary>A condition that decides which way the calculation goes on.</summary>
    public Worksheet Test(string clause, string meaning, Formula condition, bool holds) =>
        Add(new(clause, meaning, "", condition.Symbols, condition.Numbers, holds ? 1 : 0, ""));

    public Worksheet Add(Step step)
    {
        if (!steps.Contains(step))
        {
            steps.Add(step);
        }

        return this;
    }
}
