namespace Headway.Core.Roadside;

/// <summary>The MQTT topics (docs/messages.md). Ids must already have passed <see cref="Tables.Ids"/>.</summary>
public static class Topics
{
    public const string Root = "headway/v1/";

    public static string PlatoonStatus(string platoon) => Root + "platoon/" + platoon + "/status";

    public static string Advisory(string platoon, string bridge) => Root + "platoon/" + platoon + "/advisory/" + bridge;

    public static string Ack(string platoon, string bridge) => Root + "platoon/" + platoon + "/ack/" + bridge;

    public static string BridgeTable(string bridge) => Root + "bridge/" + bridge + "/table";

    public static string UnitStatus(string unit) => Root + "unit/" + unit + "/status";

    public static string UnitTelemetry(string unit) => Root + "unit/" + unit + "/telemetry";

    public static string UnitCrossing(string unit) => Root + "unit/" + unit + "/crossing";

    public static string UnitAlarm(string unit) => Root + "unit/" + unit + "/alarm";

    public static string UnitBundle(string unit) => Root + "unit/" + unit + "/bundle";

    /// <summary>The bridge in an advisory's or an ack's topic; null in a status's.</summary>
    public static string? BridgeOf(string topic) =>
        topic.Split('/') is string[] levels && levels.Length > 5 ? levels[5] : null;

    /// <summary>The id in a topic under <c>platoon/</c>.</summary>
    public static string PlatoonOf(string topic) => topic.Split('/')[3];
}
