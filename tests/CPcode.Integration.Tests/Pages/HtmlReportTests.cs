using CPcode.Content.Tests.Office;
using PuppeteerSharp;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests.Pages;

/// <summary>The page that <c>scan --format html</c> writes.</summary>
[Collection(nameof(Chromium))]
public sealed class HtmlReportTests(Chromium browser) : IDisposable
{
    private const string Places = "#findings td:nth-child(3)";
    private const string FolderBars = "#by-folder button";
    private const string RuleBars = "#by-rule button";

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [NeedsFact("chromium")]
    public async Task It_sorts_and_pages_100000_findings_and_shows_hostile_names_as_text()
    {
        const string Hostile = "</script><img src=x onerror=document.title='run'>{{data}}<!--\u202e.txt";
        _tool.Folder.Write("in/hostile.zip", Zip((Hostile, Utf8("SSN 536-90-4399"))));
        foreach (var number in Enumerable.Range(0, 100))
        {
            _tool.Folder.Write($"in/{number}.txt", Repeat($"card {Tool.Card}\n", 1000));
        }

        await using var page = await OpenAsync(1280, "in");

        Assert.DoesNotContain(
            Tool.Card,
            await File.ReadAllTextAsync(_tool.Folder.PathOf("report.html")),
            StringComparison.Ordinal
        );
        Assert.Equal("payment-card 100,000|us-ssn 1", await page.TextAsync(RuleBars));
        await page.ClickAsync("[data-sort=rule]");
        Assert.Equal("in/0.txt:1:6", (await page.TextsAsync(Places))[0]);
        await page.ClickAsync("[data-sort=rule]");
        var shown = Hostile.Replace("\u202e", "\\u{202e}", StringComparison.Ordinal);
        Assert.Equal($"in/hostile.zip > {shown}:1:5", (await page.TextsAsync(Places))[0]);
        Assert.Equal("CPcode scan report", await page.GetTitleAsync());
        Assert.Empty(await page.QuerySelectorAllAsync("img"));

        await page.ClickAsync("#findings .pager button:last-child");
        Assert.Equal("101 to 200 of 100,001", await page.TextAsync("#findings .pager span"));
        Assert.InRange(
            await page.EvaluateExpressionAsync<double>("document.querySelector('td').getBoundingClientRect().top"),
            0,
            200
        );
    }

    [NeedsFact("chromium")]
    public async Task Folders_add_up_and_open_and_the_charts_follow_the_filter_and_the_history()
    {
        foreach (var number in Enumerable.Range(1, 12))
        {
            _tool.Folder.Write($"in/hr/{number}/a.txt", Tool.Card);
        }

        _tool.Folder.Write("in/hr old/a b.txt", $"{Tool.Card}\nSSN 536-90-4399");
        _tool.Folder.Write("in/old b.txt", Tool.Card);
        await using var page = await OpenAsync(1280, "in");
        const string All = "hr/ 12|hr old/ 2|old b.txt 1";

        Assert.Equal(All, await page.TextAsync(FolderBars));
        await page.ClickAsync(FolderBars);
        Assert.EndsWith("|8/ 1|4 more, with 4 findings", await page.TextAsync(FolderBars), StringComparison.Ordinal);
        Assert.Equal("payment-card 12", await page.TextAsync(RuleBars));
        await page.ClickAsync(".more");
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal(
            ("in/|hr/|9/", "in/hr/9/a.txt:1:1"),
            (await page.TextAsync("#trail button"), await page.TextAsync(Places))
        );
        await page.ClickAsync("#trail button");
        await page.ClickAsync($"{RuleBars}:last-child");
        Assert.Equal("hr old/ 1", await page.TextAsync(FolderBars));

        await page.EvaluateExpressionAsync(
            "new Promise((go) => { addEventListener('popstate', () => go()); history.back(); })"
        );
        Assert.Equal(All, await page.TextAsync(FolderBars));
        await page.PasteAsync("#search", "in/old b.txt");
        Assert.Equal("in/old b.txt:1:1", await page.TextAsync(Places));
        Assert.Equal(
            "old b.txt 1|payment-card 1",
            $"{await page.TextAsync(FolderBars)}|{await page.TextAsync(RuleBars)}"
        );
        await page.PasteAsync("#search", "old b.txt");
        Assert.Equal("in/old b.txt:1:1", await page.TextAsync(Places));

        await page.GoToAsync("about:blank");
        await page.GoBackAsync();
        Assert.Equal("old b.txt", await page.EvaluateExpressionAsync<string>("byId('search').value"));
        Assert.Equal("in/old b.txt:1:1", await page.TextAsync(Places));
        await page.TypeAsync("#search", "?");
        Assert.Equal("No finding fits these filters.", await page.TextAsync("#none"));
        await page.ClickAsync("#clear");
        Assert.Equal(All, await page.TextAsync(FolderBars));
    }

