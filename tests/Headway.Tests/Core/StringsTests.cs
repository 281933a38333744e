using System.Text;
using Headway.Core.Text;
using Headway.Tests.Support;

namespace Headway.Tests.Core;

/// <summary>Core's own text methods, against those of .NET that they stand in for.</summary>
public class StringsTests
{
    [Fact]
    public void Every_character_is_trimmed_and_lowered_to_ASCII_as_by_dotnet()
    {
        foreach (string one in Enumerable.Range(1, char.MaxValue).Select(code => ((char)code).ToString()))
        {
            Assert.Equal($"{one}a{one}".Trim(), Strings.Trim($"{one}a{one}"));
            Assert.Equal(Ascii.IsValid(one.ToLowerInvariant()) ? one.ToLowerInvariant() : one, Strings.Lower(one));
        }
    }

    [Fact]
    public void A_part_is_found_where_dotnet_finds_it_and_text_is_what_survives_UTF_8()
    {
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            string text = new(random.GetItems<char>("aab\0\uD83C\uDF09", random.Next(8))),
                part = new(random.GetItems<char>("ab", random.Next(1, 4)));
            Assert.Equal(text.Contains(part, StringComparison.Ordinal), Strings.Has(text, part));
            int count = random.Pick([text.Length, text.Length / 2]);
            Assert.Equal(
                Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text[..count])).Replace('\0', '\uFFFD'),
                Strings.From(text.ToCharArray(), count)
            );
        }
    }

    [Theory]
    [InlineData("0", 0)]
    [InlineData("9218868437227405311", 9_218_868_437_227_405_311)]
    [InlineData("9223372036854775808", -1)]
    [InlineData("18446744073709551617", -1)]
    [InlineData("", -1)]
    [InlineData(" 1", -1)]
    [InlineData("+1", -1)]
    [InlineData("1x", -1)]
    public void A_whole_number_is_digits_alone(string text, long expected) =>
        Assert.Equal(expected, Strings.Whole(text));
}
