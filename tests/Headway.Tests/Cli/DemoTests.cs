using Headway.Tests.Support;

namespace Headway.Tests.Cli;

public class DemoTests
{
    [Fact]
    public async Task The_demo_shows_every_verdict_with_its_cause()
    {
        Run run = await Run.ToEndAsync(
            Run.Start("headway", "demo", "--seconds", "1", "--no-browser", "--page-port", "0")
        );
        Assert.Equal((0, ""), (run.Code, run.Error));
        Assert.All(
            [
                @"s080-41653 +proceed +keep .* limited by",
                @"s080-41465 +separate +keep .* limited by",
                @"s080-41653 +stop +one truck alone",
                @"s080-41653 +unknown +an axle",
                @"collision\s+distance",
            ],
            pattern => Assert.Matches(pattern, run.Out)
        );
    }
}
