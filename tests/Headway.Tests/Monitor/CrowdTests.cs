using System.Diagnostics;
using Headway.Tests.Support;

namespace Headway.Tests.Monitor;

[Collection(nameof(InBrowser))]
public class CrowdTests : MonitorTest
{
    /// <summary>With HEADWAY_SOAK_MIN it goes on for so many minutes, and prints the figures of docs/monitor.md.</summary>
    [Fact]
    public async Task With_500_units_and_2000_platoons_the_page_stays_small_and_any_one_can_be_found()
    {
        Chromium browser = Keep(await Chromium.StartAsync());
        Mosquitto broker = Keep(new Mosquitto());
        await broker.StartAsync();
        (Daemon monitor, Uri page) = await StartMonitorAsync("--broker", broker.Url, "--state", Scratch["state"]);
        await browser.OpenAsync(page);
        Crowd crowd = Keep(await Crowd.StartAsync(broker.Port));
        using var stop = new CancellationTokenSource();
        Task driving = Task.Run(() => DriveAsync(crowd, stop.Token), Cancel);
        try
        {
            await browser.ShowsAsync(".figures", "500/500");
            await browser.UntilAsync(
                "[...document.querySelectorAll('.figures b')].slice(1).every(figure => Number(figure.textContent.replace(',', '')) >= 2000)"
            );
            for (
                int minute = 1;
                minute <= int.Parse(Environment.GetEnvironmentVariable("HEADWAY_SOAK_MIN") ?? "0");
                minute++
            )
            {
                TestContext.Current.TestOutputHelper.WriteLine(
                    $"minute {minute}: {await MeasureMinuteAsync(browser, monitor.Process)}; {crowd.Played} s played"
                );
            }

            Assert.InRange(await browser.ReadAsync<int>("document.querySelectorAll('*').length"), 500, 3000);
            await browser.Tab.TypeAsync("#filter", "p1234-");
            await browser.UntilAsync(
                "[...document.querySelectorAll('#list tbody tr')].every(row => row.dataset.key.startsWith('p1234-'))"
            );
            await browser.ChooseByKeyboardAsync("#list a");
            await browser.ShowsAsync("#detail", "Bridge 234");
            Assert.Empty(browser.Errors);
        }
        finally
        {
            await stop.CancelAsync();
            await driving;
        }
    }

    private static async Task DriveAsync(Crowd crowd, CancellationToken cancel)
    {
        using var second = new PeriodicTimer(TimeSpan.FromSeconds(1));
        using CancellationTokenRegistration stop = cancel.Register(second.Dispose);
        do
        {
            await crowd.StepAsync();
        } while (await second.WaitForNextTickAsync(CancellationToken.None));
    }

    // Every two seconds it opens another list, and times that until the next frame has been drawn: by the clock, and in
    // the time of the page's own thread, which other work on the machine does not stretch.
    private static async Task<string> MeasureMinuteAsync(Chromium browser, Process monitor)
    {
        async Task<(double MonitorS, double PageS, double HeapMb, double Nodes)> SampleAsync()
        {
            monitor.Refresh();
            var reply = await browser.Tab.Client.SendAsync("Performance.getMetrics");
            Dictionary<string, double> page = reply
                .Value.GetProperty("metrics")
                .EnumerateArray()
                .ToDictionary(
                    each => each.GetProperty("name").GetString(),
                    each => each.GetProperty("value").GetDouble()
                );
            return (
                monitor.TotalProcessorTime.TotalSeconds,
                page["ThreadTime"],
                page["JSHeapUsedSize"] / 1e6,
                page["Nodes"]
            );
        }

        static string Spread(List<double> ms) => $"{ms.Order().ElementAt(ms.Count / 2):0} ms, at most {ms.Max():0}";
        var (before, clock, clicksMs, workMs) = (
            await SampleAsync(),
            Stopwatch.StartNew(),
            new List<double>(),
            new List<double>()
        );
        for (; clock.Elapsed.TotalSeconds < 60; await Task.Delay(2000, Cancel))
        {
            double startS = (await SampleAsync()).PageS;
            clicksMs.Add(
                await browser.ReadAsync<double>(
                    $$"""
                    new Promise(done => {
                      const start = performance.now();
                      addEventListener('hashchange', () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))), { once: true });
                      document.querySelector('#tabs a:nth-child({{(clicksMs.Count % 3)
                        + 2}}):not([aria-current]), #tabs a:first-child:not([aria-current])').click();
                    })
                    """
                )
            );
            workMs.Add(1000 * ((await SampleAsync()).PageS - startS));
        }

        await browser.ReadAsync<string>("location.hash = 'advisories'");
        await browser.Tab.Client.SendAsync("HeapProfiler.collectGarbage");
        var after = await SampleAsync();
        double seconds = clock.Elapsed.TotalSeconds;
        return $"monitor {monitor.WorkingSet64 / 1e6:0} MB, {(after.MonitorS - before.MonitorS) / seconds:0%} of a core; "
            + $"page {after.HeapMb:0.0} MB, {after.Nodes} nodes, {(after.PageS - before.PageS) / seconds:0%} of a core; "
            + $"a click {Spread(clicksMs)}, of which work {Spread(workMs)}; "
            + await browser.ReadAsync<string>(
                "document.querySelector('.figures').innerText.replaceAll('\\n', ' ') + '; ' + document.title"
            );
    }
}
