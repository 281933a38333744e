using System.Text.Json.Nodes;
using Json.Schema;

namespace Headway.Tests.Support;

/// <summary>The schemas of docs/schemas: as published, and closed, so that a field which they do not describe is a fault.</summary>
internal static class MessageSchemas
{
    private static readonly Dictionary<string, JsonNode> Files = Directory
        .GetFiles(Repo.File("docs/schemas"), "*.json")
        .ToDictionary(Path.GetFileNameWithoutExtension, path => JsonNode.Parse(File.ReadAllText(path)));

    private static readonly Dictionary<string, JsonSchema> Published = Load("published", _ => { }),
        Closed = Load("closed", Close);

    public static IEnumerable<string> Names => Files.Keys.Where(name => name != "common").Order(StringComparer.Ordinal);

    /// <summary><c>headway/v1/unit/km12/status</c> has the schema <c>unit-status</c>.</summary>
    public static string NameOf(string topic) =>
        topic.Split('/') is [_, _, var owner, _, var kind, ..] ? $"{owner}-{kind}" : topic;

    public static IEnumerable<string> FieldsOf(string name) =>
        Files[name]["properties"].AsObject().Select(field => field.Key);

    public static bool Admits(string name, JsonNode message, bool closed) =>
        Evaluate((closed ? Closed : Published)[name], message).IsValid;

    public static bool IsSchema(string name) => Evaluate(MetaSchemas.Draft202012, Files[name]).IsValid;

    public static void AssertDescribed(string topic, JsonNode message)
    {
        Assert.Contains(NameOf(topic), Names);
        EvaluationResults results = Evaluate(Closed[NameOf(topic)], message);
        IEnumerable<string> faults = results
            .Details.Where(detail => detail.HasErrors)
            .Select(detail => $"{detail.InstanceLocation}: {string.Join("; ", detail.Errors.Values)}");
        Assert.True(
            results.IsValid,
            $"docs/schemas/{NameOf(topic)}.json does not describe {message.ToJsonString()}\n{string.Join('\n', faults)}"
        );
    }

    // The library builds its constraints on first use, without a lock.
    private static EvaluationResults Evaluate(JsonSchema schema, JsonNode json)
    {
        lock (Files)
        {
            return schema.Evaluate(
                json,
                new EvaluationOptions { OutputFormat = OutputFormat.List, RequireFormatValidation = true }
            );
        }
    }

    // The address only names the set, so that references stay within it. Nothing is fetched.
    private static Dictionary<string, JsonSchema> Load(string set, Action<JsonNode> change) =>
        Files.ToDictionary(
            file => file.Key,
            file =>
            {
                JsonNode json = file.Value.DeepClone();
                json["$id"] = $"https://headway.invalid/{set}/{file.Key}.json";
                change(json);
                JsonSchema schema = JsonSchema.FromText(json.ToJsonString());
                SchemaRegistry.Global.Register(schema);
                return schema;
            }
        );

    private static void Close(JsonNode node)
    {
        if (node is JsonObject schema)
        {
            schema.Select(keyword => keyword.Value).ToList().ForEach(Close);
            if (schema.ContainsKey("type") && schema.ContainsKey("properties"))
            {
                schema["additionalProperties"] = false;
            }
        }
    }
}
