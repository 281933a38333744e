using System.Collections.Concurrent;
using System.Text.Json;
using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Units;
using Headway.Hosting.Commands;
using Headway.Hosting.Crossings;
using Microsoft.Data.Sqlite;

namespace Headway.Gateway.Monitor.Storage;

/// <summary>The alarms and crossings that outlive a restart. Safe to share between threads.</summary>
internal sealed class MonitorStore : IDisposable
{
    private const long MostMemoryBytes = 16 << 20;

    private readonly Lock turn = new();
    private readonly Database database;
    private readonly Terminal terminal;
    private readonly long mostBytes;
    private volatile ConcurrentDictionary<string, long> counts = [];

    /// <param name="folder">Null to keep all in memory.</param>
    public MonitorStore(string? folder, long mostBytes, Terminal terminal)
    {
        string? path = new StateFolder(folder, terminal).PathOf(Database.FileName);
        if (folder != null)
        {
            Directory.CreateDirectory(folder);
        }

        (this.terminal, this.mostBytes) = (terminal, path == null ? Math.Min(mostBytes, MostMemoryBytes) : mostBytes);
        database = Database.Open(path, Load, terminal);
    }

    /// <summary>The same at each start, so that the broker can keep what was sent meanwhile.</summary>
    public string ClientId { get; private set; } = "";

    /// <summary>As they were at the start.</summary>
    public IReadOnlyList<MonitorAlarm> StoredAlarms { get; private set; } = [];

    /// <summary>By bridge.</summary>
    public IReadOnlyDictionary<string, long> CrossingCounts => counts;

    /// <summary>Why the last write failed, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>Commits all, or nothing and returns false.</summary>
    public bool Save(Dictionary<long, MonitorAlarm?> alarms, List<CrossingReport> reports)
    {
        lock (turn)
        {
            try
            {
                using SqliteTransaction transaction = database.Begin();
                foreach ((long id, MonitorAlarm? alarm) in alarms)
                {
                    _ =
                        alarm == null
                            ? database.Run("DELETE FROM alarm WHERE id = $1", id)
                            : database.Run(
                                "REPLACE INTO alarm VALUES ($1, $2)",
                                id,
                                JsonSerializer.Serialize(alarm, MonitorJson.Options)
                            );
                }

                CrossingReport[] fresh = [.. reports.Where(Add)];
                bool trimmed = reports.Count > 0 && Trim();
                transaction.Commit();
                Array.ForEach(fresh, report => counts.AddOrUpdate(report.Bridge, 1, (_, count) => count + 1));
                counts = trimmed ? Count(database) : counts;
                Problem = null;
            }
            catch (SqliteException error)
            {
                if (Problem == null)
                {
                    terminal.Warn(
                        $"cannot write {Database.FileName} ({error.Message}); the page goes on, and the writes will be tried again"
                    );
                }

                Problem = error.Message;
            }

            return Problem == null;
        }
    }

    /// <summary>The latest crossings of a bridge, newest first.</summary>
    public IEnumerable<LoggedCrossing> Recent(string bridge, int most) =>
        Read("SELECT DISTINCT crossing FROM report WHERE bridge = $1 ORDER BY crossing DESC LIMIT $2", bridge, most)
            .Select(each => each.Crossing)
            .OrderByDescending(crossing => crossing.Time);

    /// <summary>Every crossing, in the order in which they were heard, a few hundred at a time.</summary>
    /// <param name="bridge">Null for all.</param>
    public IEnumerable<LoggedCrossing[]> All(string? bridge)
    {
        string page =
            $"SELECT DISTINCT crossing FROM report WHERE {(bridge == null ? "" : "bridge = $2 AND ")}crossing > $1 ORDER BY crossing LIMIT 250";
        for (var found = Read(page, 0, bridge); found.Length > 0; found = Read(page, found[^1].Number, bridge))
        {
            yield return [.. found.Select(each => each.Crossing)];
        }
    }

    public void Dispose()
    {
        lock (turn)
        {
            database.Dispose();
        }
    }

    private static ConcurrentDictionary<string, long> Count(Database from) =>
        new(
            from.Rows("SELECT bridge, count(DISTINCT crossing) FROM report GROUP BY bridge", row =>
                KeyValuePair.Create(row.GetString(0), row.GetInt64(1))
            )
        );

    private void Load(Database from)
    {
        ClientId = from.Rows("SELECT id FROM client", row => row.GetString(0))[0];
        StoredAlarms = from.Rows("SELECT json FROM alarm", row =>
            JsonSerializer.Deserialize<MonitorAlarm>(row.GetString(0), MonitorJson.Options)
            ?? throw new JsonException("an alarm is null")
        );
        counts = Count(from);
    }

    // True if it tells of a crossing that no unit had reported.
    private bool Add(CrossingReport report)
    {
        long? same = database.Number(
            """
            SELECT crossing FROM report AS other WHERE bridge = $1 AND platoon = $2 AND time BETWEEN $3 - $4 AND $3 + $4
            AND (SELECT count(*) < 8 AND NOT max(unit = $5) FROM report WHERE crossing = other.crossing) ORDER BY abs(time - $3) LIMIT 1
            """,
            report.Bridge,
            report.Platoon,
            report.TimeMs,
            CrossingReport.SameCrossingMs,
            report.Unit
        );
        long number = (database.Number("SELECT max(number) FROM report") ?? 0) + 1;
        int added = database.Run(
            "INSERT OR IGNORE INTO report VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            number,
            same ?? number,
            report.Unit,
            report.Id,
            report.Bridge,
            report.Platoon,
            report.TimeMs,
            report.Message
        );
        return added > 0 && same == null;
    }

    // The oldest twentieth goes, so that counting them all again is rare.
    private bool Trim()
    {
        const string Used =
            "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
        const string Oldest =
            "DELETE FROM report WHERE crossing <= (SELECT min(crossing) + ((max(crossing) - min(crossing)) / 20) FROM report)";
        bool trimmed = false;
        while (database.Number(Used) > mostBytes && database.Run(Oldest) > 0)
        {
            trimmed = true;
        }

        return trimmed;
    }

    private (long Number, LoggedCrossing Crossing)[] Read(string numbers, params object?[] values)
    {
        List<(long Number, string Unit, string Message)> rows;
        lock (turn)
        {
            rows = database.Rows(
                $"SELECT crossing, unit, message FROM report WHERE crossing IN ({numbers}) ORDER BY crossing, number",
                row => (row.GetInt64(0), row.GetString(1), row.GetString(2)),
                values
            );
        }

        return
        [
            .. rows.GroupBy(row => row.Number, row => LoggedCrossing.Parse(row.Message) with { Unit = row.Unit })
                .Select(reports => (reports.Key, CrossingReport.Merge([.. reports]))),
        ];
    }
}
