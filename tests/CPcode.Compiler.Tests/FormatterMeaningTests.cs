using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Formatting;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CsCheck;

namespace CPcode.Compiler.Tests;

public sealed class FormatterMeaningTests
{
    private static readonly Lazy<Scripts> Formatted = new(() =>
        new Scripts(
            ConformanceCase
                .All.Values.Where(test => test.Output is not null)
                .SelectMany(test => test.Files)
                .Select(file => (file.Path, Paths.IsScript(file.Path) ? Format(file.Text) : file.Text))
        )
    );

    private static readonly string[] Gaps =
    [
        "\n",
        "\n\n\n",
        "\t",
        " # note\n",
        "\n# note\n",
        "\n## doc\n",
        "\n## doc\n\n",
        " ## doc\n",
        " # cpcode: disable CPC1101\n",
        "\n# cpcode: disable CPC1101\n",
        "\n# cpcode: disable CPC1101\n\n",
    ];

    [Theory]
    [MemberData(nameof(ConformanceTests.Programs), MemberType = typeof(ConformanceTests))]
    public void A_conformance_program_settles_in_one_pass_and_writes_the_same_output(string name)
    {
        var test = ConformanceCase.All[name];

        Assert.All(test.Files.Where(file => Paths.IsScript(file.Path)).Select(file => Format(file.Text)), once =>
            Assert.Equal(once, Format(once))
        );
        Assert.Equal(test.Output, Formatted.Value.Run($"{name}_main").TrimEnd('\n'));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(100)]
    public void A_random_program_keeps_its_tokens_and_what_its_comments_apply_to(uint tokensPerGap)
    {
        var random = new PCG(1, tokensPerGap);
        for (var i = 0; i < 25; i++)
        {
            var tokens = Spell(Parse(RandomProgram.Generator.Generate(random, null, out _)[0].Text));
            var script = string.Concat(
                tokens.Select(token =>
                    token
                    + (
                        token.StartsWith('#') ? "\n"
                        : random.Next(tokensPerGap) == 0 ? Gaps[random.Next((uint)Gaps.Length)]
                        : " "
                    )
                )
            );

            var formatted = Format(script);

            var (before, after) = (Parse(script), Parse(formatted));
            Assert.Equal(Spell(before), Spell(after));
            Assert.Equal(CommentsOfStatements(before), CommentsOfStatements(after));
            Assert.Equal(SilencedTokens(before), SilencedTokens(after));
            Assert.Equal(formatted, Format(formatted));
        }
    }

    private static SyntaxTree Parse(string script) => SyntaxTree.Parse(new SourceFile("main.cpc", script));

    private static string Format(string script) =>
        Assert.IsType<string>(Formatter.Format(new SourceFile("main.cpc", script)));

    private static IEnumerable<string> Spell(SyntaxTree tree) => tree.Tokens.Select(token => token.ToStringValue());

    private static IEnumerable<string> CommentsOfStatements(SyntaxTree tree) =>
        tree
            .Statements.SelectMany(statement => statement.SelfAndDescendants())
            .Select(statement =>
                string.Join('\n', tree.CommentsAbove(statement.Span).Select(comment => tree.File[comment]))
            );

    private static IEnumerable<bool> SilencedTokens(SyntaxTree tree) =>
        tree
            .Tokens.Where(token => token.Kind is not (TokenKind.Comment or TokenKind.EndOfFile))
            .Select(token =>
                !tree
                    .Suppressions.Filter([
                        new Diagnostic(
                            DiagnosticKinds.LeadingZero,
                            "",
                            tree.File.Path,
                            token.Range(),
                            default,
                            default
                        ),
                    ])
                    .Any()
            );
}
