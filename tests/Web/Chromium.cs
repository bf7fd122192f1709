using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Alidade.Tests.Web;

/// <summary>One real Chromium for a class of tests. Where there is none they skip, except in CI.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright _playwright;
    private IBrowser _browser;

    public async Task<Visit> Open(Served served, int width = 1440, bool hasTouch = false)
    {
        if (_browser is null)
        {
            string path = Find();
            _playwright = await Playwright.CreateAsync();
            _browser = await _playwright.Chromium.LaunchAsync(new()
            {
                ExecutablePath = path,
                Args = ["--disable-gpu", "--disable-quic"]
            });
        }

        IBrowserContext context =
            await _browser.NewContextAsync(new() { ViewportSize = new() { Width = width, Height = 860 }, HasTouch = hasTouch });
        context.SetDefaultTimeout((float)Served.Patience.TotalMilliseconds);
        Assertions.SetDefaultExpectTimeout((float)Served.Patience.TotalMilliseconds);
        var visit = new Visit(await context.NewPageAsync(), served.Url);
        await visit.Page.GotoAsync(served.Url.ToString());
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
    }

    private static string Find()
    {
        string path = Environment.GetEnvironmentVariable("ALIDADE_BROWSER") is { Length: > 0 } named ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(_ => Names, Path.Combine).FirstOrDefault(File.Exists);
        const string Why = "No Chromium is on PATH. Install one, or put its path in ALIDADE_BROWSER.";
        Assert.False(path is null && Environment.GetEnvironmentVariable("CI") == "true", Why);
        Assert.SkipWhen(path is null, Why);
        return path;
    }
}

/// <summary>An open page, and everything about it that should not happen.</summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _complaints = [];

    public Visit(IPage page, Uri home)
    {
        Page = page;
        page.Console += (_, message) => Complain(message.Type == "error", "console: " + message.Text);
        page.PageError += (_, error) => Complain(true, "script: " + error);
        page.Request += (_, request) => Complain(!home.IsBaseOf(new Uri(request.Url)), "request: " + request.Url);
    }

    public IPage Page { get; }

    public IEnumerable<string> Complaints => _complaints;

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task Tab(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    /// <summary>Waits until the server has answered all that was done, and the telescope shows it.</summary>
    public async Task Settle()
    {
        await this["body:not([data-busy]) #eyepiece[data-bearing]"].WaitForAsync();
        await Page.EvaluateAsync("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private void Complain(bool isWrong, string what)
    {
        if (isWrong)
            _complaints.Enqueue(what);
    }
}
