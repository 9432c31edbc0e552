using System.Text.RegularExpressions;
using CPcode.Integration.Tests.Queueing;
using static CPcode.Content.Tests.SampleFiles;

namespace CPcode.Integration.Tests;

/// <summary>Saves the files of the manual's page on indexes, and uses them as an administrator would.</summary>
public sealed partial class IndexCommandTests : IDisposable
{
    private const string KeyVariable = "CPCODE_HASH_KEY";

    private static readonly string Page = Repository.Read("docs/indexes.md");
    private static readonly string[] IndexRecords =
        "index records customers.csv --primary account --output customers.cpindex".Split(' ');
    private static readonly string[] ScanNote = ["scan", "note.txt", "--rules", "customer.cpc"];

    private readonly Tool _tool = new();

    public IndexCommandTests() => Prepare(_tool);

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void Each_recipe_gives_the_output_that_the_page_shows()
    {
        var recipes = Recipe().Matches(Page);

        Assert.Equal(2, recipes.Count);
        Assert.All(recipes, recipe =>
        {
            Assert.Equal((0, ""), _tool.Run(recipe.Groups["index"].Value.Split(' ')).Brief);
            Assert.Equal((1, recipe.Groups["output"].Value), _tool.Run(recipe.Groups["scan"].Value.Split(' ')).Brief);
        });
        Assert.Equal((0, "2 passed, 0 failed\n"), _tool.Run("test", "customer.cpc").Brief);
        Assert.Equal(
            (1, "Please close [customer] for [customer].\n"),
            _tool.Run("redact", "note.txt", "--rules", "customer.cpc", "--style", "rule-name").Brief
        );
        Assert.Equal(
            "plans/harbour.txt",
            _tool
                .Run("scan", "reply.txt", "--rules", "plan.cpc", "--format", "jsonl")
                .Lines.Single()
                .GetProperty("document")
                .GetString()
        );
    }

    [Theory]
    [InlineData("records-1.cpindex", "note.txt", 2)]
    [InlineData("documents-1.cpindex", "reply.txt", 1)]
    public void A_stored_index_of_version_1_is_still_read(string stored, string text, int findings)
    {
        _tool.Folder.Write("rule.cpc", $"DLP_INDEX = \"{stored}\";");
        var folder = Repository.PathOf("tests/CPcode.Integration.Tests/Stored");

        var result = _tool.Run("scan", text, "--rules", "rule.cpc", "--allow-folder", folder, "--format", "jsonl");

        Assert.Equal((1, findings), (result.ExitCode, result.Lines.Count));
    }

    [Fact]
    public void A_rule_that_uses_an_index_counts_records_and_hides_their_fields()
    {
        _tool.Run(IndexRecords);
        _tool.Folder.Write(
            "one.cpc",
            """DLP_NAME = "one"; DLP_USES = ["customer"]; func run { return listlen(findings("customer")) == 1; }"""
        );

        var result = _tool.Run(
            "scan",
            "note.txt",
            "--rules",
            "one.cpc",
            "--rules",
            "customer.cpc",
            "--only",
            "one",
            "--format",
            "jsonl"
        );

        Assert.Equal(["one", "one"], result.Lines.Select(line => line.GetProperty("rule").GetString()));
    }

    [Fact]
    public void Without_its_index_or_its_key_there_is_no_scan()
    {
        AssertRefused("Put it beside the script, or set --allow-folder", ScanNote);
        _tool.Run(IndexRecords);
        _tool.Variables[KeyVariable] = "another key, and just as long";
        AssertRefused("The key is wrong", ScanNote);
        _tool.Variables[KeyVariable] = null;
        AssertRefused($"needs its key. Put that in the variable {KeyVariable}", ScanNote);
        AssertRefused("needs its key", IndexRecords);
    }

