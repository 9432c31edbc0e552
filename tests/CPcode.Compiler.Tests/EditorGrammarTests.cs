using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Syntax;

namespace CPcode.Compiler.Tests;

public sealed partial class EditorGrammarTests
{
    [Fact]
    public void The_grammar_has_the_compilers_built_ins() =>
        Assert.Equal(BuiltinCatalog.All.Select(builtin => builtin.Name).Order(), WordsOf("builtin").Order());

    [Fact]
    public void The_grammar_has_the_compilers_keywords() =>
        Assert.Equal(
            SyntaxFacts.Keywords.Keys.Order(),
            WordsOf("control-keyword", "declaration-keyword", "operator-keyword", "null").Order()
        );

    private static IEnumerable<string> WordsOf(params string[] rules)
    {
        var grammar = JsonNode.Parse(
            File.ReadAllText(Repository.PathOf("editors/vscode/syntaxes/cpcode.tmLanguage.json"))
        )!;
        return rules.SelectMany(rule =>
            Alternatives().Match((string)grammar["repository"]![rule]!["match"]!).Groups[1].Value.Split('|')
        );
    }

    [GeneratedRegex(@"\(\?i:([\w|]+)\)")]
    private static partial Regex Alternatives();
}
