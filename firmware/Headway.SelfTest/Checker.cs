using System;

namespace Headway.SelfTest;

/// <summary>Plays a recording, and holds each line that this runtime makes against the recorded one.</summary>
public sealed class Checker
{
    private readonly string[] expected;
    private int count;
    private string? fault;

    private Checker(string[] expected) => this.expected = expected;

    /// <summary>Prints a line for each recording, and the first difference of one that fails. Returns how many failed.</summary>
    public static int Run(Recording[] recordings, byte[] bundle, LineWriter print)
    {
        int failed = 0;
        foreach (Recording recording in recordings)
        {
            string? fault = new Checker(recording.Expected).FirstFault(recording, bundle);
            print(
                (fault == null ? "pass " : "FAIL ")
                    + recording.Name
                    + ": "
                    + (fault ?? recording.Expected.Length.ToString() + " outputs")
            );
            failed += fault == null ? 0 : 1;
        }

        return failed;
    }

    private string? FirstFault(Recording recording, byte[] bundle)
    {
        try
        {
            recording.Play(bundle, Compare);
        }
        catch (Exception error)
        {
            return fault ?? "after output " + count.ToString() + ", " + error.ToString();
        }

        return fault ?? (count < expected.Length ? Difference("nothing") : null);
    }

    private void Compare(string line)
    {
        fault ??= count < expected.Length && line == expected[count] ? null : Difference(line);
        count++;
    }

    private string Difference(string found) =>
        "output "
        + (count + 1).ToString()
        + " differs\n  expected "
        + (count < expected.Length ? expected[count] : "nothing")
        + "\n  found    "
        + found;
}
