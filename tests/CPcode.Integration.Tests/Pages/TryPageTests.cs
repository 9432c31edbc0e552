using CPcode.Content.Tests.Office;
using CPcode.Integration.Tests.Serving;
using PuppeteerSharp;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Pages;

/// <summary>The server's page for trying a text or a file.</summary>
[Collection(nameof(Chromium))]
public sealed class TryPageTests(Chromium browser)
{
    private const string Clean = "Nothing was found. It would pass.";

    [NeedsFact("chromium")]
    public async Task A_result_names_its_input_goes_with_it_and_is_green_only_for_what_was_read()
    {
        using var server = new Server();
        await using var page = await browser.OpenAsync($"{server.Client.BaseAddress}");
        var file = server.Tool.Folder.Write("<b>a.zip", Zip(("a.bin", Noise(1000))));

        Assert.Matches(
            @"^warning\|The file <b>a.zip \(.* bytes\)\|It was not fully checked",
            await ChooseAsync(page, file)
        );
        Assert.StartsWith("Not checked: a.bin", await page.TextAsync("li"), StringComparison.Ordinal);
        await page.ClickAsync("#check");
        Assert.Equal(
            "warning||Nothing was checked. There is no text. Paste one, or check a file.",
            await ResultAsync(page)
        );
        Assert.Equal($"clean|The text above (5 characters)|{Clean}", await CheckAsync(page, "Hello"));
        await page.TypeAsync("#text", "!");
        Assert.Equal("", await page.TextAsync("#status"));

        File.WriteAllText(file, "Hi");
        Assert.Equal($"clean|The file <b>a.zip (2 bytes)|{Clean}", await ChooseAsync(page, file));
        File.WriteAllBytes(file, [.. "ID3"u8, .. Noise(300)]);
        Assert.Equal(
            "warning|The file <b>a.zip (303 bytes)|It was not fully checked. It would pass.",
            await ChooseAsync(page, file)
        );
        Assert.StartsWith("Not read: 1 file", await page.TextAsync("li"), StringComparison.Ordinal);
        File.WriteAllBytes(file, Zip(("a.bin", Noise(1000)), ("b.txt", Utf8(Tool.Card))));
        Assert.Contains(
            "It holds sensitive data, and was not fully checked.",
            await ChooseAsync(page, file),
            StringComparison.Ordinal
        );

        // The text changes while its check is under way. A later request's answer shows that there was time for it.
        await page.EvaluateExpressionAsync(
            """
            byId("check").click();
            byId("text").dispatchEvent(new Event("input"));
            fetch("v1/scan", { method: "POST", body: "Hello" }).then((answer) => answer.text());
            """
        );
        Assert.Equal("", await page.TextAsync("#status"));

        await page.EvaluateExpressionAsync(
            """
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["Hello"], "b.txt"));
            document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
            """
        );
        Assert.Equal($"clean|The file b.txt (5 bytes)|{Clean}", await ResultAsync(page));
    }

    [NeedsFact("chromium")]
    public async Task Text_mail_and_HTML_get_marks_and_stay_text_also_on_a_phone()
    {
        using var server = new Server();
        await using var page = await browser.OpenAsync($"{server.Client.BaseAddress}", width: 390);
        string[] texts =
        [
            $"é<img src=x> bluebird and {Tool.Card}.",
            $"From: a@shop.example\nSubject: bluebird\nContent-Type: text/plain; charset=utf-8\n\né {Tool.Card}",
            $"<!doctype html><html><body>é<img src=x alt='bluebird'><p>{Tool.Card}</p></body></html>",
            $"<!doctype html><html><meta charset=windows-1252><body>éé bluebird <p>{Tool.Card}</p></body></html>",
        ];

        foreach (var text in texts)
        {
            Assert.StartsWith("matched|", await CheckAsync(page, text), StringComparison.Ordinal);
            Assert.Equal($"bluebird|{Tool.Card}", await page.TextAsync("mark"));
            Assert.Equal(text, await page.EvaluateExpressionAsync<string>("byId('marked').textContent"));
            Assert.Contains(
                "<img src=x onerror=alert(1)> A project's code name.",
                await page.TextAsync("td"),
                StringComparison.Ordinal
            );
            Assert.Empty(await page.QuerySelectorAllAsync("img"));
            await page.AssertFitsPhoneAsync("td:nth-child(2)");
        }

        var sheet = PackageBuilder.Excel($"<row r='7'><c r='B7' t='str'><v>{Tool.Card}</v></c></row>").Build();
        await ChooseAsync(page, server.Tool.Folder.Write("a.xlsx", sheet));
        Assert.Equal("Pay > B7", await page.TextAsync("td:nth-child(2)"));
    }

    [NeedsFact("chromium")]
    public async Task A_missing_key_a_wrong_key_and_a_failing_server_each_have_their_own_words()
    {
        var key = new string('k', 20);
        using var server = new Server(key);
        await using var page = await browser.OpenAsync($"{server.Client.BaseAddress}");
        const string NotChecked = "warning|The file a.txt (2 bytes)|Not checked.";

        Assert.Equal(
            $"{NotChecked} This server needs its key. Enter it above.",
            await ChooseAsync(page, server.Tool.Folder.Write("a.txt", "Hi"))
        );
        Assert.Equal($"{NotChecked} The key is wrong. Enter it again.", await EnterAsync("other"));
        Assert.Equal($"{NotChecked} The key is wrong. Enter it again.", await EnterAsync($"“{key}”"));
        Assert.Equal($"clean|The file a.txt (2 bytes)|{Clean}", await EnterAsync($"{key} "));

        await page.SetOfflineModeAsync(true);
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal(
            $"{NotChecked} The server did not answer. See that it is running, and try again.",
            await ResultAsync(page)
        );

        await page.EvaluateExpressionAsync(
            "void (fetch = async () => new Response('<h1>Bad Gateway', { status: 502 }))"
        );
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal(
            $"{NotChecked} The server gave no result, but the status 502. Try again.",
            await ResultAsync(page)
        );

        // The key's field has the focus, and what it held is selected.
        async Task<string> EnterAsync(string typed)
        {
            await page.Keyboard.SendCharacterAsync(typed);
            await page.Keyboard.PressAsync("Enter");
            return await ResultAsync(page);
        }
    }

    private static async Task<string> CheckAsync(IPage page, string text)
    {
        await page.PasteAsync("#text", text);
        await page.ClickAsync("#check");
        return await ResultAsync(page);
    }

    private static async Task<string> ChooseAsync(IPage page, string path)
    {
        // The result of the input before must not pass for this one's.
        await page.EvaluateExpressionAsync("delete byId('status').dataset.kind");
        await (await page.QuerySelectorAsync("#file")).UploadFileAsync(path);
        return await ResultAsync(page);
    }

    /// <summary>Waits for a result, and gives its colour, what it is about, and its verdict.</summary>
    private static async Task<string> ResultAsync(IPage page)
    {
        await page.WaitForSelectorAsync("#status[data-kind]:not([data-kind=busy])");
        return await page.EvaluateExpressionAsync<string>(
            "[byId('status').dataset.kind, byId('subject').textContent, byId('verdict').textContent].join('|')"
        );
    }
}
