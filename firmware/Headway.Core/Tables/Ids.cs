namespace Headway.Core.Tables;

/// <summary>Ids become levels of MQTT topics, so they may hold nothing that a topic gives meaning to.</summary>
public static class Ids
{
    public const int MostLength = 64;
    public const string Rule = "1 to 64 letters, digits, '.', '_' or '-', starting with a letter or digit";

    /// <summary>Whether a bridge or unit id keeps to <see cref="Rule"/>.</summary>
    public static bool IsValid(string id)
    {
        char[] chars = id.ToCharArray();
        bool valid = chars.Length >= 1 && chars.Length <= MostLength;
        for (int i = 0; i < chars.Length && valid; i++)
        {
            char c = chars[i];
            valid =
                (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || (i > 0 && (c == '.' || c == '_' || c == '-'));
        }

        return valid;
    }

    /// <summary>Whether text that a fleet chose as a platoon id can stand as one level of a topic.</summary>
    public static bool IsTopicLevel(string id)
    {
        bool valid = id.Length >= 1 && id.Length <= MostLength;
        foreach (char c in id.ToCharArray())
        {
            valid &= c >= ' ' && c != '/' && c != '+' && c != '#' && (c < 0x7F || c > 0x9F) && c < 0xFDD0;
        }

        return valid;
    }
}
