using System.Text.Json.Nodes;
using Headway.Calibration.Loads;
using Headway.Tests.Support;
using PuppeteerSharp;

namespace Headway.Tests.Monitor;

/// <summary>The page in Chromium, with Mosquitto, and a unit and the monitor as processes.</summary>
[Collection(nameof(InBrowser))]
public class PageTests : MonitorTest
{
    [Fact]
    public async Task An_advisory_appears_within_a_second_and_is_drawn_to_scale_in_either_units()
    {
        Chromium browser = Keep(await Chromium.StartAsync());
        (Mosquitto broker, Listener platoon) = await BrokerAsync();
        Daemon unit = Start([.. Roadside, "--broker", broker.Url, "--unit", "km12", "--wim", "-"]);
        (_, Uri page) = await StartMonitorAsync("--broker", broker.Url);
        await browser.OpenAsync(page);
        await browser.ShowsAsync("#attention", "1/1");

        // From before the status is sent to the row's being in the page. A busy machine gets more tries, and no more time.
        await browser.ReadAsync<bool>(
            """
            window.seenAt = {};
            !new MutationObserver(() => document.querySelectorAll('#list tr').forEach(row => seenAt[row.dataset.key] ??= Date.now()))
              .observe(document.getElementById('list'), { childList: true, subtree: true })
            """
        );
        var delaysMs = new List<long>();
        while (delaysMs.Count(ms => ms < 1000) < 3)
        {
            Assert.True(delaysMs.Count < 12, $"it took {string.Join(", ", delaysMs)} ms");
            (string id, long sentMs) = ($"p{delaysMs.Count}", Now.ToUnixTimeMilliseconds());
            await AskAsync(platoon, id);
            await browser.UntilAsync($"seenAt['{id}/mill-creek']");
            delaysMs.Add(await browser.ReadAsync<long>($"seenAt['{id}/mill-creek']") - sentMs);
            await CrossAsync(platoon, id);
        }

        TestContext.Current.TestOutputHelper.WriteLine($"from status to page: {string.Join(", ", delaysMs)} ms");
        await browser.ShowsAsync("[data-key='p0/mill-creek']", "Crossed");

        // These trucks send no status, so their axles can have come only from the advisory.
        await unit.WriteAsync(Make.Mon(0, Vehicles.Nrl.Scaled(1.7)), Make.Mon(1, Vehicles.Nrl.Scaled(1.7)));
        double headwayM = (double)
            (
                await platoon.NextAsync("platoon/+/advisory/mill-creek", advisory =>
                    advisory["axles"] is JsonArray { Count: 2 }
                )
            ).Json["headway_m"];
        await browser.ShowsAsync("#list tr", "2 trucks, max 136 kip");
        await browser.ChooseByKeyboardAsync("#list a[href*='wim']");
        await browser.ShowsAsync("#detail .verdict", $"keep at least {Math.Ceiling(headwayM / 0.3048)} ft");
        double deck = await browser.ReadAsync<double>("document.querySelector('.deck').width.baseVal.value");
        double[] axles = await browser.ReadAsync<double[]>(
            "[...document.querySelectorAll('.wheel')].map(wheel => wheel.cx.baseVal.value)"
        );

        // The bridge is 120 ft long, and the rating truck 30 ft.
        Assert.Equal(16, axles.Length);
        Assert.Equal(30 / 120.0, (axles[0] - axles[7]) / deck, 0.002);
        Assert.Equal(headwayM / 0.3048 / 120, (axles[7] - axles[8]) / deck, 0.003);
        await browser.ShowsAsync("#detail .curves", $"136 kip, {Math.Ceiling(headwayM / 0.3048)} ft");

        await browser.ChooseByKeyboardAsync("[data-value='SI']");
        await browser.ShowsAsync("#detail .curves", $"61.7 t, {headwayM:0.0} m");
        await browser.ShowsAsync("footer", "not a collision");
        await browser.ShowsAsync("footer", "owner decides");
        Assert.Empty(browser.Errors);
        Assert.Equal([page.Authority], browser.Hosts.Keys);
    }

