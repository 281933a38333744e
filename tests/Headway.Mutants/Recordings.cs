using Headway.SelfTest;

namespace Headway.Tests;

/// <summary>The self-test's recordings, which pin every byte of a unit's messages.</summary>
public class Recordings
{
    [Fact]
    public void They_play_as_recorded() =>
        Assert.Equal(0, Checker.Run(Recorded.All(), RecordedBundle.Bytes(), _ => { }));
}
