using Headway.Core.Tables;
using Headway.SelfTest;
using Headway.Tests.Support;

namespace Headway.Tests.SelfTest;

/// <summary>
/// The self-test holds a device to what .NET does, so its recordings must be what .NET does today. Whether that is
/// right is for Core's own tests.
/// </summary>
public class SelfTestTests
{
    private const string Stale =
        "The self-test's recordings are stale. Run this test with HEADWAY_RECORD=1, and review the change.";

    [Fact]
    public void The_recordings_are_what_Core_does_today()
    {
        // The bundle is an input, so a change of calibration does not outdate it.
        bool record = Environment.GetEnvironmentVariable("HEADWAY_RECORD") == "1";
        byte[] bundle = record ? Inputs.Bundle() : RecordedBundle.Bytes();
        string path = Repo.File("firmware/Headway.SelfTest/Recorded.cs"),
            today = RecordedSource.Of(Inputs.Record(bundle));
        if (record)
        {
            File.WriteAllText(path, today);
            File.WriteAllText(Repo.File("firmware/Headway.SelfTest/RecordedBundle.cs"), RecordedSource.Of(bundle));
        }

        Assert.True(BitConverter.ToUInt16(bundle, 4) == Bundle.Format, Stale);
        Assert.True(File.ReadAllText(path) == today, Stale);
    }

    [Fact]
    public async Task The_application_passes_on_dotnet_and_prints_its_timings()
    {
        Run run = await Run.ToEndAsync(Run.Start("Headway.SelfTest"));
        Assert.True(run.Code == 0, run.Out + run.Error);
        Assert.All(Recorded.All(), recording => Assert.Contains($"pass {recording.Name}: ", run.Out));
        Assert.All(["lookup", "WIM record", "status", "GPS fix"], what =>
            Assert.Matches($@"time per {what}: [\d.]+ ms", run.Out)
        );
        Assert.Contains($"SELF-TEST PASSED: {Recorded.All().Length} passed, 0 failed", run.Out);
    }

    [Fact]
    public void Each_case_fails_on_one_changed_byte_and_on_a_missing_or_extra_output()
    {
        var random = new Random(5);
        foreach (Recording good in Recorded.All())
        {
            int line = random.Next(good.Expected.Length);
            char[] changed = good.Expected[line].ToCharArray();
            changed[random.Next(changed.Length)] ^= (char)1;
            Assert.Contains(
                $"output {line + 1} differs",
                Failure(good, [.. good.Expected[..line], new(changed), .. good.Expected[(line + 1)..]])
            );
            Assert.Contains("expected nothing", Failure(good, good.Expected[..^1]));
            Assert.Contains("found    nothing", Failure(good, [.. good.Expected, "more"]));
        }
    }

    [Fact]
    public void An_exception_fails_its_case_and_the_others_still_run()
    {
        byte[] bundle = RecordedBundle.Bytes();
        bundle[^9] ^= 1;
        Recording[] all = Recorded.All();
        var printed = new List<string>();
        Assert.Equal(all.Count(recording => recording.Stage != "parsers"), Checker.Run(all, bundle, printed.Add));
        Assert.Equal(all.Length, printed.Count);
        Assert.Contains(printed, line =>
            line.StartsWith("FAIL lookups: ", StringComparison.Ordinal) && line.Contains("checksum is wrong")
        );
    }

    private static string Failure(Recording good, string[] expected)
    {
        var printed = new List<string>();
        Assert.Equal(
            1,
            Checker.Run(
                [new Recording(good.Name, good.Stage, good.Steps, expected)],
                RecordedBundle.Bytes(),
                printed.Add
            )
        );
        Assert.StartsWith($"FAIL {good.Name}: ", Assert.Single(printed));
        return printed[0];
    }
}
