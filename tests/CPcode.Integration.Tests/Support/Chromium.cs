using PuppeteerSharp;

namespace CPcode.Integration.Tests.Support;

/// <summary>The system's Chromium, without a screen or traffic of its own. All tests of pages share one.</summary>
public sealed class Chromium : IAsyncLifetime
{
    /// <summary>In milliseconds. Only a hang comes near it.</summary>
    public const int Patience = 180_000;

    // It starts late, since a fixture is also made for tests that are skipped.
    private readonly Lazy<Task<IBrowser>> _chromium = new(() =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Programs.Find("chromium"),
                Timeout = Patience,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-proxy-server",
                    "--disable-background-networking",
                    "--disable-component-update",
                    // Chromium refuses to start as root with its sandbox on.
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        )
    );

    public async Task<IPage> OpenAsync(string url, int width = 1280)
    {
        var page = await (await _chromium.Value).NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        await page.SetViewportAsync(new() { Width = width, Height = 800 });
        await page.GoToAsync(url);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_chromium is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await _chromium.Value).DisposeAsync();
        }
    }
}

[CollectionDefinition(nameof(Chromium))]
public sealed class ChromiumUsers : ICollectionFixture<Chromium>;
