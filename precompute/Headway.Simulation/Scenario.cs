using Headway.Core.Advice;
using Headway.Simulation.Bridges;

namespace Headway.Simulation;

/// <summary>All that decides a run. Equal scenarios give equal results.</summary>
/// <param name="Hours">For how long trucks arrive, over all episodes. Each episode then runs until its road is empty.</param>
internal sealed record Scenario(Stock Stock, long Seed, double Hours, Fault Faults)
{
    /// <summary>For how long trucks arrive in one episode.</summary>
    public const double EpisodeS = 900;

    public Traffic Traffic { get; init; } = Traffic.Adjacent;

    public int Episodes => (int)Math.Ceiling(Math.Round(Hours * 3600 / EpisodeS, 9));

    /// <param name="episode">From 1. The last one takes what is left of the hours.</param>
    public double ArrivalsS(int episode) => Math.Min(EpisodeS, (Hours * 3600) - ((episode - 1) * EpisodeS));
}
