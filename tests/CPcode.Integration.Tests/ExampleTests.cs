namespace CPcode.Integration.Tests;

/// <summary>How examples are read, which <c>cpcode test</c> and <c>dotnet test</c> share.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly Tool _tool = new();

    public static TheoryData<string> RulesOfTheManual =>
        [
            .. from page in (string[])["language", "builtins", "rules"]
            from rule in Markdown.Blocks(Repository.Read($"docs/{page}.md"), "cpcode")
            where rule.Contains("@match", StringComparison.Ordinal)
            select rule,
        ];

    public void Dispose() => _tool.Dispose();

    [Theory]
    [MemberData(nameof(RulesOfTheManual))]
    public void A_rule_of_the_manual_passes_its_own_examples(string rule)
    {
        _tool.Folder.Write("rules/main.cpc", rule);

        Assert.Matches(@"^[1-9]\d* passed, 0 failed\n$", _tool.Run("test", "rules").Output);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Only_comments_are_examples(string lineEnd)
    {
        const string Script = """
            DLP_KEYWORDS = ["café"]; # It's a comment, with one quote.
            NOTE = "\"
            ## @match in a string";
            func count { return $#; } ## @MATCH caf\xc3\xa9
            ## @nomatch café
            # ## @match turned off
            """;
        _tool.Folder.Write("main.cpc", Script.ReplaceLineEndings(lineEnd));

        Assert.Equal(
            "main.cpc:5: should not match, but did: café\n1 passed, 1 failed\n",
            _tool.Run("test", "main.cpc").Output
        );
    }

    [Fact]
    public void The_portability_check_sees_a_byte_order_mark()
    {
        _tool.Folder.Write("main.cpc", "\uFEFFecho(A);");
        _tool.Folder.Write("main.values", "\uFEFFname A\nmode scalar\n1");

        var result = _tool.Run("check", "main.cpc", "--portable");

        Assert.All(["main.cpc", "main.values"], file =>
            Assert.Contains(
                $"{file}(1,1): warning CPC4112: The byte-order mark",
                result.Output,
                StringComparison.Ordinal
            )
        );
    }
}
