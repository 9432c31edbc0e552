using CPcode.Analyzers;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Library;
using CPcode.Compiler.Rules;

namespace CPcode.Compiler.Tests;

/// <summary>The names that scripts rely on, and those that they are free to use for themselves.</summary>
public sealed class ScriptNameTests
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
}
