using System.Text.Json;
using Headway.Hosting;

namespace Headway.Precompute.Sheets;

/// <summary>
/// Finds the records of a JSON file, and holds one at a time. They are the objects at the top of the file, the members of
/// an array at the top or named <c>features</c>, and those of any other array that starts with a record.
/// </summary>
/// <param name="isRecord">Tells a record from other objects, by the names of its fields.</param>
internal sealed class JsonRecords(SourceFile file, Func<IReadOnlyList<string>, bool> isRecord)
{
    private int count;
    private bool isWebMercator;

    /// <summary>Whether an ArcGIS server says that it left records out. It is known once <see cref="Read"/> has ended.</summary>
    public bool IsOnePage { get; private set; }

    /// <summary>Reads the file from its start. One enumeration runs at a time.</summary>
    /// <exception cref="BadInputException">The JSON is damaged, so that nothing shows how many records are lost.</exception>
    public IEnumerable<JsonRecord> Read()
    {
        count = 0;
        using Stream content = file.OpenUtf8();
        using IEnumerator<JsonRecord> records = Search(new JsonTokens(content)).GetEnumerator();
        while (MoveNext(records))
        {
            yield return records.Current;
        }
    }

    private bool MoveNext(IEnumerator<JsonRecord> records)
    {
        try
        {
            return records.MoveNext();
        }
        catch (JsonException error)
        {
            string line = error.LineNumber is long index ? $":{index + 1}" : "";
            string after = count > 0 ? $" after record {count}" : "";
            string cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');

            // Python writes a missing number so, unless it is told not to.
            bool isNotFinite = cause is ['\'', 'N' or 'I', '\'', ..];
            string remedy = isNotFinite ? "write null in place of NaN or Infinity" : "download or export it again";
            throw new BadInputException(
                $"{file.Path}{line}: the JSON is damaged or cut short{after} ({cause}); {remedy}"
            );
        }
    }

    private IEnumerable<JsonRecord> Search(JsonTokens tokens)
    {
        string key = "";
        while (true)
        {
            if (tokens.Depth == 0 && tokens.TakeObject(IsRecord) is JsonElement alone)
            {
                yield return Next(alone);
                continue;
            }

            if (!tokens.Next())
            {
                yield break;
            }

            if (tokens.Type == JsonTokenType.StartArray)
            {
                foreach (JsonRecord member in Members(tokens, isList: tokens.Depth == 1 || key == "features"))
                {
                    yield return member;
                }
            }

            Note(key, tokens.Text);
            key = tokens.Type == JsonTokenType.PropertyName ? tokens.Text.ToLowerInvariant() : "";
        }
    }

    // Reads nothing of an array that is not known to be the list, and does not start with a record.
    private IEnumerable<JsonRecord> Members(JsonTokens tokens, bool isList)
    {
        if (!isList)
        {
            if (tokens.TakeObject(IsRecord) is not JsonElement first)
            {
                yield break;
            }

            yield return Next(first);
        }

        int depth = tokens.Depth;
        while (true)
        {
            if (tokens.TakeObject(_ => true) is JsonElement member)
            {
                yield return Next(member);
                continue;
            }

            // The array ends here, or else holds something that is no record, which is passed over.
            while (tokens.Next() && tokens.Depth > depth) { }

            if (tokens.Depth < depth)
            {
                yield break;
            }

            yield return Next(default);
        }
    }

    private void Note(string key, string value)
    {
        IsOnePage |= key == "exceededtransferlimit" && value == "true";
        isWebMercator |= key is "wkid" or "latestwkid" && value is "3857" or "102100";
        isWebMercator |= key == "name" && value is "EPSG:3857" or "urn:ogc:def:crs:EPSG::3857";
    }

    private JsonRecord Next(JsonElement value) => JsonRecord.Of(++count, value, isWebMercator);

    private bool IsRecord(JsonElement value) =>
        isRecord([.. JsonRecord.Of(0, value, isWebMercator).Fields.Select(field => field.Name)]);
}
