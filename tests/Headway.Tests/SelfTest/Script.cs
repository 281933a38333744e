using System.Text;
using Headway.SelfTest;

namespace Headway.Tests.SelfTest;

/// <summary>Writes the steps of one self-test case.</summary>
internal sealed class Script(string name, string stage)
{
    private readonly List<string> steps = [];
    private long waitedMs;

    /// <summary>The stage's clock after the steps so far.</summary>
    public DateTimeOffset Now =>
        DateTimeOffset.FromUnixTimeMilliseconds(Headway.SelfTest.Stages.Stage.StartMs + waitedMs);

    public Script Do(string verb, object word = null, string data = "") => Do(verb, word, Encoding.UTF8.GetBytes(data));

    public Script Do(string verb, object word, byte[] data)
    {
        string escapedWord = Escaped.From(Encoding.UTF8.GetBytes($"{word}"));
        steps.Add(
            data.Length > 0 ? $"{verb}|{escapedWord}|{Escaped.From(data)}"
            : word == null ? verb
            : $"{verb}|{escapedWord}"
        );
        return this;
    }

    public Script Each(string verb, object word, params IEnumerable<string> data) =>
        data.Aggregate(this, (_, each) => Do(verb, word, each));

    public Script Wait(long ms)
    {
        waitedMs += ms;
        return Do("wait", ms);
    }

    /// <summary>The steps, with what Core makes of them here.</summary>
    public Recording Record(byte[] bundle)
    {
        var lines = new List<string>();
        new Recording(name, stage, [.. steps], []).Play(bundle, lines.Add);
        return new Recording(name, stage, [.. steps], [.. lines]);
    }
}
