using Headway.Core.Text;

namespace Headway.Core.Units;

/// <summary>
/// Tells from a unit's connections whether another unit has its id. A broker keeps one connection for each id, so two such
/// units throw each other off. Few brokers say so, and MQTT 3.1.1 cannot, so the pattern has to serve too: the broker accepts
/// the unit every time, and soon drops it every time. Times are from a clock that nothing sets. One thread tells it of
/// events, and any may ask.
/// </summary>
public sealed class IdWatch(string unit, Note note)
{
    /// <summary>A connection that lasts this long has no rival. A board waits up to 8 s before it connects again.</summary>
    public const int LastedMs = 20_000;

    // More than a broker's restarts give, or the three tries of a message that breaks the connection.
    private const int LeastDrops = 5;

    private string? problem;
    private bool isConnected;
    private long acceptedAtMs;
    private int drops;

    /// <summary>Why another unit seems to have this one's id, or null.</summary>
    public string? Problem(long uptimeMs) => HasLasted(uptimeMs) ? null : problem;

    /// <summary>Takes a connection that the broker has accepted.</summary>
    public void Accepted(long uptimeMs)
    {
        acceptedAtMs = uptimeMs;
        isConnected = true;
    }

    /// <summary>Takes a connection that the unit is giving up because the broker refused it something, which is no drop.</summary>
    public void Refused() => isConnected = false;

    /// <summary>Takes the end of a connection, or an attempt that failed.</summary>
    /// <param name="wasTakenOver">Whether the broker said that it gave the session to another client.</param>
    public void Lost(long uptimeMs, bool wasTakenOver)
    {
        problem = Problem(uptimeMs);

        // A broker that could not be reached is reason enough for the drops before.
        drops = isConnected && !HasLasted(uptimeMs) ? drops + 1 : 0;
        isConnected = false;
        if (problem == null && (wasTakenOver || drops >= LeastDrops))
        {
            string sign = wasTakenOver
                ? "the broker gave its connection to another client"
                : "the broker keeps accepting this unit and then dropping it";
            problem = "another unit seems to have the same id, " + unit + ": " + sign;
            note("warning: " + problem + ". Give each unit its own --unit");
        }
    }

    private bool HasLasted(long uptimeMs) => isConnected && uptimeMs - acceptedAtMs >= LastedMs;
}
