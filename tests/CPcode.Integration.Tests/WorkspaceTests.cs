using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.MSBuild;
using Microsoft.CodeAnalysis.Text;

namespace CPcode.Integration.Tests;

public sealed class WorkspaceTests
{
    [Fact]
    public async Task An_edit_in_an_IDE_changes_the_generated_members_and_the_diagnostics()
    {
        using var workspace = MSBuildWorkspace.Create(
            new Dictionary<string, string> { ["Configuration"] = DotNet.Configuration }
        );
        workspace.LoadMetadataForReferencedProjects = true;
        var project = await workspace.OpenProjectAsync(Repository.PathOf("samples/MailCheck/MailCheck.csproj"));
        var script = project.AdditionalDocuments.Single(document => document.Name == "cards.cpc");
        var original = await script.GetTextAsync();

        Assert.Equal("Luhn Run: ", await Describe(project));
        Assert.Equal("Luhn Run Size: CPC2001 CS0619", await Describe(With("func size { return strlne($1); }")));
        Assert.Equal(
            "Length Luhn Run: CPC4102",
            await Describe(With("func length { $unused = 1; return strlen($1); }"))
        );

        Project With(string function) =>
            project
                .Solution.WithAdditionalDocumentText(script.Id, SourceText.From($"{original}{function}"))
                .GetProject(project.Id)!;
    }

    private static async Task<string> Describe(Project project)
    {
        var compilation = (await project.GetCompilationAsync())!;
        var methods = compilation
            .GetTypeByMetadataName("MailCheck.Rules.Cards")!
            .GetMembers()
            .OfType<IMethodSymbol>()
            .Where(method => method.MethodKind == MethodKind.Ordinary);
        var ours = project
            .AnalyzerReferences.Where(reference => reference.Display.StartsWith("CPcode.", StringComparison.Ordinal))
            .ToList();
        var diagnostics = await compilation
            .WithAnalyzers(
                [.. ours.SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp))],
                project.AnalyzerOptions
            )
            .GetAllDiagnosticsAsync();

        var ids = diagnostics
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .Select(diagnostic => diagnostic.Id);
        return $"{string.Join(' ', methods.Select(method => method.Name).Distinct().Order())}: {string.Join(' ', ids.Distinct().Order())}";
    }
}
