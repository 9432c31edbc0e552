using Microsoft.CodeAnalysis;

namespace CPcode.Compiler.Tests;

/// <summary>What an editor gets before any build, from the C# compiler, the analyzer and the generator.</summary>
public sealed class EditorDiagnosticTests
{
    private const string Editor = "cpcode_in_editor";
    private const string JetBrains = "cpcode_in_jetbrains";
    private const string Broken = "func size {\n    return strlne($1);\n}";

    // One warning from each stage that gives any: parsing, emitting and linting.
    private const string Doubtful =
        "func f {\n    $unused = 010;\n    $text = \"a\";\n    return $text * 2;\n}\nDLP_KEYWORDS = [\"oak\"];";

    private const string Uses = """
        internal static class Uses
        {
            internal static object Script() => new MyApp.Rules.Cards();
            internal static object List() => MyApp.CPcodeRules.All;
            internal static object Sound() => new MyApp.Sound();
            internal static object Namesake() => new Cards();
            private sealed class Cards;
        }
        """;

    [Fact]
    public void A_broken_script_shows_its_error_where_CSharp_names_its_class_until_it_is_mended()
    {
        const string Reason =
            "Rules/cards.cpc(2,12): error CPC2001: There is no function 'strlne'. Did you mean 'strlen'?";
        var project = Project(Broken, Editor);

        Assert.Equal(
            [
                $"(3,44): error CS0619: 'Cards' is obsolete: '{Reason}'",
                $"(4,38): error CS0619: 'CPcodeRules' is obsolete: '{Reason}'",
            ],
            CSharpErrors(project)
        );

        project.Edit("Rules/cards.cpc", "DLP_KEYWORDS = [\"oak\"];");

        Assert.Empty(CSharpErrors(project));
    }

    [Theory]
    [InlineData("a = one();\nb = two();", "", "Rules/cards.cpc(1,5): error CPC2001", "(1 of 2 errors)'")]
    [InlineData("a = \"x\\\";", "", "Rules/cards.cpc(1,5): error CPC1002", "'")]
    [InlineData("a = 1;", "name A\nmode nonsense\n", "Rules/cards.values(2,", "'")]
    public void The_mark_gives_the_first_error_of_the_script_or_its_values(
        string script,
        string values,
        string start,
        string end
    )
    {
        var project = Project(script, Editor);
        project.Edit("Rules/cards.values", values);

        var errors = CSharpErrors(project);

        Assert.Equal(2, errors.Count);
        Assert.All(errors, error => Assert.Contains($"is obsolete: '{start}", error, StringComparison.Ordinal));
        Assert.All(errors, error => Assert.EndsWith(end, error, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_build_gets_an_error_from_the_generator_alone()
    {
        var project = Project(Broken);

        Assert.Equal(["/project/Rules/cards.cpc:2 CPC2001"], Places(project.Diagnostics));
        Assert.Empty(CSharpErrors(project));
        Assert.Empty(await project.Analyze());
    }

    [Fact]
    public async Task An_editor_gets_an_error_from_the_analyzer_and_Hot_Reload_from_the_generator()
    {
        var project = Project(Broken, Editor);

        Assert.Equal(["/project/Rules/cards.cpc:2 CPC2001"], Places(await project.Analyze()));
        Assert.Equal(["/project/Rules/cards.cpc:2 CPC2001"], Places(project.Diagnostics));
    }

    [Theory]
    [InlineData]
    [InlineData(Editor)]
    public async Task Each_warning_is_reported_once(params string[] host)
    {
        var project = Project(Doubtful, host);
        project.Edit("Rules/cards.values", "name A\nmode scalar\n1.2.3.400");
        var inScript = (await project.Analyze()).Concat(project.Diagnostics);

        Assert.Equal(
            [
                "/project/Rules/cards.cpc:2 CPC1101",
                "/project/Rules/cards.cpc:2 CPC4102",
                "/project/Rules/cards.cpc:4 CPC2103",
                "/project/Rules/cards.values:1 CPC4110",
                "/project/Rules/cards.values:3 CPC3101",
            ],
            Places(inScript)
        );
    }

    [Fact]
    public async Task Rider_gets_a_warning_also_where_CSharp_names_the_class()
    {
        const string Message = "Rules/cards.cpc(2,5): '$unused' is assigned, but never read. Use it, or remove it.";
        var project = Project("func f {\n    $unused = 1;\n}\nDLP_KEYWORDS = [\"oak\"];", Editor, JetBrains);

        var inCSharp = (await project.Analyze()).Where(diagnostic => diagnostic.Location.IsInSource);

        Assert.Equal(
            [$"(3,56): warning CPC4102: {Message}", $"(4,44): warning CPC4102: {Message}"],
            inCSharp.Select(diagnostic => diagnostic.ToString()).Order()
        );
    }

    private static GeneratorRun Project(string script, params string[] host)
    {
        var project = new GeneratorRun(
            ("Rules/cards.cpc", script),
            ("Rules/cards.values", ""),
            ("sound.cpc", "func one { return 1; }")
        );
        project.SetFlags(host);
        project.AddCSharp(Uses);
        return project;
    }

    private static List<string> CSharpErrors(GeneratorRun project) =>
        [
            .. project
                .Output.GetDiagnostics()
                .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                .Select(diagnostic => diagnostic.ToString())
                .Order(),
        ];

    private static IEnumerable<string> Places(IEnumerable<Diagnostic> diagnostics) =>
        from diagnostic in diagnostics
        let span = diagnostic.Location.GetLineSpan()
        let place = $"{span.Path}:{span.StartLinePosition.Line + 1} {diagnostic.Id}"
        orderby place
        select place;
}
