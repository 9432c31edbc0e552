using System.Text;
using CPcode.Generator;
using Microsoft.CodeAnalysis.Text;

namespace CPcode.Compiler.Tests;

public sealed class GeneratorTests
{
    private const string Caller = "func quadruple { return lib:twice(lib:twice($1)); }";

    private readonly Lazy<GeneratorRun> _project = new(() =>
        new GeneratorRun(
            ("lib.cpc", "func twice { return $1 * 2; }"),
            ("main.cpc", Caller),
            ("other.cpc", "func limit { return LIMIT; }"),
            ("other.values", "name LIMIT\nmode scalar\n5")
        )
    );

    private GeneratorRun Project => _project.Value;

    [Fact]
    public void Editing_CSharp_reruns_no_step()
    {
        Assert.Equal([3, 1, 3, 1, 3], Executions());

        Project.AddCSharp("internal class Added { }");

        Assert.Equal([0, 0, 0, 0, 0], Executions());
        Assert.All(
            Project.Result.TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs),
            output => Assert.Equal(Microsoft.CodeAnalysis.IncrementalStepRunReason.Cached, output.Reason)
        );
    }

    [Fact]
    public void Editing_a_body_parses_and_emits_only_its_file()
    {
        Project.Edit("lib.cpc", "# Moved down a line.\nfunc twice {\n  $n = $1;\n  return $n + $n;\n}");

        Assert.Equal([1, 0, 1, 1, 1], Executions());
        Assert.Contains(
            "n + n",
            Project.Result.GeneratedSources.Single(source => source.HintName == "LibScript.g.cs").SourceText.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Changing_a_result_type_emits_its_callers_too_but_parses_only_its_file()
    {
        Project.Edit("lib.cpc", "func twice { return cat($1, $1); }");

        Assert.Equal([1, 0, 1, 1, 2], Executions());
        CSharp.Load(Project.Output);
    }

    [Fact]
    public void Editing_a_values_file_parses_no_script_and_emits_only_its_own()
    {
        Project.Edit("other.values", "name LIMIT\nmode scalar\n6");

        Assert.Equal([0, 1, 1, 1, 1], Executions());
    }

    [Fact]
    public void An_error_is_reported_at_its_place_in_the_script_and_hides_no_class()
    {
        Project.Edit("lib.cpc", "func twice {\r  return $1 * ;\r}");

        Assert.Equal(
            "/project/lib.cpc(2,15): error CPC1009: Expected an expression, but found ';'.",
            Assert.Single(Project.Diagnostics).ToString()
        );
        Assert.Equal(
            ["CPcodeRules", "Lib", "Main", "Other"],
            CSharp.Load(Project.Output).ExportedTypes.Select(type => type.Name).Order()
        );
    }

    [Fact]
    public void A_file_that_is_listed_twice_counts_once()
    {
        var run = new GeneratorRun(("main.cpc", "func f { }"), ("main.cpc", "func f { }"));

        Assert.Empty(run.Diagnostics);
        Assert.Single(run.Result.GeneratedSources);
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_an_error_and_an_empty_one_is_not()
    {
        Assert.Equal(
            ["/project/main.cpc(1,1): error CPC0003", "/project/main.values(1,1): error CPC0003"],
            new GeneratorRun(("main.cpc", (SourceText?)null), ("main.values", null)).Diagnostics.Select(diagnostic =>
                $"{diagnostic}".Split(": The")[0]
            )
        );
        Assert.Empty(new GeneratorRun(("main.cpc", ""), ("main.values", "")).Diagnostics);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\n")]
    [InlineData("utf-16BE", "\r\n")]
    public void How_a_script_is_saved_does_not_change_its_code(string encodingName, string lineEnd)
    {
        const string Script = "## Größe\nfunc run {\n  echo(\"é\n€\", WORDS); # 日本\n  while (1);\n}\n";
        const string Values = "name WORDS\nmode list\nZürich\n\"b\"\n";
        var encoding = Encoding.GetEncoding(encodingName);

        var plain = new GeneratorRun(("main.cpc", Script), ("main.values", Values));
        var saved = new GeneratorRun(("main.cpc", Save(Script)), ("main.values", Save(Values)));

        Assert.Empty(saved.Diagnostics);
        Assert.Equal(CodeOf(plain), CodeOf(saved));

        // The checksum is that of the bytes, as a debugger takes it.
        static IEnumerable<string> CodeOf(GeneratorRun run) =>
            run
                .Output.SyntaxTrees.SelectMany(tree => tree.ToString().Split('\n'))
                .Where(line => !line.StartsWith("#pragma checksum", StringComparison.Ordinal));

        SourceText? Save(string text) =>
            SourceText.From(
                new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))])
            );
    }

    [Theory]
    [InlineData("C# rules/a b.cpc", "MyApp.CRules.AB")]
    [InlineData("x\"*/</summary>\u2028y/2024-q1.cpc", "MyApp.X._.SummaryY._2024Q1")]
    [InlineData("DLP/règles.v2/PII_DATA.cpc", "MyApp.DLP.Règles.V2.PiiData")]
    [InlineData("context.cpc", "MyApp.Context_")]
    [InlineData("cp_value.cpc", "MyApp.CpValue")]
    [InlineData(".cpc", "MyApp._")]
    public void Any_path_gives_a_class(string path, string className)
    {
        var run = new GeneratorRun((path, "func f { return [$1, filename()]; }"));

        Assert.Empty(run.Diagnostics);
        Assert.Equal(className, Assert.Single(CSharp.Load(run.Output).ExportedTypes).FullName);
    }

    [Fact]
    public void A_class_gives_way_to_a_namespace_of_its_name() =>
        Assert.Equal(
            ["MyApp.Rules.Cards", "MyApp.Rules_"],
            CSharp
                .Load(new GeneratorRun(("rules.cpc", ""), ("Rules/cards.cpc", "")).Output)
                .ExportedTypes.Select(type => type.FullName)
                .Order(StringComparer.Ordinal)
        );

    private int[] Executions() =>
        [
            .. new[] { StepNames.Parse, StepNames.ParseValues, StepNames.Bind, StepNames.Link, StepNames.Emit }.Select(
                Project.Executions
            ),
        ];

    [Fact]
    public void Each_stage_stops_when_it_is_canceled()
    {
        var canceled = new CancellationToken(canceled: true);
        var model = Scripts.Compile("func f { return 1; }").Program.Scopes[0];
        var scope = model.Scope;

        Assert.Throws<OperationCanceledException>(() => Stages.Parse(scope.File, canceled));
        Assert.Throws<OperationCanceledException>(() => Stages.Bind(scope.Tree, null, scope.Settings, canceled));
        Assert.Throws<OperationCanceledException>(() => Stages.Link([scope], cancellation: canceled));
        Assert.Throws<OperationCanceledException>(() => Stages.Emit(model, canceled));
    }

    [Fact]
    public void The_analyzer_finds_the_program_that_the_generator_has_linked()
    {
        var run = new GeneratorRun(("a.cpc", "func f { return 1; }"));
        var linked = (Linking.LinkedProgram)run.Result.TrackedSteps[StepNames.Link].Single().Outputs.Single().Value;
        var canceled = new CancellationToken(canceled: true);

        // Any stage that had to run would throw.
        var tree = SharedStages.Parse(run.Files.Single(), canceled);
        var scope = SharedStages.Bind(tree, null, linked.Scopes[0].Scope.Settings with { }, canceled);
        Assert.Same(linked, SharedStages.Link([scope], canceled));
    }
}
