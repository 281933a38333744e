using Headway.Simulation.Messages;
using Headway.Simulation.World;

namespace Headway.Simulation.Equipment;

/// <summary>What was delivered to one roadside unit, and what it said, by the true time. The judge goes by this alone.</summary>
internal sealed class Evidence
{
    private readonly Dictionary<Vehicle, (double TimeS, ScaleNews News)> records = [];
    private readonly Dictionary<(Party, int Bridge), List<Issue>> issues = [];

    /// <summary>Each status that reached the running unit, in order.</summary>
    public List<(double TimeS, Party From, Vehicle[] Trucks)> Statuses { get; } = [];

    /// <summary>Each advisory that it gave to a group of its own naming, in order.</summary>
    public List<(double TimeS, Advice Advice)> GroupAdvice { get; } = [];

    /// <summary>The times for which it ran, in order. The last may have no end.</summary>
    public List<(double FromS, double ToS)> Runs { get; } = [];

    public void Started(double nowS) => Runs.Add((nowS, double.PositiveInfinity));

    public void Stopped(double nowS) => Runs[^1] = (Runs[^1].FromS, Math.Min(nowS, Runs[^1].ToS));

    /// <summary>Of a record that comes twice, the first counts.</summary>
    public void Scale(Vehicle truck, double nowS, ScaleNews news) => records.TryAdd(truck, (nowS, news));

    public ScaleNews NewsOf(Vehicle truck, double byS) =>
        records.TryGetValue(truck, out (double TimeS, ScaleNews News) record) && record.TimeS <= byS
            ? record.News
            : ScaleNews.None;

    /// <summary>When its record was due at the unit; infinite if the scale made none.</summary>
    public double RecordS(Vehicle truck) =>
        records.TryGetValue(truck, out (double TimeS, ScaleNews) record) ? record.TimeS : double.PositiveInfinity;

    public Issue Issued(Party to, Advice advice, double nowS, out bool isNew)
    {
        if (!issues.TryGetValue((to, advice.Bridge), out List<Issue>? earlier))
        {
            issues[(to, advice.Bridge)] = earlier = [];
        }

        isNew = earlier.Count == 0 || !advice.SaysTheSameAs(earlier[^1].Advice);
        if (isNew)
        {
            earlier.Add(new Issue(nowS, advice));
        }

        return earlier[^1];
    }

    public Issue? LatestIssue(Party to, int bridge, double byS) =>
        issues.GetValueOrDefault((to, bridge))?.FindLast(issue => issue.TimeS <= byS);
}
