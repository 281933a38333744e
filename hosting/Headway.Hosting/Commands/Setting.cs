using System.Globalization;

namespace Headway.Hosting.Commands;

/// <summary>Text that a user gave, and where: an option's name, or a file, line and key.</summary>
public sealed record Setting(string Where, string Text)
{
    public BadInputException Wrong(string expected) => new($"{Where}: expected {expected}, found '{Text}'");

    /// <summary>The index of the word, in any letter case.</summary>
    public int Choice(IReadOnlyList<string> words) =>
        words.ToList().FindIndex(word => word.Equals(Text.Trim(), StringComparison.OrdinalIgnoreCase))
            is >= 0
                and int index
            ? index
            : throw Wrong(Wording.OneOf(words));

    public double Number(Limits limits) =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && limits.Admit(value)
            ? value
            : throw Wrong(limits.Expected);

    /// <summary>Numbers with commas between.</summary>
    public double[] Numbers(Limits limits) =>
        [.. Text.Split(',').Select(part => new Setting(Where, part).Number(limits))];

    /// <summary>A latitude and a longitude in degrees, with a comma between.</summary>
    public (double Lat, double Lon) Position() =>
        Numbers(new(-180, 180, "degrees")) is [>= -90 and <= 90 and var lat, var lon]
            ? (lat, lon)
            : throw Wrong("a latitude and a longitude, such as 41.0,-99.0");
}
