namespace Headway.Gateway.Monitor.Views;

/// <summary>What the monitor says of itself.</summary>
/// <param name="KeepsState">Whether alarms and crossings outlive a restart.</param>
/// <param name="Ignored">Counts of messages by reason, in words.</param>
internal sealed record MonitorRow(
    string Broker,
    bool Connected,
    string? BrokerProblem,
    bool KeepsState,
    string? DiskProblem,
    long AlarmsDropped,
    string Ignored,
    string? Tiles,
    string? TilesCredit
);
