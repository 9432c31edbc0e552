using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace CPcode.Compiler.Tests;

/// <summary>Whatever a string, a comment or a file name holds, it stays text in the generated code.</summary>
public sealed class UserTextTests
{
    // C# that would compile, should the text before it end a string, a comment or a line.
    private const string Code = " class Escaped { } ";

    private static readonly string[] Breakers =
    [
        "\"",
        "'",
        "\"\"\"",
        "\\",
        "\\u0022",
        "*/",
        "/*",
        "//",
        "</summary>",
        "<![CDATA[",
        "]]>",
        "&amp;",
        "<see cref=\"X\"/>",
        "#",
        "#error x",
        "{0}",
        "$\"{",
        " ",
        "@",
        ";",
        "%41",
        "\u2028",
        "\u2029",
        "\u0085",
        "\v",
        "\f",
        "\0",
        "\u001a",
        "\u202e",
        "\u200b",
        "\uffff",
        "\U0001F600",
        "İı",
    ];

    [Fact]
    public void Text_in_a_script_and_its_values_comes_back_as_it_was()
    {
        var texts = Breakers.Select(breaker => $"a{breaker}{Code}{breaker}z").ToList();
        var files = texts
            .SelectMany(
                (text, i) =>
                    new[]
                    {
                        ($"p{i}.cpc", ScriptWith(text)),
                        ($"p{i}.values", $"name V\ndesc {text}\nmode list\n{Quote(text)}\n"),
                    }
            )
            .ToList();

        AssertNoneEscaped(new GeneratorRun([.. files]));
        var scripts = new Scripts(files);
        Assert.All(texts.Index(), entry =>
            Assert.Equal(string.Concat(Enumerable.Repeat(entry.Item, 4)), scripts.Run($"p{entry.Index}"))
        );
    }

    [Fact]
    public void A_doc_comment_is_one_text_in_the_XML_docs()
    {
        var run = new GeneratorRun(
            ("main.cpc", string.Concat(Breakers.Select((breaker, i) => $"## a{breaker}z\nfunc f{i} {{ }}\n")))
        );

        Assert.All(Breakers.Index(), entry =>
        {
            var xml = XElement.Parse(
                run.Output.GetTypeByMetadataName("MyApp.Main")!
                    .GetMembers($"F{entry.Index}")[0]
                    .GetDocumentationCommentXml()!
            );
            var isLineBreakOrControl = entry.Item[0] is < ' ' or '\u0085' or '\u2028' or '\u2029' or '\uffff';
            Assert.Equal(
                isLineBreakOrControl ? "a z" : $"a{entry.Item}z",
                Assert.IsType<XText>(Assert.Single(xml.Element("summary")!.Nodes())).Value
            );
        });
    }

    [Fact]
    public void A_file_or_folder_may_have_any_name()
    {
        var names = Breakers
            .Append("\n")
            .Append("\r\n#line 1")
            .Append("\ud800")
            .Select((breaker, i) => $"n{i}{breaker}{Code}{breaker}{i}");

        AssertNoneEscaped(
            new GeneratorRun([
                .. names.Select(name => ($"{name}/{name}.cpc", "func run { while (1) io_open(filename()); }")),
            ])
        );
    }

    private static string ScriptWith(string text) =>
        $$"""
            # {{text}}
            ## {{text}}
            G = {{Quote(text)}};
            DLP_DESCRIPTION = {{Quote(text)}};
            DLP_KEYWORDS = [{{Quote(text)}}];
            MANY = [{{string.Join(", ", Enumerable.Repeat(Quote(text), 70))}}];

            ## {{text}}
            ## @param str? first {{text}}
            ## @returns int {{text}}
            ## @match {{text}}
            func run { # {{text}}
                echo(G, elem(V, 0), elem(MANY, 69), DLP_DESCRIPTION);
                return 1;
            }
            """;

    private static string Quote(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private static void AssertNoneEscaped(GeneratorRun run)
    {
        Assert.Empty(run.Diagnostics);
        CSharp.Load(run.Output);
        Assert.DoesNotContain(run.Output.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantTokens()), token =>
            token.IsKind(SyntaxKind.IdentifierToken) && token.Text == "Escaped"
        );
    }
}
