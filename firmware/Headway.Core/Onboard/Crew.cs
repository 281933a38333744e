using System.Collections;
using Headway.Core.Can;
using Headway.Core.Roadside;
using Headway.Core.Vehicles;

namespace Headway.Core.Onboard;

/// <summary>The trucks that an onboard unit answers for: those of its file, its own as weighed, and those that others report.</summary>
/// <param name="members">The ids under which the trucks behind report, in order.</param>
/// <param name="lead">The id of the unit that lists the whole platoon, if this one is a member; otherwise null.</param>
public sealed class Crew(Platoon own, string[] members, string? lead)
{
    private readonly string[] others = lead == null ? members : new[] { lead };
    private readonly PlatoonStatus?[] heard = new PlatoonStatus?[lead == null ? members.Length : 1];

    /// <summary>As its file has it.</summary>
    public Platoon Own => own;

    public string Id => own.Id;

    public string? Lead { get; } = lead;

    /// <summary>Weighs the first truck of the file; null if there is no bus.</summary>
    public AxleScale? Scale { get; set; }

    /// <summary>The ids whose status the unit must hear.</summary>
    public string[] Others() => others;

    public void Take(PlatoonStatus status)
    {
        for (int i = 0; i < others.Length; i++)
        {
            heard[i] = others[i] == status.Id && !status.IsStale ? status : heard[i];
        }
    }

    /// <summary>The trucks to judge: all of the platoon.</summary>
    internal Convoy Whole(long nowMs)
    {
        Convoy mine = Gather(nowMs, true, Lead == null),
            whole = Lead == null ? mine : Gather(nowMs, false, true);
        whole.Doubt ??= mine.Doubt;
        whole.Alternative = Lead == null ? null : mine;
        return whole;
    }

    /// <summary>The trucks to report: a member speaks only for its own.</summary>
    internal Convoy Reported(long nowMs) => Gather(nowMs, true, Lead == null);

    private static Truck? Weigh(AxleScale scale, long nowMs)
    {
        Truck? truck = scale.Weigh(nowMs);
        return scale.IsComplete ? truck?.WeighedBy(WeightSource.OnboardScale) : truck;
    }

    private Convoy Gather(long nowMs, bool withOwn, bool withOthers)
    {
        var trucks = new ArrayList();
        WeightSource source = WeightSources.MostTrusted;
        string? doubt = null;
        for (int i = 0; i < own.Trucks.Length && withOwn; i++)
        {
            bool weighed = i == 0 && Scale != null;
            trucks.Add(weighed ? Weigh(Scale!, nowMs) : own.Trucks[i]);
            doubt ??=
                trucks[i] == null
                    ? "the axles or weights on the J1939 bus do not fit the platoon file's first truck"
                    : null;

            // Where a scale should have spoken and did not, the file's weights are only declared.
            source = WeightSources.LessTrusted(
                !weighed ? own.WeightSource
                    : Scale!.IsComplete ? WeightSource.OnboardScale
                    : WeightSource.Declared,
                source
            );
        }

        for (int i = 0; i < others.Length && withOthers; i++)
        {
            Platoon? platoon =
                heard[i] is PlatoonStatus status
                && nowMs - status.TimeMs <= PlatoonStatus.StaleMs
                && status.TimeMs - nowMs <= PlatoonStatus.StaleMs
                    ? status.Platoon
                    : null;
            doubt ??=
                platoon == null ? "there is no fresh, readable status from " + others[i]
                : Lead != null && !heard[i]!.Lists(Id) ? Lead + " does not list this truck among its members"
                : null;
            source = platoon == null ? source : WeightSources.LessTrusted(source, platoon.WeightSource);
            foreach (Truck? truck in platoon == null ? new Truck?[1] : platoon.Trucks)
            {
                trucks.Add(truck);
            }
        }

        return new Convoy(Id, Convoy.ToArray(trucks), source) { Doubt = doubt };
    }
}