    [Fact]
    public async Task Killing_the_unit_raises_its_alarm_and_the_page_says_when_it_cannot_be_believed()
    {
        Chromium browser = Keep(await Chromium.StartAsync());
        (Mosquitto broker, _) = await BrokerAsync();
        Daemon unit = Start([.. Roadside, "--broker", broker.Url, "--unit", "km12"]);
        string[] args = ["--broker", broker.Url, "--state", Scratch["state"]];
        (Daemon monitor, Uri page) = await StartMonitorAsync(args);
        await browser.OpenAsync(page);
        await browser.ShowsAsync(".figures", "1/1");
        Assert.DoesNotContain("Unit offline", await browser.ReadAsync<string>("document.body.innerText"));

        unit.Dispose();
        await browser.ShowsAsync(".alarm[data-kind='unit-offline']", "km12");
        Assert.Matches(@"^\(\d\) ", await browser.Tab.GetTitleAsync());
        await browser.ChooseByKeyboardAsync(".alarm[data-kind='unit-offline'] button");
        await browser.ShowsAsync("#attention", "Acknowledged, and not over");

        monitor.Dispose();
        await browser.ShowsAsync("#banners", "This page is stale");
        await StartMonitorAsync([.. args, "--listen", page.Authority]);
        await browser.ShowsAsync("#link", "Live");
        await browser.ShowsAsync(".figures", "0/1");
        await browser.ShowsAsync(".alarm.muted", "km12");
        Assert.Equal(1, await browser.ReadAsync<int>("document.querySelectorAll('[data-kind=unit-offline]').length"));

        broker.Stop();
        await browser.ShowsAsync("#banners", "no link to its broker");
    }

