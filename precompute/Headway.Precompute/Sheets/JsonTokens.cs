using System.Text.Json;

namespace Headway.Precompute.Sheets;

/// <summary>Reads JSON of any size, a token or one small object at a time. Bad syntax throws <see cref="JsonException"/>.</summary>
/// <param name="utf8">The caller disposes it.</param>
internal sealed class JsonTokens(Stream utf8)
{
    /// <summary>The most that is held at once. A bridge with all its elements and inspections is some kilobytes.</summary>
    public const int MostBytes = 4 << 20;

    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool isExhausted;
    private JsonReaderState state = new(Lenient);

    /// <summary>The type of the token that <see cref="Next"/> last read.</summary>
    public JsonTokenType Type { get; private set; }

    /// <summary>That token as written, without its quotes.</summary>
    public string Text { get; private set; } = "";

    /// <summary>How many objects and arrays are open.</summary>
    public int Depth { get; private set; }

    /// <summary>Reads one token, or returns false at the end of the file.</summary>
    public bool Next()
    {
        do
        {
            Utf8JsonReader reader = Reader();
            if (reader.Read())
            {
                Type = reader.TokenType;
                Text = System.Text.Encoding.UTF8.GetString(reader.ValueSpan);
                Depth = reader.CurrentDepth + (Type is JsonTokenType.StartObject or JsonTokenType.StartArray ? 1 : 0);
                Pass(ref reader);
                return true;
            }

            // Blanks and comments.
            Pass(ref reader);
        } while (Refill());

        return isExhausted ? false : throw new JsonException("a value is too long");
    }

    /// <summary>Reads the next value if it is an object that fits and is wanted. Otherwise reads nothing, and returns null.</summary>
    public JsonElement? TakeObject(Func<JsonElement, bool> isWanted)
    {
        do
        {
            Utf8JsonReader reader = Reader();
            if (!reader.Read())
            {
                continue;
            }

            if (reader.TokenType != JsonTokenType.StartObject)
            {
                return null;
            }

            if (JsonElement.TryParseValue(ref reader, out JsonElement? value))
            {
                if (!isWanted(value.Value))
                {
                    return null;
                }

                Pass(ref reader);
                return value;
            }
        } while (Refill());

        return null;
    }

    private Utf8JsonReader Reader() => new(buffer.AsSpan(start..end), isExhausted, state);

    private void Pass(ref Utf8JsonReader reader)
    {
        start += (int)reader.BytesConsumed;
        state = reader.CurrentState;
    }

    // False if the file has ended, or if the buffer is full at its greatest size.
    private bool Refill()
    {
        int kept = end - start;
        if (isExhausted || kept == MostBytes)
        {
            return false;
        }

        byte[] next = kept == buffer.Length ? new byte[2 * kept] : buffer;
        buffer.AsSpan(start..end).CopyTo(next);
        int room = next.Length - kept;
        int count = utf8.ReadAtLeast(next.AsSpan(kept), room, throwOnEndOfStream: false);
        (buffer, start, end, isExhausted) = (next, 0, kept + count, count < room);
        return true;
    }
}
