using Headway.Core.Advice;
using Headway.Simulation.World;

namespace Headway.Simulation;

/// <summary>What every part of one episode shares.</summary>
/// <param name="Faults">Those that strike in this episode.</param>
/// <param name="Diary">Null unless a story was asked for, so that no other run pays for its words.</param>
internal sealed record Stage(Layout Layout, Traffic Traffic, Fault Faults, Agenda Agenda, Diary? Diary)
{
    public double NowS => Agenda.NowS;

    public bool Has(Fault fault) => (Faults & fault) != 0;
}
