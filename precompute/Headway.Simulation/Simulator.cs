using Headway.Simulation.Results;

namespace Headway.Simulation;

/// <summary>Runs a scenario's episodes on several threads, and adds their results in order, so the threads cannot change them.</summary>
internal static class Simulator
{
    // Enough to keep every thread busy, and few enough for progress to show.
    private const int EpisodesPerThread = 16;

    /// <param name="goOn">Gets the results so far, after each episode. False ends the run there.</param>
    public static Summary Run(Scenario scenario, int threads, Func<Summary, bool> goOn, CancellationToken cancel)
    {
        var total = new Summary();
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancel };
        while (total.Episodes < scenario.Episodes)
        {
            int first = total.Episodes + 1;
            var batch = new Summary[Math.Min(threads * EpisodesPerThread, scenario.Episodes - total.Episodes)];
            Parallel.For(0, batch.Length, options, i => batch[i] = Summary.Of(Play(scenario, first + i, false)));
            foreach (Summary episode in batch)
            {
                total.Add(episode);
                if (!goOn(total))
                {
                    return total;
                }
            }
        }

        return total;
    }

    /// <exception cref="InvalidOperationException">A unit's code failed. The message says where, so that it can be replayed.</exception>
    public static Episode Play(Scenario scenario, int number, bool keepsDiary)
    {
        var episode = new Episode(scenario, number, keepsDiary);
        try
        {
            episode.Run();
            return episode;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            IEnumerable<string> calls = (error.StackTrace ?? "").Split('\n', StringSplitOptions.TrimEntries).Take(4);
            throw new InvalidOperationException(
                $"episode {number} of seed {scenario.Seed} failed at {episode.Stage.NowS:F2} s: {error.Message} {string.Join(' ', calls)}",
                error
            );
        }
    }
}
