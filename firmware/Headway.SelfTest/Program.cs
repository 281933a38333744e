using System;

namespace Headway.SelfTest;

/// <summary>Runs the self-test once, and prints to the debugger's output on a device or to the console on .NET.</summary>
public static class Program
{
    private const int TimingMs = 1000;

    public static void Main()
    {
        byte[] bundle = RecordedBundle.Bytes();
        Recording[] recordings = Recorded.All();
        int failed = Checker.Run(recordings, bundle, Console.WriteLine);
        if (failed == 0)
        {
            Timings.Run(recordings, bundle, TimingMs, Console.WriteLine);
        }

        Console.WriteLine(
            (failed == 0 ? "SELF-TEST PASSED: " : "SELF-TEST FAILED: ")
                + (recordings.Length - failed).ToString()
                + " passed, "
                + failed.ToString()
                + " failed"
        );
#if !NANOFRAMEWORK_1_0
        Environment.ExitCode = failed == 0 ? 0 : 1;
#endif
    }
}
