using Headway.Core.Text;
using Microsoft.Data.Sqlite;

namespace Headway.Hosting.Crossings;

/// <summary>
/// A unit's crossing messages in SQLite, oldest first, each marked once a broker has taken it. A commit survives a
/// kill or a power cut. It serves one thread; a failing disk is a <see cref="SqliteException"/>.
/// </summary>
public sealed class CrossingLog : IDisposable
{
    public const string FileName = "crossings.db";

    // Kept in SQLite's user_version. The first logs of this format left that at 0.
    private const int Format = 1;

    private readonly SqliteConnection database;
    private readonly long mostBytes;

    /// <param name="path">Null to keep the log in memory.</param>
    /// <param name="mostBytes">Beyond this size the oldest records go.</param>
    /// <exception cref="InvalidDataException">The log is of a newer format, and is left as it is.</exception>
    public CrossingLog(string? path, long mostBytes)
    {
        this.mostBytes = mostBytes;
        database = Connect(path, SqliteOpenMode.ReadWriteCreate);
        try
        {
            long format = FormatOf(database);
            Run(
                $"""
                PRAGMA journal_mode = WAL;
                PRAGMA synchronous = FULL;
                PRAGMA wal_autocheckpoint = 100;
                PRAGMA journal_size_limit = 524288;
                CREATE TABLE IF NOT EXISTS crossing (number INTEGER PRIMARY KEY AUTOINCREMENT, message TEXT NOT NULL, forwarded INTEGER NOT NULL DEFAULT 0);
                CREATE INDEX IF NOT EXISTS waiting ON crossing (number) WHERE forwarded = 0;
                {(format == Format ? "" : $"PRAGMA user_version = {Format};")}
                """
            );
        }
        catch (Exception error) when (error is SqliteException or InvalidDataException)
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Every crossing in a log, oldest first. The unit may be running.</summary>
    /// <param name="path">The log, or the state folder that holds it.</param>
    /// <exception cref="BadInputException">It is missing, damaged, of a newer format, or no crossing log.</exception>
    public static IEnumerable<LoggedCrossing> Read(string path)
    {
        path = Directory.Exists(path) ? Path.Combine(path, FileName) : path;
        T Checked<T>(Func<T> step)
        {
            try
            {
                return step();
            }
            catch (Exception error) when (error is SqliteException or InputException or InvalidDataException)
            {
                throw new BadInputException(
                    $"{path}: expected a unit's crossing log: {(File.Exists(path) ? error.Message : "no such file")}"
                );
            }
        }

        using SqliteConnection database = Checked(() =>
            Connect(File.Exists(path) ? path : throw new InputException(0, "", ""), SqliteOpenMode.ReadOnly)
        );
        Checked(() => FormatOf(database));
        using var command = new SqliteCommand("SELECT message FROM crossing ORDER BY number", database);
        using SqliteDataReader rows = Checked(command.ExecuteReader);
        while (Checked(rows.Read))
        {
            yield return Checked(() => LoggedCrossing.Parse(rows.GetString(0)));
        }
    }

    /// <summary>Commits the messages together, and returns how many old records made way for them.</summary>
    public long Append(IEnumerable<string> messages)
    {
        using SqliteTransaction transaction = database.BeginTransaction();
        long dropped = 0;
        foreach (string message in messages)
        {
            Run("INSERT INTO crossing (message) VALUES ($value)", message);
            while (
                UsedBytes() > mostBytes
                && Run(
                    "DELETE FROM crossing WHERE number IN (SELECT number FROM crossing WHERE number < last_insert_rowid() ORDER BY number LIMIT 16)"
                )
                    is > 0
                        and int rows
            )
            {
                dropped += rows;
            }
        }

        transaction.Commit();
        return dropped;
    }

    /// <summary>The oldest records that no broker has taken.</summary>
    public List<(long Number, string Message)> Waiting(long after, int most)
    {
        using SqliteCommand command = Command(
            $"SELECT number, message FROM crossing WHERE forwarded = 0 AND number > $value ORDER BY number LIMIT {most}",
            after
        );
        using SqliteDataReader rows = command.ExecuteReader();
        var waiting = new List<(long, string)>();
        while (rows.Read())
        {
            waiting.Add((rows.GetInt64(0), rows.GetString(1)));
        }

        return waiting;
    }

    public void MarkForwarded(long upTo) =>
        Run("UPDATE crossing SET forwarded = 1 WHERE forwarded = 0 AND number <= $value", upTo);

    public void Dispose() => database.Dispose();

    // The full path keeps a name such as "file:x" or ":memory:" a plain file name.
    private static SqliteConnection Connect(string? path, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path == null ? ":memory:" : Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 2,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    private static long FormatOf(SqliteConnection database)
    {
        using var command = new SqliteCommand("PRAGMA user_version", database);
        long format = (long)command.ExecuteScalar()!;
        return format <= Format
            ? format
            : throw new InvalidDataException(
                $"it is of format {format}, and this program knows only format {Format}: use a newer version"
            );
    }

    private long UsedBytes()
    {
        using SqliteCommand command = Command(
            "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size",
            null
        );
        return (long)command.ExecuteScalar()!;
    }

    private int Run(string sql, object? value = null)
    {
        using SqliteCommand command = Command(sql, value);
        return command.ExecuteNonQuery();
    }

    private SqliteCommand Command(string sql, object? value)
    {
        SqliteCommand command = database.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddWithValue("$value", value ?? DBNull.Value);
        return command;
    }
}
