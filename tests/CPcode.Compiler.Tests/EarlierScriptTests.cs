using CPcode.Analyzers;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Library;
using CPcode.Compiler.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace CPcode.Compiler.Tests;

/// <summary>What a release adds must leave alone the scripts that were written for an earlier one.</summary>
public sealed class EarlierScriptTests
{
    [Fact]
    public void Every_released_name_is_still_there()
    {
        var diagnostics = typeof(DiagnosticKinds).GetFields().Select(field => (DiagnosticKind)field.GetValue(null)!);
        string[] names =
        [
            .. diagnostics.Concat(LintKinds.All).Select(kind => $"diagnostic {kind.Id} {kind.Severity}"),
            .. BuiltinCatalog.All.Select(builtin => $"built-in {builtin.Name}"),
            .. RuleSettings.All.Select(setting => $"setting {setting}"),
            .. DocCommentReader.Tags.Select(tag => $"tag {tag}"),
            .. ScriptLibrary.Scopes.Select(scope => $"scope {scope.Name}"),
        ];
        var released = File.ReadAllLines(Repository.PathOf("tests/CPcode.Compiler.Tests/Released/names.txt"));

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(names));
    }

    [Fact]
    public void A_script_may_use_the_name_of_any_extension_for_its_own_members()
    {
        var names = BuiltinCatalog
            .All.Where(builtin => builtin.Is(BuiltinTraits.Extension))
            .Select(builtin => builtin.Name)
            .Except(["echo"])
            .ToList();
        var members = names.Select(name => $"{name} = 1; func {name} {{ return {name} + $4; }}");
        var calls = names.Select(name => $"{name}(0, 0, 0, 1)");

        Assert.Equal(
            new string('2', names.Count),
            Scripts.Output($"{string.Concat(members)} func run {{ echo({string.Join(", ", calls)}); }}")
        );
    }

    [Fact]
    public void Hundreds_of_growing_globals_are_measured_beside_members_of_any_name()
    {
        var stores = string.Concat(Enumerable.Range(0, 250).Select(number => $"g{number} = cat({number}, size_of);"));
        var script = $$"""
            size_of = "!";
            func measure_globals { {{stores}} }
            func measure_more_globals { return g249; }
            func run { measure_globals(); echo(measure_more_globals()); }
            """;

        Assert.Equal("249!", Scripts.Output(script));
    }

    [Theory]
    [InlineData("echo(ip.len);")]
    [InlineData("$n = packet.size + 1;")]
    public void A_feature_test_rules_out_a_dotted_name_that_looks_like_a_member(string statement) =>
        Assert.Empty(Scripts.Compile($"func run {{ if (feature.packets) {statement} }}").Diagnostics);

    [Fact]
    public void A_sentence_after_a_word_like_the_host_tag_stays_in_the_summary()
    {
        var compilation = Scripts.Compile("## @post The list is sorted.\nfunc f { }");

        Assert.Empty(compilation.Diagnostics);
        Assert.Contains("@post The list is sorted.", compilation.Files[0].Text, StringComparison.Ordinal);
        Assert.Equal("@host", Assert.Single(Scripts.Compile("## @hots\nfunc f { }").Diagnostics).Replacement);
    }

    [Fact]
    public void Labeled_patterns_that_are_ignored_leave_validate_an_ordinary_function()
    {
        var compilation = Scripts.Compile(
            "DLP_LABELED_PATTERNS = [\"a\"]; func validate { return $1 + 1; } func run { return 1; }"
        );

        Assert.Equal("CPC2107", Assert.Single(compilation.Diagnostics).Kind.Id);
        Assert.Contains("public int Validate(int arg1)", compilation.Files[0].Text, StringComparison.Ordinal);
        Assert.Null(compilation.Program.Scopes[0].Rule!.Validate);
    }

    [Theory]
    [InlineData(12, "DLP_KEYWORDS = [MANY];")]
    [InlineData(12, "func f { return $1 inside [MANY]; }")]
    [InlineData(12, "func f { return strlen($1); echo($1); }")]
    [InlineData(12, "func f { return []; }")]
    [InlineData(13, "DLP_KEYWORDS = [\"a\"];")]
    [InlineData(13, "DLP_TAGS = [\"a\"]; func run { }")]
    [InlineData(13, "func f { return [$1]; }")]
    [InlineData(13, "func f { return strlen($1, $2); }")]
    [InlineData(13, "func f { return $#; }")]
    public void CSharp_13_is_asked_for_only_where_the_code_needs_it(int version, string script)
    {
        var many = string.Join(", ", Enumerable.Range(0, 100).Select(i => $"\"w{i}\""));
        var file = Scripts.Compile(script.Replace("MANY", many, StringComparison.Ordinal)).Files[0];
        var tree = CSharpSyntaxTree.ParseText(file.Text, new CSharpParseOptions(LanguageVersion.CSharp12));

        var fails = CSharp
            .Create()
            .AddSyntaxTrees(tree)
            .GetDiagnostics()
            .Any(found => found.Severity == DiagnosticSeverity.Error);

        Assert.Equal((version, version > 12), (file.LeastCSharp, fails));
    }
}
