using System.Text;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;

namespace CPcode.Compiler.Tests;

/// <summary>Runs each line of the <c>.expr</c> files as written, and with its literals where the compiler cannot fold them.</summary>
public sealed class ExpressionTests
{
    private static readonly Dictionary<string, (string Expression, string Expected)> Lines = Directory
        .GetFiles(Repository.PathOf("tests/conformance"), "*.expr")
        .SelectMany(path =>
            File.ReadAllLines(path)
                .Select((line, index) => (Name: $"{Path.GetFileNameWithoutExtension(path)}_{index + 1}", Line: line))
        )
        .Where(entry => entry.Line.Length > 0 && entry.Line[0] != '#')
        .ToDictionary(
            entry => entry.Name,
            entry =>
                entry.Line.Split("  =>  ", 2) is [var left, var right]
                    ? (left, right)
                    : throw new FormatException(entry.Line)
        );

    private static readonly Lazy<Scripts> AsWritten = new(() =>
        Compile(expression => $"func run {{ $v = {expression};")
    );

    // A global that is assigned once has its literal's type, but is no constant.
    private static readonly Lazy<Scripts> Typed = new(() =>
        Compile(expression => HideLiterals(expression, index => $"hidden{index}"))
    );

    private static readonly Lazy<Scripts> Dynamic = new(() =>
        Compile(expression => HideLiterals(expression, index => $"same(hidden{index})"), infersTypes: false)
    );

    public static TheoryData<string> Names => [.. Lines.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_expression_has_its_value_whether_or_not_it_is_folded(string name) =>
        Assert.All([AsWritten, Typed, Dynamic], scripts => Assert.Equal(Lines[name].Expected, scripts.Value.Run(name)));

    private static Scripts Compile(Func<string, string> start, bool infersTypes = true) =>
        new(
            Lines.Select(line =>
                (
                    $"{line.Key}.cpc",
                    start(line.Value.Expression)
                        + " echo(typeof($v), \" \", $v); }\n## @internal\nfunc same { return $1; }"
                )
            ),
            infersTypes
        );

    private static string HideLiterals(string expression, Func<int, string> replacement)
    {
        var (globals, hidden) = (new StringBuilder(), new StringBuilder());
        foreach (var (index, token) in Lexer.Tokenize(new SourceFile("", expression)).Tokens.Index())
        {
            var isLiteral = token.Kind is TokenKind.Number or TokenKind.String or TokenKind.Address or TokenKind.Null;
            globals.Append(isLiteral ? $"## @internal\nhidden{index} = {token.ToStringValue()};\n" : "");
            hidden.Append(isLiteral ? replacement(index) : token.ToStringValue()).Append(' ');
        }

        return $"{globals}func run {{ $v = {hidden};";
    }
}
