using CPcode.Compiler;
using CPcode.Compiler.Binding;
using CPcode.Compiler.Rules;
using CPcode.Compiler.Text;

namespace CPcode.Rules.Tests;

/// <summary>Runs the <c>@match</c> and <c>@nomatch</c> lines of the ready rules.</summary>
public sealed class ExampleTests
{
    private static readonly string Folder = Repository.PathOf("src/CPcode.Rules");

    private static readonly Dictionary<string, RuleExample[]> Examples = Compilation
        .Of(
            [
                .. Directory
                    .GetFiles(Folder, "*", SearchOption.AllDirectories)
                    .Where(path => Paths.IsScript(path) || Paths.IsValues(path))
                    .Select(path => new SourceFile(path, File.ReadAllText(path))),
            ],
            file => new ScopeSettings(Path.GetRelativePath(Folder, file.Path))
        )
        .Program.Scopes.Where(scope => scope.Rule is not null)
        .ToDictionary(scope => scope.Rule!.Name, scope => RuleExample.In(scope.Scope.Tree).ToArray());

    public static TheoryData<string> Names => [.. ReadyRules.All.Select(rule => rule.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_rule_has_examples_of_both_kinds_and_passes_them(string name)
    {
        var scanner = new CpScanner(ReadyRules.All.Where(rule => rule.Name == name));

        Assert.Equal([false, true], Examples[name].Select(example => example.ShouldMatch).Distinct().Order());
        Assert.Empty(
            Examples[name]
                .Where(example =>
                    scanner.Scan(example.Bytes).Status
                    != (example.ShouldMatch ? CpScanStatus.Matched : CpScanStatus.Clean)
                )
                .Select(example => $"{(example.ShouldMatch ? "@match" : "@nomatch")} {example.Written}")
        );
    }
}