    [NeedsFact("chromium")]
    public async Task It_says_what_was_scanned_and_what_was_not_and_suits_a_phone_and_a_keyboard()
    {
        var sheet = PackageBuilder.Excel($"<row r='7'><c r='B7' t='str'><v>{Tool.Card}</v></c></row>").Build();
        _tool.Folder.Write($"in/{Repeat("long", 20)}/a.xlsx", sheet);
        _tool.Folder.Write("in/b.zip", Zip(("d.bin", Noise(1000)), ("e.png", Png)));
        _tool.Folder.Write("in/c.mp3", [.. "ID3"u8, .. Noise(300)]);
        var year = DateTime.Now.Year;

        await using var page = await OpenAsync(390, "in", "--pictures", "skip", "--only", "payment-card");

        Assert.EndsWith("/a.xlsx > Pay > B7", await page.TextAsync(Places), StringComparison.Ordinal);
        Assert.Equal("in/b.zip > d.bin", await page.TextAsync("#gaps .code"));
        Assert.Equal("in/b.zip > e.png|in/c.mp3", await page.TextAsync("#skipped .code"));
        Assert.Equal("Not checked: 1 place Skipped: 2 places", await page.TextAsync("#unread"));
        Assert.EndsWith(
            Path.Join(Path.GetFileName(_tool.Folder.Root), "in"),
            await page.TextAsync("#scanned"),
            StringComparison.Ordinal
        );
        Assert.Matches($@"^({year}|{year + 1})-\d\d-\d\d \d\d:\d\d UTC[+-]", await page.TextAsync("#started"));
        await page.AssertFitsPhoneAsync(Places);

        // Only the three links of the head come before the filter.
        foreach (var _ in Enumerable.Range(0, 4))
        {
            await page.Keyboard.PressAsync("Tab");
        }

        Assert.True(await page.IsTrueAsync("document.activeElement.id === 'search'"));
        await page.ClickAsync("#to-rules");
        Assert.Equal("payment-card", await page.TextAsync("#rules td:first-child"));
    }

    [NeedsFact("chromium")]
    public async Task It_is_green_only_if_something_was_checked_and_nothing_was_left_out()
    {
        Directory.CreateDirectory(_tool.Folder.PathOf("in"));
        Assert.Equal("|No file was checked.", await VerdictAsync());
        _tool.Folder.Write("in/a.txt", "Hello");
        Assert.Equal("clean|No findings to report.", await VerdictAsync());

        var report = _tool.Folder.PathOf("report.html");
        var whole = await File.ReadAllTextAsync(report);
        await File.WriteAllTextAsync(report, whole[..whole.IndexOf("\"summary\":", StringComparison.Ordinal)]);
        await using var cut = await browser.OpenAsync(new Uri(report).AbsoluteUri);
        Assert.StartsWith("This report is cut short", await cut.TextAsync("#verdict"), StringComparison.Ordinal);

        _tool.Folder.Write("in/b.mp3", [.. "ID3"u8, .. Noise(300)]);
        Assert.StartsWith("|No findings, but not everything", await VerdictAsync(), StringComparison.Ordinal);

        async Task<string> VerdictAsync()
        {
            await using var page = await OpenAsync(1280, "in");
            var colour = await page.IsTrueAsync("byId('status').matches('.clean')") ? "clean" : "";
            return $"{colour}|{await page.TextAsync("#verdict")}";
        }
    }

    [NeedsFact("chromium")]
    public async Task It_shows_a_rules_message_and_quarantine_and_no_value_in_a_scanned_or_skipped_path()
    {
        _tool.Folder.Write(
            "project.cpc",
            """
            DLP_NAME = "project";
            DLP_KEYWORDS = ["bluebird"];
            func validate { set_message_to_user("Ask <b>Legal</b>."); quarantine(); return 1; }
            """
        );
        _tool.Folder.Write($"{Tool.Card}/a.txt", "bluebird");
        _tool.Folder.Write($"{Tool.Card}/b.png", Png);
        _tool.Folder.Write($"{Tool.Card}/c.zip", Zip(($"{Tool.Card}.png", Png)));

        await using var page = await OpenAsync(
            1280,
            Tool.Card,
            "--rules",
            "project.cpc",
            "--rules",
            "builtin",
            "--pictures",
            "skip"
        );

        Assert.Contains("project Asks for quarantine Ask <b>Legal</b>.", await page.TextsAsync("#findings td"));
        Assert.Equal(2, (await page.TextsAsync("#skipped .code")).Length);
        Assert.EndsWith("***0366", await page.TextAsync("#scanned"), StringComparison.Ordinal);
        Assert.DoesNotContain(Tool.Card, await page.GetContentAsync(), StringComparison.Ordinal);
    }

    private Task<IPage> OpenAsync(int width, params string[] arguments)
    {
        var report = _tool.Folder.Write("report.html", _tool.Run(["scan", .. arguments, "--format", "html"]).Bytes);
        return browser.OpenAsync(new Uri(report).AbsoluteUri, width);
    }
}
