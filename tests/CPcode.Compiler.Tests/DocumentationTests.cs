using CPcode.Analyzers;
using CPcode.Compiler.Diagnostics;

namespace CPcode.Compiler.Tests;

public sealed class DocumentationTests
{
    private static readonly string Readme = Repository.Read("README.md");

    private static readonly Dictionary<string, string[]> DiagnosticRows = Repository
        .Read("docs/diagnostics.md")
        .Split('\n')
        .Where(line => line.StartsWith("| CPC", StringComparison.Ordinal))
        .Select(line => line.Trim('|', ' ').Split(" | "))
        .ToDictionary(cells => cells[0]);

    public static TheoryData<string> IdsWithExamples =>
        [.. DiagnosticRows.Values.Where(cells => cells[3].StartsWith('`')).Select(cells => cells[0])];

    [Fact]
    public void Every_diagnostic_is_listed_with_its_severity() =>
        Assert.Equal(
            typeof(DiagnosticKinds)
                .GetFields()
                .Concat(typeof(LintKinds).GetFields())
                .Select(field => (DiagnosticKind)field.GetValue(null)!)
                .Select(kind => $"{kind.Id} {kind.Severity}".ToUpperInvariant())
                .Order(),
            DiagnosticRows.Values.Select(cells => $"{cells[0]} {cells[1]}".ToUpperInvariant()).Order()
        );

    [Theory]
    [MemberData(nameof(IdsWithExamples))]
    public void A_bad_example_gets_its_diagnostic_and_a_good_one_gets_none(string id)
    {
        Assert.Equal([id], IdsFor(DiagnosticRows[id][3]));
        Assert.Empty(IdsFor(DiagnosticRows[id][4]));

        IEnumerable<string> IdsFor(string cell)
        {
            var text = cell.Trim('`').Replace("`<br>`", "\n", StringComparison.Ordinal);
            var (script, values) = text.StartsWith("name ", StringComparison.Ordinal) ? ("echo(A);", text) : (text, "");
            (string, string)[] files = [("main.cpc", script), ("main.values", values), ("rules/lib.cpc", "level = 1;")];
            return Scripts
                .Compile(files)
                .Diagnostics.Concat(Scripts.Lint(files, checksPortability: id == LintKinds.NotPortable.Id))
                .Select(diagnostic => diagnostic.Kind.Id);
        }
    }

    [Fact]
    public void The_README_example_works_and_its_error_is_real()
    {
        var script = Block(Readme, "cpcode");
        var error = Scripts
            .Compile([("Rules/mail.cpc", script.Replace("casesuffix", "casesufix", StringComparison.Ordinal))])
            .Diagnostics[0];

        Assert.Equal(true, Scripts.Host(Block(Readme, "csharp") + "return rival;", ("Rules/mail.cpc", script)));
        Assert.Equal("/project/" + Block(Readme, "text"), $"{error}\n");
    }

    [Fact]
    public void The_context_example_works() =>
        Assert.Equal(
            100_000L,
            Scripts.Host(
                Block(Repository.Read("docs/csharp.md"), "csharp") + "return mail.Context.Options.TickLimit;",
                ("Rules/mail.cpc", Block(Readme, "cpcode"))
            )
        );

    [Fact]
    public void The_rule_example_works()
    {
        var page = Repository.Read("docs/rules.md");

        Assert.Equal(
            "PRJ-100002",
            Scripts.Host(
                Block(page, "csharp") + "return result.Findings.Single().Text;",
                ("project.cpc", Block(page, "cpcode"))
            )
        );
    }

    private static string Block(string page, string language) => Markdown.Blocks(page, language).First();
}
