using Headway.Hosting;
using Headway.Hosting.Commands;
using Microsoft.Data.Sqlite;

namespace Headway.Gateway.Monitor.Storage;

/// <summary>The monitor's SQLite file, which it holds for itself alone. It serves one thread; a failing disk is a <see cref="SqliteException"/>.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "monitor.db";

    private const int Version = 1;

    // SQLite's result codes.
    private const int Busy = 5,
        Corrupt = 11,
        NotADatabase = 26;

    // A crossing is numbered by its first report.
    private const string Schema = """
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        PRAGMA journal_size_limit = 4194304;
        CREATE TABLE IF NOT EXISTS client (id TEXT NOT NULL);
        INSERT INTO client SELECT 'monitor-' || lower(hex(randomblob(6))) WHERE NOT EXISTS (SELECT 1 FROM client);
        CREATE TABLE IF NOT EXISTS alarm (id INTEGER PRIMARY KEY, json TEXT NOT NULL);
        CREATE TABLE IF NOT EXISTS report (
            number INTEGER PRIMARY KEY, crossing INTEGER NOT NULL, unit TEXT NOT NULL, id TEXT NOT NULL,
            bridge TEXT NOT NULL, platoon TEXT NOT NULL, time INTEGER NOT NULL, message TEXT NOT NULL, UNIQUE (unit, id));
        CREATE INDEX IF NOT EXISTS by_crossing ON report (crossing);
        CREATE INDEX IF NOT EXISTS by_bridge ON report (bridge, crossing);
        CREATE INDEX IF NOT EXISTS by_platoon ON report (bridge, platoon, time);
        """;

    private readonly SqliteConnection connection;

    private Database(string? path)
    {
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path ?? ":memory:",
                Pooling = false,
                DefaultTimeout = 2,
            }.ToString()
        );
        try
        {
            connection.Open();
            Run("PRAGMA locking_mode = EXCLUSIVE");
            if (Number("PRAGMA user_version") is > Version and long found)
            {
                throw new BadInputException(
                    $"{path}: expected a monitor's file of version {Version}, found {found}; use the newer program that wrote it, or another --state"
                );
            }

            Run($"{Schema} PRAGMA user_version = {Version};");
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Opens the file and reads what is needed of it. A damaged one is set aside, and a new one begun.</summary>
    /// <param name="path">Null for one in memory.</param>
    public static Database Open(string? path, Action<Database> load, Terminal terminal)
    {
        path = path == null ? null : Path.GetFullPath(path);
        try
        {
            return OpenOnce(path, load);
        }
        catch (Exception error)
            when (path != null
                && error
                    is SqliteException { SqliteErrorCode: Corrupt or NotADatabase }
                        or System.Text.Json.JsonException
            )
        {
            string aside = $"{path}.damaged-{DateTime.UtcNow:yyyyMMddTHHmmssfff}";
            File.Move(path, aside);
            terminal.Warn($"{path} is damaged ({error.Message}); it is kept as {aside}, and a new one begun");
            return OpenOnce(path, load);
        }
        catch (SqliteException error)
        {
            throw new IOException(
                $"{path}: {(error.SqliteErrorCode == Busy ? "another monitor is using it; give each a --state of its own" : error.Message)}"
            );
        }
    }

    public SqliteTransaction Begin() => connection.BeginTransaction();

    /// <param name="values">For $1, $2 and so on.</param>
    /// <returns>How many rows it changed.</returns>
    public int Run(string sql, params object?[] values)
    {
        using SqliteCommand command = Prepare(sql, values);
        return command.ExecuteNonQuery();
    }

    public long? Number(string sql, params object?[] values) =>
        Rows(sql, row => row.IsDBNull(0) ? (long?)null : row.GetInt64(0), values).FirstOrDefault();

    public List<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using SqliteCommand command = Prepare(sql, values);
        using SqliteDataReader reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public void Dispose() => connection.Dispose();

    private static Database OpenOnce(string? path, Action<Database> load)
    {
        var database = new Database(path);
        try
        {
            load(database);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private SqliteCommand Prepare(string sql, object?[] values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        foreach ((int index, object? value) in values.Index())
        {
            command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
        }

        return command;
    }
}
