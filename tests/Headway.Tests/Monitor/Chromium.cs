using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Headway.Tests.Support;
using PuppeteerSharp;

namespace Headway.Tests.Monitor;

/// <summary>A real, headless Chromium with one tab. It can reach nothing but loopback.</summary>
internal sealed class Chromium : IDisposable
{
    private const string OnlyLoopback = "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"";

    private readonly IBrowser browser;

    private Chromium(IBrowser browser, IPage tab)
    {
        (this.browser, Tab) = (browser, tab);
        tab.PageError += (_, error) => Errors.Enqueue(error.Message);
        tab.Console += (_, line) => Errors.Enqueue(line.Message.Text);
        tab.Request += (_, sent) => Hosts.TryAdd(new Uri(sent.Request.Url).Authority, true);
    }

    public IPage Tab { get; }

    /// <summary>What the page threw, and all that the browser said of it.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>Those that the page asked for anything.</summary>
    public ConcurrentDictionary<string, bool> Hosts { get; } = [];

    /// <summary>Skips the test if Chromium is not installed.</summary>
    public static async Task<Chromium> StartAsync()
    {
        // Chromium refuses to start its sandbox as root.
        IBrowser browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Repo.Program("chromium"),
                Args =
                [
                    "--disable-gpu",
                    "--disable-component-update",
                    "--no-proxy-server",
                    OnlyLoopback,
                    .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
                ],
                DefaultViewport = new ViewPortOptions { Width = 1440, Height = 900 },
                Timeout = 120_000,
            }
        );
        return new Chromium(browser, await browser.NewPageAsync());
    }

    public async Task OpenAsync(Uri page)
    {
        await Tab.GoToAsync(page.AbsoluteUri, 120_000);
        await ShowsAsync("#link", "Live");
    }

    public Task<T> ReadAsync<T>(string expression) => Tab.EvaluateExpressionAsync<T>(expression);

    /// <summary>Waits until the expression is truthy.</summary>
    public async Task UntilAsync(string expression)
    {
        for (
            var waited = Stopwatch.StartNew();
            !await ReadAsync<bool>($"(async () => Boolean({expression}))()");
            await Task.Delay(50)
        )
        {
            if (waited.Elapsed.TotalSeconds > 90)
            {
                Assert.Fail(
                    $"never {expression}\n{string.Join('\n', Errors)}\n{await ReadAsync<string>("document.body.innerText")}"
                );
            }
        }
    }

    /// <summary>Waits until an element that is shown holds the text, with any kind of space.</summary>
    public Task ShowsAsync(string selector, string text) =>
        UntilAsync(
            $"[...document.querySelectorAll({JsonSerializer.Serialize(selector)})].some(e => e.checkVisibility() && e.textContent.replace(/\\s/g, ' ').includes({JsonSerializer.Serialize(text)}))"
        );

    /// <summary>Presses Tab until the element has the focus, and then Enter.</summary>
    public async Task ChooseByKeyboardAsync(string selector)
    {
        await UntilAsync($"document.querySelector({JsonSerializer.Serialize(selector)})?.checkVisibility()");
        for (
            int presses = 0;
            !await ReadAsync<bool>($"document.activeElement.matches({JsonSerializer.Serialize(selector)})");
            presses++
        )
        {
            Assert.True(presses < 100, $"the keyboard never reaches {selector}");
            await Tab.Keyboard.PressAsync("Tab");
        }

        await Tab.Keyboard.PressAsync("Enter");
    }

    public void Dispose() => Task.Run(() => browser.DisposeAsync().AsTask()).Wait();
}
