using CPcode.Compiler.Formatting;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Tests;

public sealed class FormatterTests
{
    [Theory]
    [InlineData("func f\n{$a=1;return($a);}", "func f {\n    $a = 1;\n    return ($a);\n}\n")]
    [InlineData(
        "if(a)\n{b();}\nelse\nif(c){d();}\nelse\n{\n}",
        "if (a) {\n    b();\n} else if (c) {\n    d();\n} else {}\n"
    )]
    [InlineData("if(a)b();else c();", "if (a) b();\nelse c();\n")]
    [InlineData("while(a)\nif(b)\n\t\tbreak;", "while (a)\n    if (b)\n        break;\n")]
    [InlineData("if (a) if (b) c(); else d();", "if (a)\n    if (b) c();\n    else d();\n")]
    [InlineData("foreach $x inside(l)-f ( $x [ 0 ] , [ 1,2, ] ) ;", "foreach $x inside (l) -f($x[0], [1, 2,]);\n")]
    [InlineData("a=[\n1,f(\n2),\n\n\n[\n3\n]\n];", "a = [\n    1, f(\n        2),\n\n    [\n        3\n    ]\n];\n")]
    [InlineData("if (a\n&&b){\nc=a\n?1\n:2;}", "if (a\n    && b) {\n    c = a\n        ? 1\n        : 2;\n}\n")]
    [InlineData("\n\na=1;\n\n\n\nfunc f {\n\n\treturn;  \n\n}\n\n", "a = 1;\n\nfunc f {\n    return;\n}\n")]
    [InlineData("", "")]
    [InlineData(" \n\n", "")]
    public void Code_gets_the_one_style(string script, string expected) => AssertFormats(script, expected);

    [Theory]
    [InlineData("x=c?a :b;", "x = c ? a : b;\n")]
    [InlineData("x=c?s:a:s:b;", "x = c ? s:a : s:b;\n")]
    [InlineData("x=a?b?1:2:3;", "x = a ? b ? 1 : 2 : 3;\n")]
    [InlineData("x=-  - 1- - ! ! a;", "x = - -1 - -!!a;\n")]
    [InlineData("x=[10.0.0.0 /8,10.0.0.0/8];", "x = [10.0.0.0 / 8, 10.0.0.0/8];\n")]
    [InlineData("x=x?::1 : ::2;", "x = x ? ::1 : ::2;\n")]
    public void Tokens_neither_fuse_nor_split(string script, string expected) => AssertFormats(script, expected);

    [Theory]
    [InlineData(
        "  #a  \nfunc f {# b\n#c\nreturn;   # d\n# e\n}\n  # f",
        "#a\nfunc f { # b\n    #c\n    return; # d\n    # e\n}\n# f\n"
    )]
    [InlineData("if (a) # b\n{c();} # d\nelse {}", "if (a) # b\n{\n    c();\n} # d\nelse {}\n")]
    [InlineData("a=[\n# b\n1\n# c\n];", "a = [\n    # b\n    1\n    # c\n];\n")]
    [InlineData("## Not a's.\n\n\na=1; ## Not b's.\nb=2;", "## Not a's.\n\na = 1; ## Not b's.\nb = 2;\n")]
    [InlineData(
        "a=01;b=02; # cpcode: disable CPC0001\nc=3;d=4;",
        "a = 01; b = 02; # cpcode: disable CPC0001\nc = 3;\nd = 4;\n"
    )]
    [InlineData(
        "# cpcode: disable CPC0001\n# Why.\na=01;b=02;",
        "# cpcode: disable CPC0001\n# Why.\na = 01; b = 02;\n"
    )]
    [InlineData("# cpcode: disable CPC0001\n\na=01;b=02;", "# cpcode: disable CPC0001\n\na = 01;\nb = 02;\n")]
    public void Comments_keep_their_places(string script, string expected) => AssertFormats(script, expected);

    [Theory]
    [InlineData("a=1;\r\nb=2;\nc=3;", "a = 1;\r\nb = 2;\r\nc = 3;\r\n")]
    [InlineData("a=1;# b\rc=3;", "a = 1; # b\rc = 3;\r")]
    [InlineData("{a='x  \r\n\r\n\r\n\ty';\n}", "{\n    a = 'x  \r\n\r\n\r\n\ty';\n}\n")]
    [InlineData("\uFEFFa\u00A0=1;", "\uFEFFa = 1;\n")]
    public void Line_ends_strings_and_the_byte_order_mark_stay(string script, string expected) =>
        AssertFormats(script, expected);

    [Theory]
    [InlineData("a = ;")]
    [InlineData("func f {")]
    [InlineData("a = \"b;")]
    [InlineData("a = 1; // b")]
    public void A_script_with_a_syntax_error_is_not_formatted(string script) => Assert.Null(Format(script));

    [Fact]
    public void Chains_may_have_any_length()
    {
        static string Repeat(string text) => string.Concat(Enumerable.Repeat(text, 20_000));

        AssertFormats($"a=1{Repeat("+1")};", $"a = 1{Repeat(" + 1")};\n");
        AssertFormats($"{Repeat("if(a)b();else ")}c();", $"{Repeat("if (a) b();\nelse ")}c();\n");
    }

    private static string? Format(string script) => Formatter.Format(new SourceFile("main.cpc", script));

    private static void AssertFormats(string script, string expected)
    {
        Assert.Equal(expected, Format(script));
        Assert.Equal(expected, Format(expected));
    }
}
