using System.Collections.Immutable;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using CPcode.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace CPcode.Analyzers;

/// <summary>
/// Shows the lints in builds, and all diagnostics in editors, which mostly do not show a generator's.
/// A build takes its errors from the generator, since analyzers stop once a declaration fails.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CPcodeAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        typeof(DiagnosticKinds)
            .GetFields()
            .Select(declared => (DiagnosticKind)declared.GetValue(null))
            .Concat(LintKinds.All)
            .Select(RoslynDiagnostics.Describe)
            .ToImmutableArray();

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterAdditionalFileAction(ReportInFile);
        context.RegisterCompilationStartAction(static start =>
        {
            if (BuildSettings.IsJetBrainsEditor(start.Options.AnalyzerConfigOptionsProvider))
            {
                start.RegisterSyntaxNodeAction(ReportAtClassName, SyntaxKind.IdentifierName);
            }
        });
    }

    private static void ReportInFile(AdditionalFileAnalysisContext context)
    {
        var path = context.AdditionalFile.Path;
        if (!Paths.IsScript(path) && !Paths.IsValues(path))
        {
            return;
        }

        foreach (var diagnostic in ProjectDiagnostics.Of(context.Options, context.CancellationToken).ByPath[path])
        {
            context.ReportDiagnostic(RoslynDiagnostics.Convert(diagnostic));
        }
    }

    /// <summary>
    /// Rider drops a diagnostic that is not in a C# file, so a script's warnings are repeated where C# names its class.
    /// Its errors get there by <see cref="BrokenClassMarks"/>.
    /// </summary>
    private static void ReportAtClassName(SyntaxNodeAnalysisContext context)
    {
        var name = (IdentifierNameSyntax)context.Node;
        var project = ProjectDiagnostics.Of(context.Options, context.CancellationToken);
        var warnings = project
            .WarningsByClassName[name.Identifier.ValueText]
            .Where(IsNamed)
            .SelectMany(type => type.Diagnostics);
        foreach (var warning in warnings)
        {
            context.ReportDiagnostic(RoslynDiagnostics.Convert(warning, shownAt: name.GetLocation()));
        }

        bool IsNamed(ClassWithDiagnostics type) =>
            context.SemanticModel.GetSymbolInfo(name, context.CancellationToken).Symbol is { } symbol
            && SymbolEqualityComparer.Default.Equals(
                symbol,
                context.Compilation.Assembly.GetTypeByMetadataName(type.FullName)
            );
    }
}
