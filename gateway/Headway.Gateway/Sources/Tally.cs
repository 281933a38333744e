using System.Text.Json.Nodes;
using Headway.Core.Sources;
using Headway.Core.Text;
using Headway.Hosting.Commands;

namespace Headway.Gateway.Sources;

/// <summary>The counts of a file or a device, which logs to a terminal. Messages name a file without its folders.</summary>
/// <param name="items">What the input delivers, in the plural.</param>
public sealed class Tally(string name, string items, Terminal terminal)
    : SourceTally(name, name.IndexOf(':') > 1 ? name : Path.GetFileName(name), items, terminal.Note)
{
    public SourceState State => (SourceState)Health;

    public void Change(SourceState state, string? problem = null) => Change((SourceHealth)state, problem);

    public JsonObject ToJson() => JsonNode.Parse(Write(new JsonWriter()).ToBytes())!.AsObject();
}
