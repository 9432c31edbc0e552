namespace CPcode.Integration.Tests.Limits;

/// <summary>The limits on scripts, tried through the tool with a cap on its memory and time.</summary>
public sealed class LargeScriptTests
{
    private const long HeapCap = 512 << 20;

    [Fact]
    public void An_ordinary_large_script_runs()
    {
        using var tool = new Tool { HeapCap = HeapCap };
        tool.Folder.Write("big.values", "name TABLE\nmode array_map\n" + Each(100_000, "k# #\n"));
        tool.Folder.Write(
            "big.cpc",
            $$"""
            WORDS = [{{Each(20_000, "\"w#\", ")}}];
            func pick { {{Each(1000, "if ($1 == \"w#\") return #; else ")}} return -1; }
            func run { echo(pick(elem(WORDS, 999)), " ", listlen(WORDS), " ", TABLE["k99999"]); }
            """
        );

        Assert.Equal((0, "999 20000 99999"), tool.Run("run", "big.cpc").Brief);
    }

    [Fact]
    public void Each_limit_of_a_script_gives_its_error()
    {
        (string Script, string Id)[] cases =
        [
            (new string('a', 129) + " = 1;", "CPC1006"),
            ("a = 4294967296;", "CPC1004"),
            ($"a = {Each(100_000, "(")};", "CPC1011"),
            (Each(100_000, "if (1) {"), "CPC1011"),
            (Each(2001, "$v# = 1; if ($v#) echo(1);"), "CPC2013"),
            (Each(10_001, "func f# { }\n"), "CPC2013"),
            (Each(40_001, "g# = 1;\n"), "CPC2013"),
            ($"DLP_KEYWORDS = [cat(\"{new string('a', 1 << 16)}\", \"b\")];", "CPC2012"),
            ("p = pattern(\"a{1001}\");", "CPC2011"),
            ($"p = pattern(\"{Each(100_000, "(")}\");", "CPC2011"),
            ($"p = pattern(\"{Each(5001, "(a)")}\");", "CPC2011"),
            ("p = pattern(\"(a{1000}){1000}\");", "CPC2011"),
        ];
        using var tool = new Tool { HeapCap = HeapCap };
        cases.Index().ToList().ForEach(test => tool.Folder.Write($"s{test.Index:00}.cpc", test.Item.Script));

        var errors = tool.Run("check", ".")
            .Output.Split('\n')
            .Where(line => line.Contains("): error ", StringComparison.Ordinal));

        Assert.Equal(
            cases.Select((test, index) => $"s{index:00} {test.Id}"),
            errors.Select(line => $"{line[..3]} {line.Split(' ')[2].TrimEnd(':')}")
        );
    }

    // The work for one line must not grow with the number of lines.
    [Fact]
    public void Very_many_comments_and_mistakes_are_checked()
    {
        using var tool = new Tool { HeapCap = HeapCap };
        tool.Folder.Write(
            "docs.cpc",
            string.Concat(Enumerable.Repeat("## A line of the documentation.\n# cpcode: disable CPC4102\n", 100_000))
                + "func f { }"
        );
        tool.Folder.Write("typos.cpc", $"func f {{ {Each(5000, "g# = 1; echo(h#x);\n")} }}");
        tool.Folder.Write("open.cpc", Each(5000, "func f# { $a = ;\n"));

        Assert.Equal("3 scripts: 10000 errors, 5000 warnings\n", tool.Run("check", ".").Errors);
    }

    private static string Each(int count, string text) =>
        string.Concat(Enumerable.Range(0, count).Select(i => text.Replace("#", $"{i}", StringComparison.Ordinal)));
}
