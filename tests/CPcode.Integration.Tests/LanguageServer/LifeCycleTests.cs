namespace CPcode.Integration.Tests.LanguageServer;

public sealed class LifeCycleTests
{
    private static readonly string[] Features =
    [
        "hover",
        "completion",
        "signatureHelp",
        "definition",
        "references",
        "prepareRename",
        "rename",
        "documentSymbol",
        "codeAction",
        "formatting",
    ];

    [Fact]
    public void Requests_are_served_only_between_initialize_and_shutdown()
    {
        using var server = new ServerProcess();
        Assert.Equal(-32002, (int?)server.Request("workspace/symbol", new { query = "" })["error"]?["code"]);
        Assert.True(
            (bool?)
                server
                    .Request("initialize", new { capabilities = new { } })["result"]
                    ?["capabilities"]?["hoverProvider"]
        );
        Assert.Equal(-32601, (int?)server.Request("no/such", new { })["error"]?["code"]);
        Assert.True(server.Request("shutdown", null).AsObject().ContainsKey("result"));
        Assert.Equal(-32600, (int?)server.Request("workspace/symbol", new { query = "" })["error"]?["code"]);
        server.Notify("exit", null);
        Assert.Equal((0, ""), server.WaitForExit());
    }

    [Fact]
    public void Exit_without_shutdown_is_status_1()
    {
        using var editor = new Editor();
        editor.Server.Send("""{"jsonrpc":"2.0","method":"exit"}""");
        Assert.Equal((1, ""), editor.Server.WaitForExit());
    }

    [Fact]
    public void A_client_that_can_watch_files_is_asked_to()
    {
        using var server = new ServerProcess();
        server.Request(
            "initialize",
            new
            {
                capabilities = new { workspace = new { didChangeWatchedFiles = new { dynamicRegistration = true } } },
            }
        );
        server.Notify("initialized", new { });
        Assert.Equal(
            "workspace/didChangeWatchedFiles",
            (string?)server.Receive()["params"]!["registrations"]![0]!["method"]
        );
    }

    [Fact]
    public void A_lone_surrogate_does_not_lose_the_document()
    {
        using var editor = new Editor();
        editor.Server.Send(
            """{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a","version":1,"text":"# \ud83d\nnope(\ud83d);"}}}"""
        );
        Assert.EndsWith(" 1:5-1:6", Assert.Single(editor.NextDiagnostics("untitled:a")), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_request_is_answered_at_every_key_of_a_script()
    {
        const string Script =
            "requires r_b;\r\n## é\nfunc f { foreach $x inside ([$1, '😀']) N[$x] = r_b:g(global:TO, feature.cat); }\nfunc { $ $99999999999 naïve(";
        using var editor = new Editor();
        editor.Save("r/b.cpc", "func g { return $1; }");
        foreach (
            var end in Enumerable
                .Range(0, Script.Length + 1)
                .Where(end => end == 0 || !char.IsHighSurrogate(Script[end - 1]))
        )
        {
            editor.Type("r/a.cpc", Script[..end] + "¦");
            Assert.All(Features, feature =>
                Assert.True(
                    editor.Respond(feature) is var response && (int?)response["error"]?["code"] is null or -32803,
                    $"{Script[..end]} {response}"
                )
            );
        }

        editor.Server.CloseInput();
        Assert.Equal((1, ""), editor.Server.WaitForExit());
    }

    [Fact]
    public void A_client_that_declares_nothing_gets_the_plainest_forms()
    {
        using var editor = new Editor(isPlain: true);
        editor.Type("a.cpc", "func f { return str¦len(nme); }\nname = \"a\";");

        var hover = editor.Ask("hover")!["contents"]!;
        Assert.Equal("plaintext", (string?)hover["kind"]);
        Assert.StartsWith("strlen(", (string?)hover["value"], StringComparison.Ordinal);
        Assert.DoesNotContain("markdown", editor.Ask("completion")!.ToJsonString(), StringComparison.Ordinal);
        Assert.Equal("a.cpc 0:0-0:30", editor.Place(editor.Ask("documentSymbol")![0]!["location"]));
        Assert.Null(editor.Type("a.cpc", "func f { return strlen(n¦me); }\nname = \"a\";").Ask("codeAction"));
    }
}
