namespace CPcode.Integration.Tests.LanguageServer;

public sealed class TypingHelpTests : IDisposable
{
    private readonly Editor _editor = new();

    public TypingHelpTests() =>
        _editor.Save(
            "r/b.cpc",
            "## Größe.\nSIZE = 3;\n## Doubles.\n## @param int n The number.\nfunc twice { return $1 * 2; }"
        );

    [Theory]
    [InlineData("func f { $x = '😀'; echo($¦x); $x = 1; return $x; }", "$x: str\n")]
    [InlineData("func f { $x = '😀'; echo($x); $¦x = 1; return $x; }", "$x: int\n")]
    [InlineData("## @param str text What to read.\nfunc f { return $¦1; }", "`text` What to read.")]
    [InlineData("A = r_b:SI¦ZE;", "SIZE: int\n```\n\nGröße.")]
    [InlineData("A = r_b:tw¦ice(1);", "func twice(int n) -> int\n```\n\nDoubles.")]
    [InlineData("A = pre¦fix(", "this project's own")]
    [InlineData("A = global:sub¦ject;", "global:SUBJECT: str|null")]
    public void Hover_shows_types_and_docs(string typed, string shown) =>
        Assert.Contains(
            shown,
            (string?)_editor.Type("r/a.cpc", typed).Ask("hover")!["contents"]!["value"],
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("func g { $other = 1; }\nfunc f { $mine = 'é'; if ($¦", "$mine")]
    [InlineData("func f { $mine = 1; return $m¦ }\nfunc g { $other = 1; }", "$mine")]
    [InlineData("A = cat('😀', R_B:¦", "SIZE twice")]
    [InlineData("A = system.¦", "time")]
    [InlineData("requires ¦", "r_b common_labels common_numbers common_secrets common_text")]
    [InlineData("A = 'str¦';", "")]
    [InlineData("A = 'str¦", "")]
    [InlineData("# str¦", "")]
    public void Completion_offers_only_what_fits(string typed, string labels) =>
        Assert.Equal(labels, string.Join(' ', Labels(typed)));

    [Theory]
    [InlineData("A = global:¦", "SUBJECT BODY")]
    [InlineData("if (feature.¦", "offsetindex")]
    [InlineData(
        "LIMIT = 1;\nfunc helper { }\nfunc f { return s¦",
        "LIMIT helper strlen while DLP_PATTERNS TRACK_LOG r_b global"
    )]
    public void Completion_includes(string typed, string labels) =>
        Assert.Superset(labels.Split(' ').ToHashSet(), Labels(typed).ToHashSet());

    [Fact]
    public void Completing_a_local_replaces_its_dollar() =>
        Assert.Equal(
            "0:14-0:16",
            Editor.Brief(_editor.Type("r/a.cpc", "$mine = '😀'; $m¦").Ask("completion")![0]!["textEdit"]!["range"])
        );

    [Theory]
    [InlineData("A = substr(cat('é,', 2), ¦", "substr(", 1)]
    [InlineData("A = substr([1, 2, (¦", "substr(", 0)]
    [InlineData("A = cat(1, 2, 3, ¦", "cat(", 0)]
    [InlineData("func f { return r_b:twice(¦ }", "twice(int n)", 0)]
    public void Signature_help_follows_an_open_call(string typed, string label, int parameter)
    {
        var help = _editor.Type("r/a.cpc", typed).Ask("signatureHelp")!;
        Assert.StartsWith(label, (string?)help["signatures"]![0]!["label"], StringComparison.Ordinal);
        Assert.Equal(parameter, (int?)help["activeParameter"]);
    }

    [Fact]
    public void Formatting_needs_a_script_that_parses()
    {
        Assert.Equal("A = '😀';\n", _editor.Apply("r/a.cpc", _editor.Type("r/a.cpc", "A='😀'  ;\n").Ask("formatting")));
        Assert.Empty(_editor.Type("r/a.cpc", "A=(").Ask("formatting")!.AsArray());
    }

    public void Dispose() => _editor.Dispose();

    private IEnumerable<string> Labels(string typed) =>
        _editor.Type("r/a.cpc", typed).Ask("completion")!.AsArray().Select(item => (string)item!["label"]!);
}
