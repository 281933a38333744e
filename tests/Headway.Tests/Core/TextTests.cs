using System.Text;
using System.Text.Json;
using Headway.Core.Text;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Core's own JSON and time code, against the .NET libraries that it cannot use.</summary>
public class TextTests
{
    [Theory]
    [InlineData("1.2192", 6, 1219200, 1219200)]
    [InlineData("7711.0703", 3, 7711070, 7711071)]
    [InlineData("1.7e4", 0, 17000, 17000)]
    [InlineData("25E-1", 0, 2, 3)]
    [InlineData("1e-999999999999", 3, 0, 1)]
    [InlineData("1.00000000000000000000001", 3, 1000, 1001)]
    [InlineData("-0.05", 1, 0, -1)]
    public void Numbers_round_the_way_they_are_asked_to(string text, int decimals, long down, long up)
    {
        JsonValue value = JsonReader.ReadOne(Encoding.UTF8.GetBytes(text));
        Assert.Equal(
            (down, up),
            (value.Fixed(decimals, false, -9, 1L << 40, ""), value.Fixed(decimals, true, -9, 1L << 40, ""))
        );
    }

    [Fact]
    public void The_reader_accepts_what_System_Text_Json_accepts()
    {
        var random = new Random(1);
        byte[] sample = """{"a":[1,-2.5e3,true,null,{"bc":"x\n\u00e9\"y"}],"def":0.25,"ghij":[]}"""u8.ToArray();
        for (int trial = 0; trial < 20_000; trial++)
        {
            byte[] bytes = random.Mutated(sample);
            bool theirs =
                Record.Exception(() => JsonDocument.Parse(bytes, new() { AllowDuplicateProperties = false }).Dispose())
                == null;
            Exception error = Record.Exception(() => JsonReader.ReadOne(bytes));
            Assert.True(error is null or InputException, $"{error}");
            Assert.True(
                theirs == (error == null) || !System.Text.Unicode.Utf8.IsValid(bytes),
                Encoding.UTF8.GetString(bytes)
            );
        }
    }

    [Fact]
    public void Any_text_survives_writing_and_reading()
    {
        const string Text = "Pont d'été \"橋\" \\ <b>\n\u0001 🚚";
        byte[] written = new JsonWriter()
            .BeginList()
            .Text(Text)
            .Number(-1205, 2)
            .Number(5, 3)
            .Number(160, 1)
            .EndList()
            .ToBytes();
        JsonElement[] items = JsonSerializer.Deserialize<JsonElement[]>(written);
        Assert.Equal(
            (Text, "-12.05", "0.005", "16"),
            (items[0].GetString(), items[1].GetRawText(), items[2].GetRawText(), items[3].GetRawText())
        );
        Assert.Equal(Text, JsonReader.ReadOne(written)[0].Text);
        Assert.Equal(Text, Utf8.Decode(Encoding.UTF8.GetBytes(Text), 0, Encoding.UTF8.GetByteCount(Text)));
    }

    [Theory]
    [InlineData("2024-02-29T23:59:59Z")]
    [InlineData("2026-01-31T08:00:00.1234567+00:00")]
    [InlineData("2026-01-31T08:00:00.25-06:30")]
    [InlineData("2026-01-31 08:00:00+0100")]
    public void Times_are_read_and_written_as_dotnet_does(string text)
    {
        var expected = DateTimeOffset.Parse(text);
        Assert.Equal(expected.ToUnixTimeMilliseconds(), IsoTime.Parse(text));
        Assert.Equal(expected.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ"), IsoTime.Format(IsoTime.Parse(text)));
    }

    [Theory]
    [InlineData("2023-02-29T00:00:00Z")]
    [InlineData("2026-01-31T24:00:00Z")]
    [InlineData("2026-01-31T08:00:xx.999Z")]
    [InlineData("2026-01-31T08:00:00 EST")]
    [InlineData("31/01/2026 08:00:00")]
    public void Other_times_are_refused(string text) => Assert.Equal(IsoTime.None, IsoTime.Parse(text));
}
