using System.Text.Json.Nodes;

namespace Headway.Tests.Device;

/// <summary>What one unit has told each platoon about each bridge, in order, without its renewals and repeats.</summary>
internal sealed class AdviceHistory
{
    private readonly SortedDictionary<string, List<string>> told = new(StringComparer.Ordinal);
    private readonly HashSet<string> ids = [];
    private readonly Dictionary<string, List<string>> groups = [];

    /// <summary>A line for each platoon and bridge, such as <c>p at first: proceed, separate 17.8</c>.</summary>
    public string[] Lines => [.. told.Select(each => $"{each.Key}: {string.Join(", ", each.Value)}")];

    /// <param name="platoons">Those that have reported. Any other id is one that the unit gave to a WIM group.</param>
    public void Add(JsonNode advisory, ICollection<string> platoons)
    {
        if (!ids.Add((string)advisory["id"]))
        {
            return;
        }

        (string who, string bridge) = ((string)advisory["platoon"], (string)advisory["bridge"]);
        string key = $"{(platoons.Contains(who) ? who : GroupName(who, bridge))} at {bridge}",
            advice =
                (string)advisory["verdict"]
                + ((string)advisory["verdict"] == "separate" ? $" {advisory["headway_m"]}" : "")
                + ((int)advisory["bundle"] == 7 ? "" : $" by bundle {advisory["bundle"]}");
        told.TryAdd(key, []);
        told[key].AddRange(told[key].LastOrDefault() == advice ? [] : [advice]);
    }

    // A group's id comes from the unit's own count, so groups are named by the order in which they were first advised.
    private string GroupName(string id, string bridge)
    {
        groups.TryAdd(bridge, []);
        groups[bridge].AddRange(groups[bridge].Contains(id) ? [] : [id]);
        return $"group {groups[bridge].IndexOf(id) + 1}";
    }
}
