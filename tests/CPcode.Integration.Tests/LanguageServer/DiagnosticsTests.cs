namespace CPcode.Integration.Tests.LanguageServer;

public sealed class DiagnosticsTests : IDisposable
{
    private readonly Editor _editor = new();

    [Theory]
    [InlineData("règles 卡/a #1.cpc")]
    [InlineData("untitled:Untitled-1")]
    public void Errors_come_and_go_at_UTF16_positions(string name)
    {
        Assert.Equal(
            ["CPC2001 1:14-1:19"],
            _editor.Type(name, "# é\r\nA = cat('😀', strln('a'));\r\n").NextDiagnostics(name)
        );
        Assert.Empty(_editor.Type(name, "A = 1;").NextDiagnostics(name));
    }

    [Fact]
    public void Closing_a_document_clears_its_diagnostics()
    {
        Assert.NotEmpty(_editor.Type("r/a.cpc", "A = ;").NextDiagnostics("r/a.cpc"));
        _editor.Server.Notify("textDocument/didClose", new { textDocument = new { uri = _editor.UriOf("r/a.cpc") } });
        Assert.Empty(_editor.NextDiagnostics("r/a.cpc"));
    }

    [Fact]
    public void Unsaved_text_updates_the_closed_scopes_of_the_project_that_use_it()
    {
        _editor.Save("app/App.csproj", "<Project />");
        _editor.Save("app/deep/er/a.cpc", "A = lib_b:g();");
        _editor.Save("app/lib/b.cpc", "func g { return 1; }");
        Assert.Equal(
            ["CPC2003 0:10-0:11"],
            _editor.Type("app/lib/b.cpc", "func other { return 1; }").NextDiagnostics("app/deep/er/a.cpc")
        );
        Assert.Empty(_editor.Type("app/lib/b.cpc", "func g { return 2; }").NextDiagnostics("app/deep/er/a.cpc"));
    }

    [Fact]
    public void A_values_file_updates_its_script()
    {
        Assert.Single(_editor.Type("r/a.cpc", "func f { return LIMIT; }").NextDiagnostics("r/a.cpc"));
        Assert.Empty(_editor.Type("r/a.values", "name LIMIT\nmode scalar\n3\n").NextDiagnostics("r/a.cpc"));
        Assert.Empty(_editor.NextDiagnostics("r/a.values"));
        Assert.EndsWith(
            " 1:5-1:10",
            Assert.Single(_editor.Type("r/a.values", "name LIMIT\nmode scalr\n3\n").NextDiagnostics("r/a.values")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_new_file_on_the_disk_is_noticed()
    {
        Assert.Equal(["CPC2002 0:4-0:7"], _editor.Type("r/a.cpc", "A = r_b:B;").NextDiagnostics("r/a.cpc"));
        _editor.Save("r/b.cpc", "B = 1;");
        _editor.Server.Notify(
            "workspace/didChangeWatchedFiles",
            new { changes = new[] { new { uri = _editor.UriOf("r/b.cpc"), type = 1 } } }
        );
        Assert.Empty(_editor.NextDiagnostics("r/a.cpc"));
    }

    [Fact]
    public void Lints_are_shown_and_portability_is_opt_in()
    {
        const string Script = "func f { return cat($nothing, scope()); }\nDLP_KEYWORDS = ['a'];";
        using var portable = new Editor(portable: true);
        var usual = _editor.Type("r/a.cpc", Script).NextDiagnostics("r/a.cpc");
        Assert.Contains("CPC4101 0:20-0:28", usual);
        Assert.ProperSuperset(
            usual.ToHashSet(),
            portable.Type("r/a.cpc", Script).NextDiagnostics("r/a.cpc").ToHashSet()
        );
    }

    [Theory]
    [InlineData("A = cat('😀', str¦ln('a'));", "A = cat('😀', strlen('a'));")]
    [InlineData("A = global:SUBJ¦CT;", "A = global:SUBJECT;")]
    [InlineData("func f { $total = 1; return $to¦tl; }", "func f { $total = 1; return $total; }")]
    [InlineData("DLP_PATT¦ERN = ['a'];", "DLP_PATTERNS = ['a'];")]
    public void A_quick_fix_writes_what_was_meant(string typed, string meant) =>
        Assert.Equal(
            meant,
            _editor.Apply(
                "r/a.cpc",
                Assert.Single(_editor.Type("r/a.cpc", typed).Ask("codeAction")!.AsArray())!["edit"]
            )
        );

    public void Dispose() => _editor.Dispose();
}
