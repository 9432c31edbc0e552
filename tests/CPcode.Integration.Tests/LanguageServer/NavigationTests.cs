namespace CPcode.Integration.Tests.LanguageServer;

public sealed class NavigationTests : IDisposable
{
    private readonly Editor _editor = new();

    public NavigationTests()
    {
        _editor.Save(
            "é/r/b.cpc",
            "func over { return $1 > Limit; }\nfunc under { if (feature.nothing) return LIMIT; return limit + ; }"
        );
        _editor.Save("é/r/b.values", "# 卡\r\nname LIMIT\r\nmode scalar\r\n3\r\n");
    }

    [Theory]
    [InlineData("A = r_b:ov¦er(", "é/r/b.cpc 0:5-0:9")]
    [InlineData("A = r_b:lim¦it;", "é/r/b.values 1:5-1:10")]
    [InlineData("A = r¦_b:LIMIT;", "é/r/b.cpc 0:0-0:0")]
    [InlineData("func f { N = 2; return ¦N; }\nN = 1;", "é/r/a.cpc 1:0-1:1")]
    [InlineData("$x = 1;\nfunc f { echo('😀'); $x = 2; return $X¦; }", "é/r/a.cpc 1:21-1:23")]
    public void Definition_is_found(string typed, string place) =>
        Assert.Equal(place, _editor.Place(_editor.Type("é/r/a.cpc", typed).Ask("definition")));

    [Fact]
    public void References_cross_scopes_with_or_without_the_definition()
    {
        _editor.Type("é/r/a.cpc", "over = r_b:OV¦ER(1);");
        Assert.Equal(
            ["é/r/a.cpc 0:11-0:15", "é/r/b.cpc 0:5-0:9"],
            _editor.Ask("references")!.AsArray().Select(_editor.Place)
        );
        Assert.Equal(
            ["é/r/a.cpc 0:11-0:15"],
            _editor.Ask("references", includeDeclaration: false)!.AsArray().Select(_editor.Place)
        );
    }

    [Fact]
    public void Rename_reaches_values_files_and_broken_and_dropped_code()
    {
        var edit = _editor.Type("é/r/a.cpc", "LIMIT = cat('😀 LIMIT', r_b:li¦mit);").Ask("rename", "MOST");
        Assert.Equal("LIMIT = cat('😀 LIMIT', r_b:MOST);", _editor.Apply("é/r/a.cpc", edit));
        Assert.Equal(
            "func over { return $1 > MOST; }\nfunc under { if (feature.nothing) return MOST; return MOST + ; }",
            _editor.Apply("é/r/b.cpc", edit)
        );
        Assert.Equal("# 卡\r\nname MOST\r\nmode scalar\r\n3\r\n", _editor.Apply("é/r/b.values", edit));
    }

    [Fact]
    public void A_local_is_renamed_in_its_function_only()
    {
        _editor.Type("é/r/a.cpc", "func f { $¦x = 1; return $X; } func g { $x = 2; }");
        Assert.Equal("0:10-0:11", Editor.Brief(_editor.Ask("prepareRename")));
        Assert.Equal(
            "func f { $y = 1; return $y; } func g { $x = 2; }",
            _editor.Apply("é/r/a.cpc", _editor.Ask("rename", "$y"))
        );
    }

    [Theory]
    [InlineData("A = str¦len('a');", "size", "not defined by a script")]
    [InlineData("DLP_NA¦ME = 'a';", "TITLE", "scanner")]
    [InlineData("¦A = 1;", "naïve", "not a name")]
    [InlineData("¦A = 1;", "While", "keyword")]
    [InlineData("¦A = 1;", "strlen", "built-in")]
    [InlineData("A = r_b:ov¦er(1);", "UNDER", "already in use")]
    public void Rename_refuses(string typed, string newName, string reason) =>
        Assert.Contains(
            reason,
            (string?)_editor.Type("é/r/a.cpc", typed).Respond("rename", newName)["error"]?["message"],
            StringComparison.Ordinal
        );

    [Fact]
    public void Symbols_are_listed_for_a_document_and_the_workspace()
    {
        var found = _editor.Server.Request("workspace/symbol", new { query = "lmt" })["result"]!.AsArray();
        Assert.Equal(["é/r/b.values 1:5-1:10"], found.Select(symbol => _editor.Place(symbol!["location"])));

        var symbols = _editor.Type("é/r/a.cpc", "A = 1;\nfunc f { A = 2; }\nB = ").Ask("documentSymbol")!.AsArray();
        Assert.Equal(
            ["A 0:0-0:1", "f 1:0-1:17", "B 2:0-2:1"],
            symbols.Select(symbol => $"{symbol!["name"]} {Editor.Brief(symbol["range"])}")
        );
    }

    public void Dispose() => _editor.Dispose();
}