    [Fact]
    public async Task Late_advice_a_missed_weighing_and_a_units_doubts_of_itself_are_put_in_words()
    {
        const string Notice = "The headway holds to any truck in the lane. Trucks that do not report were not seen.";
        Chromium browser = Keep(await Chromium.StartAsync());
        (Mosquitto broker, Listener sender) = await BrokerAsync();
        (_, Uri page) = await StartMonitorAsync("--broker", broker.Url);
        await ConnectedAsync(page);
        await browser.OpenAsync(page);
        await SendAsync(
            sender,
            Say.Status("p", Now),
            Say.Advisory("km12", 1, "separate", 18.7, Now)
                .With(
                    new
                    {
                        road_needed_m = 2400,
                        late = true,
                        reachable_gap_m = 11.9,
                        others_seen = false,
                        weighing = "missed",
                        notice = Notice,
                        expires = Now.AddMinutes(10),
                    }
                )
        );
        await browser.ChooseByKeyboardAsync("[data-value='SI']");
        await browser.ShowsAsync(".alarm[data-kind='late-advice']", "can reach only 11.9 m");
        await browser.ShowsAsync(".alarm[data-kind='weighing-missed']", "Not weighed");
        await browser.ShowsAsync("[data-key='p/b']", "told late");
        await browser.ChooseByKeyboardAsync("#list a[href*='advisories/p']");
        await browser.ShowsAsync("#detail", "The advice came late");
        await browser.ShowsAsync("#detail", "2.4 km of road to open the gaps");
        await browser.ShowsAsync("#detail", "passed a working scale and were not weighed");
        await browser.ShowsAsync("#detail", "cannot see trucks that do not report");
        await browser.ShowsAsync("#detail", Notice);

        await SendAsync(
            sender,
            Say.UnitStatus("km12", Now).With(new { clock_problem = "a minute ahead", id_problem = "it has a twin" })
        );
        await browser.ShowsAsync(".alarm[data-kind='unit-clock']", "A minute ahead.");
        await browser.ShowsAsync(".alarm[data-kind='unit-id']", "Two units, one id");
        await browser.ChooseByKeyboardAsync(".alarm[data-kind='unit-id'] a");
        await browser.ShowsAsync("#detail", "It has a twin.");
        await browser.ShowsAsync("#detail", "A minute ahead.");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task A_scale_that_sends_only_faulty_records_raises_an_alarm()
    {
        Chromium browser = Keep(await Chromium.StartAsync());
        (Mosquitto broker, _) = await BrokerAsync();
        Daemon unit = Start([.. Roadside, "--broker", broker.Url, "--unit", "km12", "--wim", "-"]);
        (_, Uri page) = await StartMonitorAsync("--broker", broker.Url);
        await browser.OpenAsync(page);
        await unit.WriteAsync([.. Enumerable.Range(0, 20).Select(second => Make.Mon(second, Vehicles.Nrl)[..50])]);
        await browser.ShowsAsync(".alarm[data-kind='source-unreadable']", "km12");
        await browser.ReadAsync<string>("location.hash = 'units'");
        await browser.ShowsAsync("#list", "Source unreadable");
    }

    [Fact]
    public async Task The_page_claims_no_more_than_it_knows()
    {
        Chromium browser = Keep(await Chromium.StartAsync());
        (Mosquitto broker, Listener client) = await BrokerAsync();
        (Daemon monitor, Uri page) = await StartMonitorAsync("--broker", broker.Url);
        await browser.OpenAsync(page);
        await SendAsync(client, Say.Advisory("u", 1, "proceed", 5, Now));
        await browser.ShowsAsync("#list", "Proceed");
        await browser.ChooseByKeyboardAsync("#list a");
        await browser.ShowsAsync("#detail .verdict", "Proceed");

        // The events go on, and the details cannot be had.
        await browser.ReadAsync<bool>("!(window.fetch = () => Promise.reject(new Error('no connection is free')))");
        await SendAsync(client, Say.Advisory("u", 2, "unknown", null, Now));
        await browser.ShowsAsync("#list", "Unknown");
        Assert.DoesNotContain(
            "Proceed",
            await browser.ReadAsync<string>("document.getElementById('detail').textContent")
        );

        await browser.ReadAsync<string>("location.hash = 'units'");
        await SendAsync(client, Say.UnitStatus("u", Now));
        await browser.ShowsAsync("#list", "Healthy");
        monitor.Dispose();
        await browser.ShowsAsync("#list", "Not known");

        // As after a start, when a unit's retained status is old and its alarm is not yet raised.
        Assert.Contains(
            "No alarm yet",
            await browser.ReadAsync<string>(
                """
                (async () => {
                  const [{ store }, { attention }, { show }] = await Promise.all(['store', 'attention', 'dom'].map(name => import(`./${name}.js`)));
                  const panel = document.createElement('div');
                  Date.now = () => store.heardMs;
                  Object.assign(store.units.get('u'), { reporting: false, problem: 'unit-stale' });
                  store.alarms.clear();
                  show(panel, attention(50));
                  return panel.textContent;
                })()
                """
            )
        );
    }

    [Fact]
    public async Task Markup_in_names_stays_text_and_fits_a_phone()
    {
        const string Name = "<img src=x onerror=\"window.ran=1\"><script>window.ran=1</script>&amp;",
            Platoon = "<svg onload='window.ran=1'>\"%WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW";
        Chromium browser = Keep(await Chromium.StartAsync());
        (Mosquitto broker, Listener client) = await BrokerAsync();
        string bridge = Scratch.Write(
            "bridge.toml",
            File.ReadAllText(Repo.File("examples/corridor/mill-creek.toml"))
                .Replace("\"Mill Creek, 120-ft plate girder\"", $"'{Name}'")
        );
        Scratch.Write("corridor.hwt", Make.Bundle([], Make.Calibrated(bridge)).Bytes);
        Daemon unit = Start([.. Roadside, "--broker", broker.Url]);
        await browser.Tab.SetViewportAsync(
            new ViewPortOptions
            {
                Width = 360,
                Height = 740,
                HasTouch = true,
            }
        );
        await browser.OpenAsync((await StartMonitorAsync("--broker", broker.Url)).Page);
        await unit.ConnectedAsync();
        await AskAsync(client, Platoon);
        await SendAsync(
            client,
            Say.Alarm("<i>", "<u>kind", Now, Platoon, "mill-creek"),
            Say.UnitStatus("<i>", Now, "down")
        );
        async Task ShowsAsTextAsync(string selector, string text)
        {
            await browser.ShowsAsync(selector, text);
            Assert.False(
                await browser.ReadAsync<bool>(
                    "'ran' in window || document.querySelector('main :is(img, script, i, u, [onload])') !== null"
                )
            );
            Assert.Equal(360, await browser.ReadAsync<int>("document.documentElement.scrollWidth"));
        }

        await ShowsAsTextAsync(".alarm", $"<u>kind{Platoon} at {Name}");
        await ShowsAsTextAsync(".alarm", "reports 29 ft on the bridge, and was advised 101 ft");
        await browser.ChooseByKeyboardAsync("#list a");
        await ShowsAsTextAsync("#detail h2", Platoon);
        await CrossAsync(client, Platoon);
        await browser.ChooseByKeyboardAsync("#detail a[href^='#bridges']");
        await ShowsAsTextAsync("#detail h2", Name);
        await ShowsAsTextAsync("#detail td", Platoon);
        await browser.Tab.Keyboard.PressAsync("Escape");
        await ShowsAsTextAsync("#list a", Name);
        await browser.ChooseByKeyboardAsync(".alarm a[href^='#units']");
        await ShowsAsTextAsync("#detail tr", "bad-speed3");
        Assert.Empty(browser.Errors);
    }
}