    [Fact]
    public void A_slip_in_the_command_is_named_and_costs_no_file()
    {
        AssertRefused("No table has the headings 'acount'", [.. IndexRecords[..4], "acount", .. IndexRecords[5..]]);
        AssertRefused(
            "'customers.csv' is there already, and is not an index",
            [.. IndexRecords[..^1], "customers.csv"]
        );
        AssertRefused("For help: cpcode index records --help", IndexRecords[..3]);

        Assert.StartsWith("account,", File.ReadAllText(_tool.Folder.PathOf("customers.csv")), StringComparison.Ordinal);
        Assert.False(File.Exists(_tool.Folder.PathOf("customers.cpindex")));
    }

    [Fact]
    public void Documents_that_are_not_indexed_are_named()
    {
        _tool.Folder.Write("plans/short.txt", "Too short.");
        _tool.Folder.Write("plans/torn.gz", Gzip(Utf8("Cut short, and so unread."))[..^12]);

        var result = _tool.Run("index", "documents", "plans", "--output", "plans.cpindex");

        Assert.Equal(3, result.ExitCode);
        Assert.Matches(
            @"short\.txt: left out: .*\n.*torn\.gz: incomplete: .*\nWrote plans\.cpindex: 1 document ",
            result.Errors
        );
    }

    [Fact]
    public async Task A_server_takes_a_new_index_and_keeps_the_old_one_for_a_damaged_one()
    {
        const string Newcomer = "5511-0042-17,Ida Brandt";
        _tool.Run(IndexRecords);
        using var server = new RunningTool(_tool, "serve", "--rules", "customer.cpc", "--http", "127.0.0.1:0");
        server.WaitFor("Serving HTTP");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var before = await IsFoundAsync();

        _tool.Folder.Write("customers.csv", $"account,name\n{Newcomer}");
        _tool.Run(IndexRecords);
        server.WaitFor("Reloaded");
        _tool.Folder.Write("customers.cpindex", File.ReadAllBytes(_tool.Folder.PathOf("customers.cpindex"))[..^1]);
        server.WaitFor("is damaged");

        Assert.Equal((false, true), (before, await IsFoundAsync()));

        async Task<bool> IsFoundAsync()
        {
            using var answer = await client.PostAsync(
                $"http://{Address().Match(server.Errors + server.Output)}/v1/scan",
                new StringContent(Newcomer)
            );
            return (await answer.Content.ReadAsStringAsync()).Contains("\"matched\"", StringComparison.Ordinal);
        }
    }

    [NeedsFact("nats-server")]
    public async Task A_worker_refuses_a_scan_with_another_index()
    {
        await using var cluster = await Cluster.StartAsync(files: 1);
        Prepare(cluster.Tool);
        cluster.Tool.Run(IndexRecords);
        cluster.Tool.Run([.. IndexRecords[..^1], "other/customers.cpindex"]);
        cluster.StartServer();

        var worker = cluster.StartWorker("share", "--rules", "other/customer.cpc");
        cluster.StartScan("--rules", "customer.cpc");

        worker.WaitFor("The scan and the worker have other indexes.");
    }

    private static void Prepare(Tool tool)
    {
        tool.Variables[KeyVariable] = Invented.Key;
        foreach (var file in SavedFile().Matches(Page).Select(file => file.Groups))
        {
            tool.Folder.Write(file["name"].Value, file["text"].Value);
            tool.Folder.Write($"other/{file["name"].Value}", file["text"].Value);
        }
    }

    [GeneratedRegex(
        @"as `(?<name>[\w./]+)`:\n\n```\w+\n(?<text>.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex SavedFile();

    [GeneratedRegex(@"```sh\ncpcode (?<index>index .*)\ncpcode (?<scan>.*)\n```\n\n```text\n(?<output>[^`]*)```")]
    private static partial Regex Recipe();

    [GeneratedRegex(@"127\.0\.0\.1:\d+")]
    private static partial Regex Address();

    private void AssertRefused(string reason, string[] arguments)
    {
        var result = _tool.Run(arguments);
        Assert.Equal((2, ""), result.Brief);
        Assert.Contains(reason, result.Errors, StringComparison.Ordinal);
    }
}
