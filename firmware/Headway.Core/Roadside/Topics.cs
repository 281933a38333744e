namespace Headway.Core.Roadside;

/// <summary>The MQTT topics (docs/messages.md). Ids must already have passed <see cref="Tables.Ids"/>.</summary>
public static class Topics
{
    public const string Root = "headway/v1/";

    public static string PlatoonStatus(string platoon) => Root + "platoon/" + platoon + "/status";

    public static string Advisory(string platoon, string bridge) => Root + "platoon/" + platoon + "/advisory/" + bridge;

    public static string BridgeTable(string bridge) => Root + "bridge/" + bridge + "/table";

    public static string UnitStatus(string unit) => Root + "unit/" + unit + "/status";

    public static string UnitTelemetry(string unit) => Root + "unit/" + unit + "/telemetry";

    /// <summary>The id in a topic under <c>platoon/</c>.</summary>
    public static string PlatoonOf(string topic) => topic.Split('/')[3];
}
