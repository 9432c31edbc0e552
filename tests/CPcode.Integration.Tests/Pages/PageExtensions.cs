using PuppeteerSharp;

namespace CPcode.Integration.Tests.Pages;

/// <summary>What a user sees of a page.</summary>
internal static class PageExtensions
{
    /// <summary>The text of each visible element that fits a selector, on one line.</summary>
    public static Task<string[]> TextsAsync(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            """
            (selector) => [...document.querySelectorAll(selector)]
              .filter((node) => node.checkVisibility())
              .map((node) => node.innerText.replace(/\s+/g, " ").trim())
            """,
            selector
        );

    public static async Task<string> TextAsync(this IPage page, string selector) =>
        string.Join('|', await page.TextsAsync(selector));

    public static Task<bool> IsTrueAsync(this IPage page, string script) => page.EvaluateExpressionAsync<bool>(script);

    /// <summary>Replaces what a field holds, as pasting over it does.</summary>
    public static async Task PasteAsync(this IPage page, string selector, string text)
    {
        await page.FocusAsync(selector);
        await page.EvaluateExpressionAsync("document.activeElement.select()");
        await page.Keyboard.SendCharacterAsync(text);
    }

    /// <summary>Asserts that the page needs no scrolling to the side, and that an element has most of its width.</summary>
    public static async Task AssertFitsPhoneAsync(this IPage page, string wide)
    {
        Assert.True(await page.IsTrueAsync("document.documentElement.scrollWidth <= 390"));
        Assert.InRange(
            await page.EvaluateExpressionAsync<int>($"document.querySelector('{wide}').offsetWidth"),
            320,
            390
        );
    }
}
